// Polynomials in x = h², good to the rounding of single precision for |h| ≤ π/2.

import { add, mul } from './arithmetic.simd'
import { ATANC, COSINE, constant, INVERSE_PI, ONE, PI, ROUNDING_SHIFT, SINC, TWO } from './constants.simd'
import { joinPairs, joinWords } from './lanes.simd'

/** `constant + x·rest`: one step of Horner's rule. */
function term(index: i32, x: v128, rest: v128): v128 {
  return add(constant(index), mul(x, rest))
}

function series(first: i32, x: v128, last: v128): v128 {
  return term(ONE, x, term(first, x, term(first + 1, x, term(first + 2, x, last))))
}

/** `sin(h) / h` */
export function sinc(x: v128): v128 {
  return series(SINC, x, constant(SINC + 3))
}

export function cosine(x: v128): v128 {
  return series(COSINE, x, term(COSINE + 3, x, constant(COSINE + 4)))
}

/** `sinc` for x below `SMALL_SQUARED`. */
export function smallSinc(x: v128): v128 {
  return term(ONE, x, term(SINC, x, constant(SINC + 1)))
}

/** `cosine` for x below `SMALL_SQUARED`. */
export function smallCosine(x: v128): v128 {
  return term(ONE, x, term(COSINE, x, constant(COSINE + 1)))
}

/** `atan(t) / t` in x = t², for t ≤ tan(π/8). */
export function atanc(x: v128): v128 {
  return series(ATANC, x, constant(ATANC + 3))
}

/** The multiple of π nearest to each of two double-precision angles. */
export function halfTurns(angles: v128): v128 {
  return f64x2.nearest(f64x2.mul(angles, constant(INVERSE_PI)))
}

function remainderOfPair(angles: v128, turns: v128): v128 {
  return f64x2.sub(angles, f64x2.mul(turns, constant(PI)))
}

/** What is left of four angles, in single precision and in [−π/2, π/2], after their half turns. */
export function remainders(low: v128, lowTurns: v128, high: v128, highTurns: v128): v128 {
  const rest = joinPairs(remainderOfPair(low, lowTurns), remainderOfPair(high, highTurns))
  // Beyond 2⁵³ an angle has no digits left, but must still give a rotation.
  return v128.andnot(rest, f32x4.gt(f32x4.abs(rest), constant(TWO)))
}

/** The sign bit in each lane whose count of half turns is odd, since those negate sine and cosine. */
export function oddSigns(lowTurns: v128, highTurns: v128): v128 {
  const shift = constant(ROUNDING_SHIFT)
  return i32x4.shl(joinWords(f64x2.add(lowTurns, shift), f64x2.add(highTurns, shift)), 31)
}
