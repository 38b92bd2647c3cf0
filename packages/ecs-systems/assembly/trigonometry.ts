// Minimax polynomials in x = h², good to the rounding of single precision for |h| ≤ π/2.
import { splat, term } from './arithmetic'
import { joinWords } from './lanes'

/** `sin(h) / h` */
export function sinc(x: v128): v128 {
  const tail = term(-0.0001982270294, x, splat(2.634638034e-6))
  return term(1, x, term(-0.1666666596, x, term(0.008333241864, x, tail)))
}

export function cosine(x: v128): v128 {
  const tail = term(-0.001388881232, x, term(2.478605179e-5, x, splat(-2.654507331e-7)))
  return term(1, x, term(-0.5, x, term(0.04166666608, x, tail)))
}

/** The multiple of π nearest to each of two double-precision angles. */
export function halfTurns(angles: v128): v128 {
  return f64x2.nearest(f64x2.mul(angles, f64x2.splat(1 / Math.PI)))
}

/** What is left of each angle, in [−π/2, π/2], after `turns` half turns. */
export function remainder(angles: v128, turns: v128): v128 {
  const rest = f64x2.sub(angles, f64x2.mul(turns, f64x2.splat(Math.PI)))
  // Beyond 2⁵³ an angle has no digits left, but must still give a rotation.
  return f64x2.pmax(f64x2.pmin(rest, f64x2.splat(Math.PI / 2)), f64x2.splat(-Math.PI / 2))
}

/** The sign bit in each lane whose count of half turns is odd, since those negate sine and cosine. */
export function oddSigns(lowTurns: v128, highTurns: v128): v128 {
  // Adding 1.5·2⁵² leaves a whole number in the low bits of a double.
  const shift = f64x2.splat(6755399441055744)
  return i32x4.shl(joinWords(f64x2.add(lowTurns, shift), f64x2.add(highTurns, shift)), 31)
}

/** `atan(t) / t` in x = t², for t ≤ tan(π/8). */
export function atanc(x: v128): v128 {
  return term(
    1,
    x,
    term(-0.3333328613, x, term(0.1999117775, x, term(-0.1402299055, x, splat(0.0851516165)))),
  )
}
