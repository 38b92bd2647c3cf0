import { buildLocals, FRAMES } from '../../scene/hierarchy/locals.simd'
import {
  combine,
  combineLane,
  matrixOf,
  multiply,
  positionOf,
  positionStep,
} from '../../scene/hierarchy/matrices.simd'
import {
  active,
  late,
  order,
  origin,
  Position,
  positionFollowers,
} from '../../scene/state/addresses.generated'
import { scratch } from '../../storage/addresses.generated'
import { add } from '../../storage/arithmetic.simd'
import { has, members, nextGroup, ROW, read, scratchOf } from '../../storage/lanes.simd'
import { changes, finished, groupStamps, lateLocals, shadow } from './addresses.generated'
import { addBits, isClearMove, replaceMatrix, rewrittenIn, setWord } from './changes.simd'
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
  axes: usize,
  step: usize,
  stride: usize,
  position: usize,
  gap: usize,
  word: usize,
  bit: u32,
): void {
  const a = v128.load(parent)
  const b = v128.load(parent, 16)
  const c = v128.load(parent, 32)
  const w = add(inline.always(combine(a, b, c, position, gap)), v128.load(parent, 48))
  const x = inline.always(combine(a, b, c, axes, step))
  const y = inline.always(combine(a, b, c, axes + stride, step))
  const z = inline.always(combine(a, b, c, axes + 2 * stride, step))
  inline.always(replaceMatrix(own, x, y, z, w, word, bit))
}

/** Replaces a matrix if that is clearly a move, and says whether it was. */
function moveLane(
  own: usize,
  local: usize,
  lane: i32,
  zx: v128,
  zy: v128,
  zz: v128,
  x: v128,
  y: v128,
  z: v128,
  word: usize,
  bit: u32,
): bool {
  const parent = load<usize>(local, FRAMES)
  const a = v128.load(parent)
  const b = v128.load(parent, 16)
  const c = v128.load(parent, 32)
  const axis = inline.always(combine(a, b, c, local, ROW))
  const translation = add(inline.always(combineLane(a, b, c, x, y, z, lane)), v128.load(parent, 48))
  if (!inline.always(isClearMove(own, axis, translation))) return false
  store<u32>(word, load<u32>(word) | bit)
  v128.store(own, axis)
  v128.store(own, translation, 48)
  v128.store(own, inline.always(combine(a, b, c, local + 3 * ROW, ROW)), 16)
  v128.store(own, inline.always(combineLane(a, b, c, zx, zy, zz, lane)), 32)
  return true
}

/** As `multiplyBlock` of the plain sweep, but it gives up at the first slot that has not clearly moved. */
function moveBlock(slot: i32, word: usize): bool {
  const own = matrixOf(slot)
  const locals = scratchOf(slot)
  const zx = v128.load(locals, 6 * ROW)
  const zy = v128.load(locals, 7 * ROW)
  const zz = v128.load(locals, 8 * ROW)
  const x = read(Position.x, slot)
  const y = read(Position.y, slot)
  const z = read(Position.z, slot)
  const bit: u32 = 1 << slot
  if (!inline.always(moveLane(own, locals, 0, zx, zy, zz, x, y, z, word, bit))) return false
  if (!inline.always(moveLane(own + 64, locals + 4, 1, zx, zy, zz, x, y, z, word, bit << 1))) return false
  if (!inline.always(moveLane(own + 128, locals + 8, 2, zx, zy, zz, x, y, z, word, bit << 2))) return false
  return inline.always(moveLane(own + 192, locals + 12, 3, zx, zy, zz, x, y, z, word, bit << 3))
}

function computeGroup(group: i32, present: u32): void {
  const first = group << 5
  const waiting = members(late.bits, group) & present
  const word = changes.moved + (group << 2)
  inline.always(buildLocals(group, present))
  let left = present & ~waiting
  if (~left === 0) {
    for (let slot = first; left !== 0; left <<= 4, slot += 4) if (!inline.always(moveBlock(slot, word))) break
  }
  const gap = positionStep()
  for (let bits = left; bits !== 0; bits &= bits - 1) {
    const slot = first + ctz(bits)
    const local = scratchOf(slot)
    const parent = load<usize>(local, FRAMES)
    inline.always(
      replaceByProduct(
        matrixOf(slot),
        parent,
        local,
        ROW,
        3 * ROW,
        positionOf(slot),
        gap,
        word,
        bits & -bits,
      ),
    )
  }
  if (waiting === 0) return
  addBits(changes.pending, group, waiting)
  for (let bits = waiting; bits !== 0; bits &= bits - 1) {
    const slot = first + ctz(bits)
    inline.always(multiply(localOf(slot), origin, scratchOf(slot), ROW, 3 * ROW, positionOf(slot), gap))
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
  } else inline.always(replaceByProduct(own, frame, local, 4, 16, local + 48, 4, word, 1 << slot))
}

export function finishLate(): void {
  const end = order.entries + (load<i32>(order.count) << 2)
  for (let entry = order.entries; entry < end; entry += 4) {
    if (((entry - order.entries) & (BATCH - 1)) === 0) warmUp(entry, min(entry + BATCH, end))
    const slot = load<i32>(entry)
    if (inline.always(isDue(slot)) && has(active.bits, slot)) finishEntity(slot)
  }
}
