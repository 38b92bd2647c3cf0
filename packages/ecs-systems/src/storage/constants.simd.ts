// V8 rebuilds a vector literal from an integer register at every use, even in a loop. One load is cheaper.
import { scratch } from './addresses.generated'

export const ONE = 0
export const TWO = 1
export const SIGN_BIT = 2
export const LANE_BITS = 3
export const QUARTER_PI_SQUARED = 4
/** These five are pairs of doubles. */
export const HALF = 5
export const PI = 6
export const INVERSE_PI = 7
export const ROUNDING_SHIFT = 8
export const NEARLY_ONE = 9
/** Minimax polynomials, from their second coefficient on; see trigonometry.simd.ts. */
export const SINC = 10
export const COSINE = 14
export const ATANC = 19
/** Below this squared half angle, rounding would change a step by more than 0.05%. */
export const SLOW_SQUARED = 23
/** Below this one, three terms of the sine and the cosine are good to a fifth of their rounding. */
export const SMALL_SQUARED = 24

export function constant(index: i32): v128 {
  return v128.load(scratch.constants + (index << 4))
}
