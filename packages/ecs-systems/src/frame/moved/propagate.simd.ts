import {
  buildLocalsWith,
  combine,
  findFrames,
  matrixOf,
  multiply,
  twiceInverseNorm,
} from '../../scene/hierarchy/matrices.simd'
import { active, late, order, origin, positionFollowers } from '../../scene/state/addresses.generated'
import { scratch } from '../../storage/addresses.generated'
import { add } from '../../storage/arithmetic.simd'
import { has, members, nextGroup, ROW, scratchOf } from '../../storage/lanes.simd'
import { changes, finished, groupStamps, lateLocals, shadow } from './addresses.generated'
import { addBits, replaceMatrix, rewrittenIn, setWord } from './changes.simd'
import { isCurrent, parentOf, takeShadow } from './shadow.simd'

/** The bytes of the late entries that are fetched together. */
const BATCH: usize = 512

function localOf(slot: i32): usize {
  return lateLocals + (slot << 6)
}

/** As `multiply`, but it notes a change; see `replaceMatrix`. */
function replaceByProduct(
  own: usize,
  parent: usize,
  local: usize,
  step: usize,
  stride: usize,
  word: usize,
  bit: u32,
): void {
  const a = v128.load(parent)
  const b = v128.load(parent, 16)
  const c = v128.load(parent, 32)
  const w = add(inline.always(combine(a, b, c, local + 3 * stride, step)), v128.load(parent, 48))
  const x = inline.always(combine(a, b, c, local, step))
  const y = inline.always(combine(a, b, c, local + stride, step))
  const z = inline.always(combine(a, b, c, local + 2 * stride, step))
  inline.always(replaceMatrix(own, x, y, z, w, word, bit))
}

function computeGroup(group: i32, present: u32): void {
  const rows = scratch.rows
  const waiting = members(late.bits, group) & present
  for (let bits = present, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    if ((bits & 15) === 0) continue
    inline.always(findFrames(scratchOf(slot), slot, 0))
    v128.store(scratchOf(slot), twiceInverseNorm(slot))
  }
  for (let bits = present, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    if (bits & 15) buildLocalsWith(scratchOf(slot), slot, v128.load(scratchOf(slot)))
  }
  const matrices = matrixOf(group << 5)
  const word = changes.moved + (group << 2)
  for (let bits = present & ~waiting; bits !== 0; bits &= bits - 1) {
    const lane = <i32>ctz(bits)
    const local = rows + (lane << 2)
    const parent = load<usize>(local, 12 * ROW)
    inline.always(replaceByProduct(matrices + (lane << 6), parent, local, ROW, 3 * ROW, word, bits & -bits))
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

function isDue(slot: i32): bool {
  const parent = parentOf(slot)
  return has(changes.pending, slot) || ((inline.always(rewrittenIn(parent >> 5)) >> parent) & 1) !== 0
}

/** As in the plain pass, but only for the entities that are sure to be computed. */
function warmUp(from: usize, to: usize): void {
  let sink = 0
  for (let entry = from; entry < to; entry += 4) {
    const slot = load<i32>(entry)
    if (has(changes.pending, slot))
      sink ^= load<i32>(localOf(slot)) ^ load<i32>(matrixOf(slot)) ^ load<i32>(matrixOf(parentOf(slot)))
  }
  store<i32>(scratch.rows, sink)
}

function finishEntity(slot: i32): void {
  const own = matrixOf(slot)
  const local = localOf(slot)
  const frame = matrixOf(parentOf(slot))
  const word = changes.moved + ((slot >> 5) << 2)
  if (has(positionFollowers.bits, slot)) {
    const w = f32x4.replace_lane(add(v128.load(local, 48), v128.load(frame, 48)), 3, 1)
    replaceMatrix(own, v128.load(local), v128.load(local, 16), v128.load(local, 32), w, word, 1 << slot)
  } else inline.always(replaceByProduct(own, frame, local, 4, 16, word, 1 << slot))
}

export function finishLate(): void {
  const end = order.entries + (load<i32>(order.count) << 2)
  for (let entry = order.entries; entry < end; entry += 4) {
    if (((entry - order.entries) & (BATCH - 1)) === 0) warmUp(entry, min(entry + BATCH, end))
    const slot = load<i32>(entry)
    if (inline.always(isDue(slot)) && has(active.bits, slot)) finishEntity(slot)
  }
}
