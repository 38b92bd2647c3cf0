// The second half of a sweep: products of matrices. All of them round alike, wherever their numbers come from.

import { add, mul, sumOfProducts } from '../../storage/arithmetic.simd'
import { Position, WorldMatrix } from '../state/addresses.generated'

export function matrixOf(slot: i32): usize {
  return WorldMatrix.data + (slot << 6)
}

export function positionOf(slot: i32): usize {
  return Position.x + (slot << 2)
}

/** The columns of a vector are all equally long, and lie one after the other. */
export function positionStep(): usize {
  return Position.y - Position.x
}

/** The columns `a`, `b` and `c` weighted by three numbers that lie `step` bytes apart. */
export function combine(a: v128, b: v128, c: v128, weights: usize, step: usize): v128 {
  const first = sumOfProducts(a, v128.load32_splat(weights), b, v128.load32_splat(weights + step))
  return add(first, mul(c, v128.load32_splat(weights + 2 * step)))
}

/** One lane in all four. A shuffle takes only literals, so this is to be inlined where `lane` is one. */
function spread(lanes: v128, lane: i32): v128 {
  if (lane === 0) return v128.shuffle<f32>(lanes, lanes, 0, 0, 0, 0)
  if (lane === 1) return v128.shuffle<f32>(lanes, lanes, 1, 1, 1, 1)
  if (lane === 2) return v128.shuffle<f32>(lanes, lanes, 2, 2, 2, 2)
  return v128.shuffle<f32>(lanes, lanes, 3, 3, 3, 3)
}

/** As `combine`, with the weights in one lane of `x`, `y` and `z`. */
export function combineLane(a: v128, b: v128, c: v128, x: v128, y: v128, z: v128, lane: i32): v128 {
  const first = sumOfProducts(a, inline.always(spread(x, lane)), b, inline.always(spread(y, lane)))
  return add(first, mul(c, inline.always(spread(z, lane))))
}

/**
 * `out = parent · local`. The elements of the local axes lie `step` bytes apart and the axes `stride`, and those
 * of the position lie `gap` apart.
 */
export function multiply(
  out: usize,
  parent: usize,
  axes: usize,
  step: usize,
  stride: usize,
  position: usize,
  gap: usize,
): void {
  const a = v128.load(parent)
  const b = v128.load(parent, 16)
  const c = v128.load(parent, 32)
  v128.store(out, combine(a, b, c, axes, step))
  v128.store(out, combine(a, b, c, axes + stride, step), 16)
  v128.store(out, combine(a, b, c, axes + 2 * stride, step), 32)
  v128.store(out, add(combine(a, b, c, position, gap), v128.load(parent, 48)), 48)
}
