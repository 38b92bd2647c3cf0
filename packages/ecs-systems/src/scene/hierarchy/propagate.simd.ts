import { scratch } from '../../storage/addresses.generated'
import { add } from '../../storage/arithmetic.simd'
import { has, members, nextGroup, ROW, scratchOf } from '../../storage/lanes.simd'
import { active, idMask, late, links, order, positionFollowers } from '../state/addresses.generated'
import { buildLocalsWith, findFrames, matrixOf, multiply, twiceInverseNorm } from './matrices.simd'

/** The bytes of the late entries that are fetched together. */
const BATCH: usize = 512

/** In order of id, so memory is read once and forwards. A late entity gets only its local matrix. */
export function sweep(): void {
  const rows = scratch.rows
  for (let group = 0; ; group++) {
    group = nextGroup(active.summary, group)
    if (group < 0) return
    const present = members(active.bits, group)
    const waiting = members(late.bits, group)
    // A loop of their own keeps the rest of a matrix from waiting for the divisions.
    for (let bits = present, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if ((bits & 15) === 0) continue
      v128.store(scratchOf(slot), twiceInverseNorm(slot))
      findFrames(scratchOf(slot), slot, waiting >> slot)
    }
    for (let bits = present, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if ((bits & 15) === 0) continue
      buildLocalsWith(scratchOf(slot), slot, v128.load(scratchOf(slot)))
    }
    const matrices = matrixOf(group << 5)
    for (let bits = present; bits !== 0; bits &= bits - 1) {
      const lane = <i32>ctz(bits)
      const local = rows + (lane << 2)
      inline.always(multiply(matrices + (lane << 6), load<usize>(local, 12 * ROW), local, ROW, 3 * ROW))
    }
  }
}

function parentMatrixOf(slot: i32): usize {
  return matrixOf(load<i32>(links.parent + (slot << 2)) & idMask)
}

/** WebAssembly has no prefetch, but a tight loop of loads lets many cache misses wait at once. */
function warmUp(from: usize, to: usize): void {
  let sink = 0
  for (let entry = from; entry < to; entry += 4) {
    const slot = load<i32>(entry)
    sink ^= load<i32>(matrixOf(slot)) ^ load<i32>(parentMatrixOf(slot))
  }
  store<i32>(scratch.rows, sink)
}

export function finishLate(): void {
  const end = order.entries + (load<i32>(order.count) << 2)
  for (let entry = order.entries; entry < end; entry += 4) {
    if (((entry - order.entries) & (BATCH - 1)) === 0) warmUp(entry, min(entry + BATCH, end))
    const slot = load<i32>(entry)
    if (!has(active.bits, slot)) continue
    const own = matrixOf(slot)
    const frame = parentMatrixOf(slot)
    if (!has(positionFollowers.bits, slot)) inline.always(multiply(own, frame, own, 4, 16))
    else v128.store(own, f32x4.replace_lane(add(v128.load(own, 48), v128.load(frame, 48)), 3, 1), 48)
  }
}
