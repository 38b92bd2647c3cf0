import { add, mul, splat, sub } from '../../storage/arithmetic.simd'
import { constant, ONE, QUARTER_PI_SQUARED, TWO } from '../../storage/constants.simd'
import { cosine } from '../../storage/trigonometry.simd'
import {
  BACK,
  BOUNCE,
  CIRC,
  CUBIC,
  ELASTIC,
  EXPO,
  IN,
  IN_OUT,
  OUT,
  QUAD,
  QUART,
  QUINT,
  SIDE_BITS,
  SINE,
  SMOOTHSTEP,
} from './codes'

function oneMinus(x: v128): v128 {
  return sub(constant(ONE), x)
}

/** The nearest whole power comes from the exponent's bits, and the rest from Taylor's series. */
function powerOfTwo(exponent: v128): v128 {
  const whole = f32x4.nearest(exponent)
  const x = mul(sub(exponent, whole), splat(<f32>Math.LN2))
  let sum = add(splat(1.0 / 720), mul(x, splat(1.0 / 5040)))
  sum = add(splat(1.0 / 24), mul(x, add(splat(1.0 / 120), mul(x, sum))))
  sum = add(splat(0.5), mul(x, add(splat(1.0 / 6), mul(x, sum))))
  sum = add(constant(ONE), mul(x, add(constant(ONE), mul(x, sum))))
  return i32x4.add(sum, i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), 23))
}

function cosineOfHalfTurns(halfTurns: v128): v128 {
  const whole = f32x4.nearest(halfTurns)
  const rest = mul(sub(halfTurns, whole), splat(<f32>Math.PI))
  return v128.xor(cosine(mul(rest, rest)), i32x4.shl(i32x4.trunc_sat_f32x4_s(whole), 31))
}

/** The parabola that is 0 at `start` and `end`. */
function hop(s: v128, start: f32, end: f32): v128 {
  return mul(sub(s, splat(start)), sub(splat(end), s))
}

function bounce(x: v128): v128 {
  const s = mul(splat(2.75), oneMinus(x))
  const high = f32x4.pmax(oneMinus(mul(s, s)), hop(s, 1, 2))
  return f32x4.pmax(high, f32x4.pmax(hop(s, 2, 2.5), hop(s, 2.5, 2.75)))
}

/** Each is exact at 0 and at 1. */
function easeIn(x: v128, curve: i32, bothWays: bool): v128 {
  const square = mul(x, x)
  if (curve === QUAD) return square
  if (curve === CUBIC) return mul(square, x)
  if (curve === QUART) return mul(square, square)
  if (curve === QUINT) return mul(mul(square, square), x)
  if (curve === SMOOTHSTEP) return mul(square, sub(splat(3), add(x, x)))
  if (curve === CIRC) return oneMinus(f32x4.sqrt(mul(oneMinus(x), add(constant(ONE), x))))
  if (curve === BACK) return mul(square, sub(x, mul(splat(bothWays ? 2.5949095 : 1.70158), oneMinus(x))))
  if (curve === BOUNCE) return bounce(x)
  if (curve === SINE) {
    const rest = cosine(mul(square, constant(QUARTER_PI_SQUARED)))
    return oneMinus(v128.and(rest, f32x4.lt(x, constant(ONE))))
  }
  if (curve !== EXPO && curve !== ELASTIC) return x
  const growth = v128.and(powerOfTwo(mul(splat(-10), oneMinus(x))), f32x4.gt(x, splat(0)))
  if (curve === EXPO) return growth
  return mul(growth, cosineOfHalfTurns(mul(oneMinus(x), splat(bothWays ? 2.0 / 0.45 : 2.0 / 0.3))))
}

/** Turns shares of the time into shares of the way, with one easing for all lanes. */
export function ease(t: v128, code: i32): v128 {
  const side = code & SIDE_BITS
  let x = t
  if (side === OUT) x = oneMinus(t)
  else if (side === IN_OUT) x = mul(constant(TWO), f32x4.pmin(t, oneMinus(t)))
  const eased = inline.always(easeIn(x, code - side, side === IN_OUT))
  if (side === IN) return eased
  if (side === OUT) return oneMinus(eased)
  const half = mul(eased, splat(0.5))
  return v128.bitselect(half, oneMinus(half), f32x4.lt(t, splat(0.5)))
}
