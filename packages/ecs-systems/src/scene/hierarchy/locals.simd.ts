// The first half of a sweep: the local matrices of a group, in scratch. Every sweep shares it, for the same bits.

import { add, differenceOfProducts, mul, sub, sumOfProducts } from '../../storage/arithmetic.simd'
import { constant, ONE, TWO } from '../../storage/constants.simd'
import { ROW, read, scratchOf } from '../../storage/lanes.simd'
import { idMask, links, origin, Rotation, Scale, WorldMatrix } from '../state/addresses.generated'

/** After the nine rows of rotation times scale: the address of the matrix that each is to be multiplied by. */
export const FRAMES: usize = 9 * ROW

/** Two over the squared length of four rotations, which makes a quaternion of any length a pure rotation. */
function twiceInverseNorm(slot: i32): v128 {
  const x = read(Rotation.x, slot)
  const y = read(Rotation.y, slot)
  const z = read(Rotation.z, slot)
  const w = read(Rotation.w, slot)
  return f32x4.div(constant(TWO), add(sumOfProducts(x, x, y, y), sumOfProducts(z, z, w, w)))
}

function findFrames(slot: i32): v128 {
  const parents = v128.and(read(links.parent, slot), i32x4.splat(idMask))
  const matrices = i32x4.add(i32x4.splat(<i32>WorldMatrix.data), i32x4.shl(parents, 6))
  return v128.bitselect(i32x4.splat(<i32>origin), matrices, i32x4.eq(parents, i32x4.splat(0)))
}

function buildAxes(locals: usize, slot: i32, twice: v128): void {
  const x = read(Rotation.x, slot)
  const y = read(Rotation.y, slot)
  const z = read(Rotation.z, slot)
  const w = read(Rotation.w, slot)
  const one = constant(ONE)
  const x2 = mul(x, twice)
  const y2 = mul(y, twice)
  const z2 = mul(z, twice)
  const scaleX = read(Scale.x, slot)
  v128.store(locals, mul(sub(one, sumOfProducts(y, y2, z, z2)), scaleX))
  v128.store(locals, mul(sumOfProducts(x, y2, w, z2), scaleX), ROW)
  v128.store(locals, mul(differenceOfProducts(x, z2, w, y2), scaleX), 2 * ROW)
  const scaleY = read(Scale.y, slot)
  v128.store(locals, mul(differenceOfProducts(x, y2, w, z2), scaleY), 3 * ROW)
  v128.store(locals, mul(sub(one, sumOfProducts(x, x2, z, z2)), scaleY), 4 * ROW)
  v128.store(locals, mul(sumOfProducts(y, z2, w, x2), scaleY), 5 * ROW)
  const scaleZ = read(Scale.z, slot)
  v128.store(locals, mul(sumOfProducts(x, z2, w, y2), scaleZ), 6 * ROW)
  v128.store(locals, mul(differenceOfProducts(y, z2, w, x2), scaleZ), 7 * ROW)
  v128.store(locals, mul(sub(one, sumOfProducts(x, x2, y, y2)), scaleZ), 8 * ROW)
}

/** Keeps the axes and the frames of the slots `present`. Positions are read from their own columns. */
export function buildLocals(group: i32, present: u32): void {
  // A loop of their own keeps the rest of a matrix from waiting for the divisions.
  for (let bits = present, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    if ((bits & 15) === 0) continue
    v128.store(scratchOf(slot), twiceInverseNorm(slot))
    v128.store(scratchOf(slot), findFrames(slot), FRAMES)
  }
  for (let bits = present, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    if (bits & 15) buildAxes(scratchOf(slot), slot, v128.load(scratchOf(slot)))
  }
}
