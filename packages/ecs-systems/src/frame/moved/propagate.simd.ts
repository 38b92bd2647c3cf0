import { buildLocals, findFrames, matrixOf, multiply } from '../../scene/hierarchy/matrices.simd'
import { active, late, order, origin, positionFollowers } from '../../scene/state/addresses.generated'
import { scratch } from '../../storage/addresses.generated'
import { add } from '../../storage/arithmetic.simd'
import { has, members, nextGroup, ROW, scratchOf } from '../../storage/lanes.simd'
import { changes, finished, groupStamps, lateLocals, shadow } from './addresses.generated'
import { addBits, copyLine, replaceMatrix, rewrittenIn, setWord } from './changes.simd'
import { isCurrent, parentOf, takeShadow } from './shadow.simd'

/** Where in scratch a new matrix waits to be compared with the old one. */
const FRESH: usize = 32 * ROW

function localOf(slot: i32): usize {
  return lateLocals + (slot << 6)
}

function computeGroup(group: i32, present: u32): void {
  const rows = scratch.rows
  const waiting = members(late.bits, group) & present
  for (let bits = present, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    if ((bits & 15) === 0) continue
    buildLocals(scratchOf(slot), slot)
    findFrames(scratchOf(slot), slot, 0)
  }
  const matrices = matrixOf(group << 5)
  for (let bits = present & ~waiting; bits !== 0; bits &= bits - 1) {
    const lane = <i32>ctz(bits)
    const local = rows + (lane << 2)
    inline.always(multiply(rows + FRESH, load<usize>(local, 12 * ROW), local, ROW, 3 * ROW))
    inline.always(replaceMatrix(matrices + (lane << 6), rows + FRESH, group, bits & -bits))
  }
  if (waiting === 0) return
  addBits(changes.pending, group, waiting)
  for (let bits = waiting; bits !== 0; bits &= bits - 1) {
    const lane = <i32>ctz(bits)
    inline.always(multiply(localOf((group << 5) + lane), origin, rows + (lane << 2), ROW, 3 * ROW))
  }
}

export function sweep(): void {
  for (let group = nextGroup(active.summary, 0); group >= 0; group = nextGroup(active.summary, group + 1)) {
    const present = members(active.bits, group)
    if (isCurrent(group, present)) continue
    setWord(shadow.known, group, 0)
    computeGroup(group, present)
    // What moved just now or last time is likely to go on, and a shadow would be wasted on it.
    if (rewrittenIn(group) === 0 && members(groupStamps, group) !== load<u32>(finished))
      takeShadow(group, present)
  }
}

export function finishLate(): void {
  const fresh = scratch.rows + FRESH
  const end = order.entries + (load<i32>(order.count) << 2)
  for (let entry = order.entries; entry < end; entry += 4) {
    const slot = load<i32>(entry)
    const parent = parentOf(slot)
    if (!has(changes.pending, slot) && ((rewrittenIn(parent >> 5) >> parent) & 1) === 0) continue
    if (!has(active.bits, slot)) continue
    const local = localOf(slot)
    const frame = matrixOf(parent)
    if (has(positionFollowers.bits, slot)) {
      copyLine(fresh, local)
      v128.store(fresh, f32x4.replace_lane(add(v128.load(local, 48), v128.load(frame, 48)), 3, 1), 48)
    } else inline.always(multiply(fresh, frame, local, 4, 16))
    inline.always(replaceMatrix(matrixOf(slot), fresh, slot >> 5, 1 << slot))
  }
}
