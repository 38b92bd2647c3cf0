// The steps from a pose to a world matrix, shared so that every sweep gives the same bits.

import { add, differenceOfProducts, mul, sub, sumOfProducts } from '../../storage/arithmetic.simd'
import { constant, ONE, TWO } from '../../storage/constants.simd'
import { laneMask, ROW, read } from '../../storage/lanes.simd'
import { idMask, links, origin, Position, Rotation, Scale, WorldMatrix } from '../state/addresses.generated'

/** Two over the squared length of four rotations, which makes a quaternion of any length a pure rotation. */
export function twiceInverseNorm(slot: i32): v128 {
  const x = read(Rotation.x, slot)
  const y = read(Rotation.y, slot)
  const z = read(Rotation.z, slot)
  const w = read(Rotation.w, slot)
  return f32x4.div(constant(TWO), add(sumOfProducts(x, x, y, y), sumOfProducts(z, z, w, w)))
}

/** Writes the nine elements of rotation times scale, and then the position, for four slots. */
export function buildLocals(locals: usize, slot: i32): void {
  buildLocalsWith(locals, slot, twiceInverseNorm(slot))
}

/** The same, for a caller that already has the slots' `twiceInverseNorm`. */
export function buildLocalsWith(locals: usize, slot: i32, twice: v128): void {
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
  v128.store(locals, read(Position.x, slot), 9 * ROW)
  v128.store(locals, read(Position.y, slot), 10 * ROW)
  v128.store(locals, read(Position.z, slot), 11 * ROW)
}

export function matrixOf(slot: i32): usize {
  return WorldMatrix.data + (slot << 6)
}

/** Keeps, after a block's local matrices, the address of the matrix that each is to be multiplied by. */
export function findFrames(locals: usize, slot: i32, waiting: u32): void {
  const parents = v128.and(read(links.parent, slot), i32x4.splat(idMask))
  const alone = v128.or(i32x4.eq(parents, i32x4.splat(0)), laneMask(waiting))
  const matrices = i32x4.add(i32x4.splat(<i32>WorldMatrix.data), i32x4.shl(parents, 6))
  v128.store(locals, v128.bitselect(i32x4.splat(<i32>origin), matrices, alone), 12 * ROW)
}

/** The columns `a`, `b` and `c` weighted by three numbers that lie `step` bytes apart. */
export function combine(a: v128, b: v128, c: v128, weights: usize, step: usize): v128 {
  const first = sumOfProducts(a, v128.load32_splat(weights), b, v128.load32_splat(weights + step))
  return add(first, mul(c, v128.load32_splat(weights + 2 * step)))
}

/** `out = parent · local`, where the elements of `local` lie `step` bytes apart and its columns `stride`. */
export function multiply(out: usize, parent: usize, local: usize, step: usize, stride: usize): void {
  const a = v128.load(parent)
  const b = v128.load(parent, 16)
  const c = v128.load(parent, 32)
  const translation = add(combine(a, b, c, local + 3 * stride, step), v128.load(parent, 48))
  v128.store(out, combine(a, b, c, local, step))
  v128.store(out, combine(a, b, c, local + stride, step), 16)
  v128.store(out, combine(a, b, c, local + 2 * stride, step), 32)
  v128.store(out, translation, 48)
}
