/**
 * The SIMD kernel cannot read lists, so each block of four slots has a record on the heap: vectors with a lane
 * for each slot, seven for `rest` and then six for each line, in the order that the steps are applied. Directions
 * have length 1, and the lines that a shorter chain leaves idle are zeros.
 */
import { type Heap, heapOf } from '../../storage/heap.js'
import type { Storage } from '../../storage/memory.js'
import { lowestBit } from '../../storage/slot-set.js'
import { type ChainKernelColumns, MOST_STEPS } from './columns.js'
import { SEMITANGENTIAL } from './steps.js'

export interface Records {
  /** Null for the TypeScript back end. */
  readonly heap: Heap | null
  readonly columns: ChainKernelColumns
  /** False once the program holds `lines` or `rest`, and so may write to them unseen. */
  areTrusted: boolean
}

export function createRecords(storage: Storage, columns: ChainKernelColumns): Records {
  return { heap: heapOf(storage), columns, areTrusted: true }
}

/** Never 0. The kernel reads the steps from its lowest byte, and the axes from the next. */
export function layoutOf(steps: number, axes: number): number {
  return steps | (axes << 8) | (1 << 16)
}

/** Follower steps, whose code is 1, are fixed steps in reverse. */
export function isReversed(axes: number): boolean {
  return axes === 1
}

/** The numbers in a record's rest pose, and in each of its lines. */
const REST = 4 * 7
const LINE = 4 * 6

function recordBytes(steps: number): number {
  return 4 * (REST + LINE * steps)
}

/** Call when a chain's `rest` or `lines` have changed. */
export function outdateRecord({ columns }: Records, slot: number): void {
  if (columns.records.layout[slot]) columns.records.layout[slot] = 0
}

/** Call when a chain has gone. The last one of a block gives the record back. */
export function dropRecord(records: Records, slot: number): void {
  const {
    chains,
    records: { address, room },
  } = records.columns
  const block = slot >> 2
  outdateRecord(records, slot)
  if (address[block] === 0 || (chains.bits[slot >> 5] >> (slot & 28)) & 15) return
  records.heap?.give(address[block], recordBytes(room[block]))
  address[block] = 0
}

/** Moves a block's record to a larger place. Returns false if the memory is full. */
function growRecord({ heap, columns }: Records, block: number, steps: number): boolean {
  const { address, room } = columns.records
  const larger = heap?.take(recordBytes(steps))
  if (!heap || !larger) return false
  if (address[block]) {
    const bytes = recordBytes(room[block])
    heap.integers.copyWithin(larger >> 2, address[block] >> 2, (address[block] + bytes) >> 2)
    heap.give(address[block], bytes)
  }
  address[block] = larger
  room[block] = steps
  return true
}

/** Makes room in the records of a group's `lanes`. Returns the lanes that cannot have any. */
function makeRoom(records: Records, group: number, lanes: number): number {
  const { angles } = records.columns.RotationChain
  const { address, room } = records.columns.records
  let refused = 0
  for (let bits = lanes; bits !== 0; bits &= (bits - 1) | 0) {
    const slot = (group << 5) + lowestBit(bits)
    const steps = angles[slot].length
    if (address[slot >> 2] !== 0 && room[slot >> 2] >= steps) continue
    if (steps > MOST_STEPS || !growRecord(records, slot >> 2, steps)) refused |= 1 << slot
  }
  return refused
}

/** Unrolled, because it runs for every chain in every update once the records are not trusted. */
function copyLists(floats: Float32Array, columns: ChainKernelColumns, group: number, lanes: number): void {
  const { axes, lines, angles, rest } = columns.RotationChain
  const { address, room, layout } = columns.records
  for (let bits = lanes; bits !== 0; bits &= (bits - 1) | 0) {
    const slot = (group << 5) + lowestBit(bits)
    const start = (address[slot >> 2] >> 2) | (slot & 3)
    const pose = rest[slot]
    const own = lines[slot]
    const steps = angles[slot].length
    const kind = axes[slot]
    layout[slot] = layoutOf(steps, kind)
    floats[start] = pose[0]
    floats[start + 4] = pose[1]
    floats[start + 8] = pose[2]
    floats[start + 12] = pose[3]
    floats[start + 16] = pose[4]
    floats[start + 20] = pose[5]
    floats[start + 24] = pose[6]
    const first = start + REST
    const stride = isReversed(kind) ? -LINE : LINE
    let at = isReversed(kind) ? first + LINE * (steps - 1) : first
    for (let line = 0; line < 6 * steps; line += 6, at += stride) {
      floats[at] = own[line]
      floats[at + 4] = own[line + 1]
      floats[at + 8] = own[line + 2]
      const x = own[line + 3]
      const y = own[line + 4]
      const z = own[line + 5]
      const squared = x * x + y * y + z * z
      // Zero and infinity both give NaN, and so leave the chain to the TypeScript kernel.
      const unit = Math.sqrt(squared) / squared
      floats[at + 12] = x * unit
      floats[at + 16] = y * unit
      floats[at + 20] = z * unit
    }
    for (let idle = first + LINE * steps; idle < first + LINE * room[slot >> 2]; idle += 4) floats[idle] = 0
    // A semitangential compound takes the place of the first step, and turns about the point of the last.
    if (kind === SEMITANGENTIAL && steps > 0)
      for (let i = 0; i < 3; i++) floats[first + 4 * i] = own[6 * steps - 6 + i]
  }
}

/**
 * Writes the records of a group's `lanes` that are `outdated` or may be. Returns the lanes that can have none,
 * because the chain is too long or the memory is full.
 */
export function writeRecords(records: Records, group: number, lanes: number, outdated: number): number {
  const refused = outdated && makeRoom(records, group, outdated)
  const copied = (records.areTrusted ? outdated : lanes) & ~refused
  if (copied !== 0 && records.heap) copyLists(records.heap.floats, records.columns, group, copied)
  return refused
}
