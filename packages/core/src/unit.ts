import { checkNonZero } from './checks.js'
import type { ReadonlyNumbers } from './types.js'

/**
 * Checks an axis (`count` 3) or a quaternion (4) and writes it to `out` at length 1.
 * Lengths whose square would overflow or underflow work too.
 */
export function readUnit(out: Float64Array, name: string, values: ReadonlyNumbers, count: number): Float64Array {
  checkNonZero(name, values, count)
  let largest = 0
  for (let i = 0; i < count; i++) largest = Math.max(largest, Math.abs(values[i]))
  const divisor = largest > 1e-100 && largest < 1e100 ? 1 : largest
  let squared = 0
  for (let i = 0; i < count; i++) {
    out[i] = values[i] / divisor
    squared += out[i] * out[i]
  }
  const length = Math.sqrt(squared)
  for (let i = 0; i < count; i++) out[i] /= length
  return out
}
