// The twin of half-angle.ts, for two angles at once.
import { add, mul, splat, sub } from '../../constraints/pairs.simd'

/** π in two parts. The first has 26 bits, so its product with a number of turns is exact. */
const PI_HIGH = 3.1415926218032837
const PI_LOW = 3.178650954705639e-8

/** Half of each angle, less the multiple of π that is nearest. */
export function halve(angles: v128): v128 {
  const half = mul(angles, splat(0.5))
  const turns = f64x2.nearest(mul(half, splat(1 / Math.PI)))
  return sub(sub(half, mul(turns, splat(PI_HIGH))), mul(turns, splat(PI_LOW)))
}

function line(x: v128, constant: f64, slope: f64): v128 {
  return add(splat(constant), mul(x, splat(slope)))
}

function mulAdd(a: v128, b: v128, c: v128): v128 {
  return add(mul(a, b), c)
}

export function sineOf(x: v128): v128 {
  const x2 = mul(x, x)
  const x4 = mul(x2, x2)
  const x8 = mul(x4, x4)
  const low = mulAdd(x4, line(x2, -1 / 5040, 1 / 362880), line(x2, -1 / 6, 1 / 120))
  const upper = line(x2, -1 / 1307674368000, 1 / 355687428096000)
  const middle = mulAdd(x4, upper, line(x2, -1 / 39916800, 1 / 6227020800))
  const high = line(x2, -1 / 1.2164510041e17, 1 / 5.1090942172e19)
  return mulAdd(mul(x, x2), mulAdd(x8, mulAdd(x8, high, middle), low), x)
}

export function cosineOf(x: v128): v128 {
  const x2 = mul(x, x)
  const x4 = mul(x2, x2)
  const x8 = mul(x4, x4)
  const low = mulAdd(x4, line(x2, -1 / 720, 1 / 40320), line(x2, -0.5, 1 / 24))
  const upper = line(x2, -1 / 87178291200, 1 / 20922789888000)
  const middle = mulAdd(x4, upper, line(x2, -1 / 3628800, 1 / 479001600))
  const high = line(x2, -1 / 6.4023737057e15, 1 / 2.4329020082e18)
  return mulAdd(x2, mulAdd(x8, mulAdd(x8, high, middle), low), splat(1))
}
