import { writeWorldMatrix } from '../../scene/hierarchy/kernels.scalar.js'
import { parentSlot } from '../../scene/state/slots.js'
import type { RealArray } from '../../storage/columns.js'
import { has, lowestBit, nextMember } from '../../storage/slot-set.js'
import type { MovedColumns } from './columns.js'

const previous = /* @__PURE__ */ new Float64Array(16)

/** Copies a number into the shadow, and returns 1 if it was another. */
function takeNumber(copies: RealArray, at: number, column: RealArray, slot: number): number {
  if (Object.is(copies[at], column[slot])) return 0
  copies[at] = column[slot]
  return 1
}

/** Brings the shadow of a slot up to date, and returns whether it was so already. */
function takeShadow(columns: MovedColumns, slot: number): boolean {
  const { Position, Rotation, Scale, shadow, positionFollowers } = columns
  const { poses, scales, parents, known } = shadow
  const at = 7 * slot
  let differences = takeNumber(poses, at, Position.x, slot)
  differences += takeNumber(poses, at + 1, Position.y, slot)
  differences += takeNumber(poses, at + 2, Position.z, slot)
  differences += takeNumber(poses, at + 3, Rotation.x, slot)
  differences += takeNumber(poses, at + 4, Rotation.y, slot)
  differences += takeNumber(poses, at + 5, Rotation.z, slot)
  differences += takeNumber(poses, at + 6, Rotation.w, slot)
  differences += takeNumber(scales, 3 * slot, Scale.x, slot)
  differences += takeNumber(scales, 3 * slot + 1, Scale.y, slot)
  differences += takeNumber(scales, 3 * slot + 2, Scale.z, slot)
  const link = has(positionFollowers, slot) ? ~parentSlot(columns, slot) : parentSlot(columns, slot)
  const wasCurrent = differences === 0 && parents[slot] === link && (known[slot >> 5] & (1 << slot)) !== 0
  parents[slot] = link
  known[slot >> 5] |= 1 << slot
  return wasCurrent
}

function recompute(columns: MovedColumns, slot: number): void {
  const { data } = columns.WorldMatrix
  const { moved, retouched } = columns.changes
  for (let i = 0; i < 16; i++) previous[i] = data[16 * slot + i]
  writeWorldMatrix(columns, slot)
  for (let i = 0; i < 16; i++) {
    const before = previous[i]
    const now = data[16 * slot + i]
    if (Object.is(before, now)) continue
    if (before === now) retouched[slot >> 5] |= 1 << slot
    else {
      moved[slot >> 5] |= 1 << slot
      return
    }
  }
}

function refresh(columns: MovedColumns, slot: number): void {
  const { changes, shadow, stamps, finished } = columns
  const parent = parentSlot(columns, slot)
  const isCarried = (changes.moved[parent >> 5] | changes.retouched[parent >> 5]) & (1 << parent)
  // What moves now or did last time is likely to go on, and a shadow would be wasted on it.
  if (isCarried || stamps[slot] === finished[0]) shadow.known[slot >> 5] &= ~(1 << slot)
  else if (takeShadow(columns, slot)) return
  recompute(columns, slot)
}

export function sweep(columns: MovedColumns): void {
  const { active, late } = columns
  for (let first = nextMember(active, 0); first; first = nextMember(active, first | 31)) {
    const group = first >> 5
    for (let bits = active.bits[group] & ~late.bits[group]; bits !== 0; bits &= bits - 1)
      refresh(columns, (group << 5) + lowestBit(bits))
  }
}

export function finishLate(columns: MovedColumns): void {
  const { active, order } = columns
  for (let i = 0; i < order.count[0]; i++)
    if (has(active, order.entries[i])) refresh(columns, order.entries[i])
}

export function stampMoved({ active, changes, finished, stamps, groupStamps }: MovedColumns): void {
  finished[0]++
  for (let first = nextMember(active, 0); first; first = nextMember(active, first | 31)) {
    const group = first >> 5
    for (let bits = changes.moved[group]; bits !== 0; bits &= bits - 1)
      stamps[(group << 5) + lowestBit(bits)] = groupStamps[group] = finished[0]
    changes.moved[group] = changes.retouched[group] = 0
  }
}

export function listSlots(
  { transforms, finished, stamps, groupStamps, listed }: MovedColumns,
  span: number,
): number {
  let count = 0
  for (let first = nextMember(transforms, 0); first; first = nextMember(transforms, first | 31)) {
    const group = first >> 5
    if (((finished[0] - groupStamps[group]) | 0) >= span) continue
    for (let bits = transforms.bits[group]; bits !== 0; bits &= bits - 1) {
      const slot = (group << 5) + lowestBit(bits)
      if ((finished[0] - stamps[slot]) >>> 0 < span) listed[count++] = slot
    }
  }
  return count
}
