/** What `Math.PI` lacks of π. */
const PI_REST = 1.2246467991473532e-16

/**
 * Replaces the angle in `pair[at]` with the sine and the cosine of its half, which may both be negated, as
 * a quaternion may. Taylor's series to the rounding of a double take a third of the time of two `Math` calls.
 */
export function loadHalfAngle(pair: Float64Array, at: number): void {
  const half = pair[at] / 2
  if (!(Math.abs(half) < 7)) {
    pair[at] = Math.sin(half)
    pair[at + 1] = Math.cos(half)
    return
  }
  // With up to two of them, the product is exact.
  const turns = Math.floor(half * (1 / Math.PI) + 0.5)
  const x = half - turns * Math.PI - turns * PI_REST
  const x2 = x * x
  const x4 = x2 * x2
  const x8 = x4 * x4
  const sineLow = -1 / 6 + x2 * (1 / 120) + x4 * (-1 / 5040 + x2 * (1 / 362880))
  const sineMiddle =
    -1 / 39916800 + x2 * (1 / 6227020800) + x4 * (-1 / 1307674368000 + x2 * (1 / 355687428096000))
  const sineHigh = -1 / 1.2164510041e17 + x2 * (1 / 5.1090942172e19)
  const cosineLow = -1 / 2 + x2 * (1 / 24) + x4 * (-1 / 720 + x2 * (1 / 40320))
  const cosineMiddle =
    -1 / 3628800 + x2 * (1 / 479001600) + x4 * (-1 / 87178291200 + x2 * (1 / 20922789888000))
  const cosineHigh = -1 / 6.4023737057e15 + x2 * (1 / 2.4329020082e18)
  pair[at] = x + x * x2 * (sineLow + x8 * (sineMiddle + x8 * sineHigh))
  pair[at + 1] = 1 + x2 * (cosineLow + x8 * (cosineMiddle + x8 * cosineHigh))
}
