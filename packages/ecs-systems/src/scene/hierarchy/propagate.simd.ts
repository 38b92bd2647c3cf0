import { scratch } from '../../storage/addresses.generated'
import { add } from '../../storage/arithmetic.simd'
import { has, members, nextGroup, ROW, read, scratchOf } from '../../storage/lanes.simd'
import {
  active,
  idMask,
  late,
  links,
  order,
  origin,
  Position,
  positionFollowers,
} from '../state/addresses.generated'
import { buildLocals, FRAMES } from './locals.simd'
import { combine, combineLane, matrixOf, multiply, positionOf, positionStep } from './matrices.simd'

/** The bytes of the late entries that are fetched together. */
const BATCH: usize = 512

/** As `multiply`, with the local z axis and the position in one lane of six vectors. */
function multiplyLane(
  out: usize,
  local: usize,
  lane: i32,
  zx: v128,
  zy: v128,
  zz: v128,
  x: v128,
  y: v128,
  z: v128,
): void {
  const parent = load<usize>(local, FRAMES)
  const a = v128.load(parent)
  const b = v128.load(parent, 16)
  const c = v128.load(parent, 32)
  v128.store(out, combine(a, b, c, local, ROW))
  v128.store(out, combine(a, b, c, local + 3 * ROW, ROW), 16)
  v128.store(out, inline.always(combineLane(a, b, c, zx, zy, zz, lane)), 32)
  v128.store(out, add(inline.always(combineLane(a, b, c, x, y, z, lane)), v128.load(parent, 48)), 48)
}

/** Loads broadcast half of the local numbers and shuffles the rest, since either alone would be the bottleneck. */
function multiplyBlock(slot: i32): void {
  let out = matrixOf(slot)
  let locals = scratchOf(slot)
  const zx = v128.load(locals, 6 * ROW)
  const zy = v128.load(locals, 7 * ROW)
  const zz = v128.load(locals, 8 * ROW)
  const x = read(Position.x, slot)
  const y = read(Position.y, slot)
  const z = read(Position.z, slot)
  // Stepping the addresses makes the four copies alike, so they compress well.
  inline.always(multiplyLane(out, locals, 0, zx, zy, zz, x, y, z))
  out += 64
  locals += 4
  inline.always(multiplyLane(out, locals, 1, zx, zy, zz, x, y, z))
  out += 64
  locals += 4
  inline.always(multiplyLane(out, locals, 2, zx, zy, zz, x, y, z))
  out += 64
  locals += 4
  inline.always(multiplyLane(out, locals, 3, zx, zy, zz, x, y, z))
}

/** In order of id, so memory is read once and forwards. A late entity gets only its local matrix. */
export function sweep(): void {
  for (let group = 0; ; group++) {
    group = nextGroup(active.summary, group)
    if (group < 0) return
    const first = group << 5
    const present = members(active.bits, group)
    inline.always(buildLocals(group, present))
    for (let bits = members(late.bits, group); bits !== 0; bits &= bits - 1)
      store<usize>(scratchOf(ctz(bits)), origin, FRAMES)
    if (~present === 0) {
      for (let slot = first; slot < first + 32; slot += 4) inline.always(multiplyBlock(slot))
      continue
    }
    for (let bits = present; bits !== 0; bits &= bits - 1) {
      const slot = first + ctz(bits)
      const local = scratchOf(slot)
      const parent = load<usize>(local, FRAMES)
      inline.always(multiply(matrixOf(slot), parent, local, ROW, 3 * ROW, positionOf(slot), positionStep()))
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
    if (!has(positionFollowers.bits, slot)) inline.always(multiply(own, frame, own, 4, 16, own + 48, 4))
    else v128.store(own, f32x4.replace_lane(add(v128.load(own, 48), v128.load(frame, 48)), 3, 1), 48)
  }
}
