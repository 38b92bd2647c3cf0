/** For numbers that the SIMD kernels will read. `Math` may differ between engines; these series cannot. */

/** `sin(x) / x`, for |x| ≤ π/2. */
export function sinc(x: number): number {
  let sum = 1
  for (let n = 20; n > 0; n -= 2) sum = 1 - (sum * x * x) / (n * (n + 1))
  return sum
}

/** For |x| ≤ π/2. */
export function cosine(x: number): number {
  const halfSine = (x / 2) * sinc(x / 2)
  return 1 - 2 * halfSine * halfSine
}

/** The angle of a point in the first quadrant. */
export function angleOf(y: number, x: number): number {
  // Each step halves the angle.
  let along = x
  for (let i = 0; i < 3; i++) along += Math.sqrt(along * along + y * y)
  const tangent = y / along
  let sum = 0
  for (let n = 21; n > 0; n -= 2) sum = 1 / n - sum * tangent * tangent
  return 8 * tangent * sum
}
