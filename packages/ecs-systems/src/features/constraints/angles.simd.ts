// Trigonometry on rows. These are Taylor series, cut off where the error is 1e-11, far below what `Rotation` holds.
import { ROW } from '../../storage/lanes.simd'
import { end, first, get, getY, put } from './batch.simd'
import { add, div, mul, pick, splat, sub, timesSign } from './pairs.simd'

/** `a + b·x` */
function line(a: f64, b: f64, x: v128): v128 {
  return add(splat(a), mul(splat(b), x))
}

/** `a + b·x + c·x² + d·x³`, given x and x². */
function cubic(a: f64, b: f64, c: f64, d: f64, x: v128, x2: v128): v128 {
  return add(line(a, b, x), mul(line(c, d, x), x2))
}

/** Writes the sine, and then the cosine, of half of each angle. Beyond ±π both may be negated, as a quaternion may. */
export function halveAngles(out: usize, angles: usize): void {
  for (let at = first; at < end; at += 16) {
    const half = mul(get(at + angles), splat(0.5))
    const h = sub(half, mul(f64x2.nearest(mul(half, splat(1 / Math.PI))), splat(Math.PI)))
    const x = mul(h, h)
    const x2 = mul(x, x)
    const x4 = mul(x2, x2)
    const sineTail = cubic(1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000, x, x2)
    put(at + out, mul(h, add(cubic(1, -1.0 / 6, 1.0 / 120, -1.0 / 5040, x, x2), mul(sineTail, x4))))
    const cosineTail = cubic(-1.0 / 3628800, 1.0 / 479001600, -1.0 / 87178291200, 1.0 / 20922789888000, x, x2)
    const cosine = add(cubic(-0.5, 1.0 / 24, -1.0 / 720, 1.0 / 40320, x, x2), mul(cosineTail, x4))
    put(at + out + ROW, add(splat(1), mul(x, cosine)))
  }
}

/** The inverse: replaces a sine, which is followed by a cosine that is not negative, with twice their angle. */
export function doubleAngles(row: usize): void {
  for (let at = first; at < end; at += 16) {
    const sine = get(at + row)
    const cosine = getY(at + row)
    const size = f64x2.abs(sine)
    const small = f64x2.pmin(size, cosine)
    const large = f64x2.pmax(size, cosine)
    // Past an eighth of π, the angle is measured from a quarter of it.
    const far = f64x2.gt(small, mul(large, splat(Math.SQRT2 - 1)))
    const t = div(sub(small, v128.and(far, large)), add(large, v128.and(far, small)))
    const x = mul(t, t)
    const x2 = mul(x, x)
    const x4 = mul(x2, x2)
    const tail = mul(cubic(2.0 / 17, -2.0 / 19, 2.0 / 21, -2.0 / 23, x, x2), x4)
    const middle = mul(add(cubic(2.0 / 9, -2.0 / 11, 2.0 / 13, -2.0 / 15, x, x2), tail), x4)
    const series = mul(t, add(cubic(2, -2.0 / 3, 2.0 / 5, -2.0 / 7, x, x2), middle))
    const angle = add(series, v128.and(far, splat(Math.PI / 2)))
    put(at + row, timesSign(pick(f64x2.gt(size, cosine), sub(splat(Math.PI), angle), angle), sine))
  }
}
