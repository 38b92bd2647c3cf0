/** Unchecked double-precision 4×4 matrices whose last row is 0, 0, 0, 1. */
import { toColumns } from './basis.js'

export function identityMatrix(out: Float64Array): Float64Array {
  for (let i = 0; i < 16; i++) out[i] = i % 5 === 0 ? 1 : 0
  return out
}

/** The matrix that scales, then turns by the unit quaternion `q`, then moves to `position`. */
export function compose(
  out: Float64Array,
  position: Float64Array,
  q: Float64Array,
  scale: Float64Array,
): Float64Array {
  toColumns(out, q, 4)
  for (let i = 0; i < 3; i++) {
    out[i] *= scale[0]
    out[4 + i] *= scale[1]
    out[8 + i] *= scale[2]
    out[12 + i] = position[i]
  }
  out[3] = out[7] = out[11] = 0
  out[15] = 1
  return out
}

/** `a · b`. `out` may be `a`, but not `b`. */
export function multiplyMatrices(out: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  for (let row = 0; row < 3; row++) {
    const x = a[row]
    const y = a[4 + row]
    const z = a[8 + row]
    out[row] = x * b[0] + y * b[1] + z * b[2]
    out[4 + row] = x * b[4] + y * b[5] + z * b[6]
    out[8 + row] = x * b[8] + y * b[9] + z * b[10]
    out[12 + row] = x * b[12] + y * b[13] + z * b[14] + a[12 + row]
  }
  out[3] = out[7] = out[11] = 0
  out[15] = 1
  return out
}

/** Applies `m` without its translation. `out` may be `v`. */
export function transformVector(out: Float64Array, m: Float64Array, v: Float64Array): Float64Array {
  const x = v[0]
  const y = v[1]
  const z = v[2]
  out[0] = m[0] * x + m[4] * y + m[8] * z
  out[1] = m[1] * x + m[5] * y + m[9] * z
  out[2] = m[2] * x + m[6] * y + m[10] * z
  return out
}

export function transformPoint(out: Float64Array, m: Float64Array, p: Float64Array): Float64Array {
  transformVector(out, m, p)
  for (let i = 0; i < 3; i++) out[i] += m[12 + i]
  return out
}

export function translationOf(out: Float64Array, m: Float64Array): Float64Array {
  for (let i = 0; i < 3; i++) out[i] = m[12 + i]
  return out
}

/** Whether `m` turns a right hand into a left one. */
export function mirrors(m: Float64Array): boolean {
  return (
    m[0] * (m[5] * m[10] - m[6] * m[9]) +
      m[1] * (m[6] * m[8] - m[4] * m[10]) +
      m[2] * (m[4] * m[9] - m[5] * m[8]) <
    0
  )
}

/** Whether the last row of any 4×4 matrix differs from 0, 0, 0, 1 by more than the rounding of single precision. */
export function hasPerspective(m: Float64Array): boolean {
  return Math.abs(m[3]) + Math.abs(m[7]) + Math.abs(m[11]) + Math.abs(m[15] - 1) > 1e-5
}

/** Returns false if `m` flattens space, and so has no inverse. `out` may not be `m`. */
export function invert(out: Float64Array, m: Float64Array): boolean {
  // Each row of the inverse is the cross product of two columns, over the determinant.
  for (let row = 0, a = 4, b = 8; row < 3; a = b, b = 4 * row++) {
    out[row] = m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1]
    out[4 + row] = m[a + 2] * m[b] - m[a] * m[b + 2]
    out[8 + row] = m[a] * m[b + 1] - m[a + 1] * m[b]
  }
  const determinant = m[0] * out[0] + m[1] * out[4] + m[2] * out[8]
  let squaredBox = 1
  for (let i = 0; i < 12; i += 4) squaredBox *= m[i] * m[i] + m[i + 1] * m[i + 1] + m[i + 2] * m[i + 2]
  // Columns in one plane leave a determinant that is only rounding, next to their lengths.
  if (!(Math.abs(determinant) > 1e-14 * Math.sqrt(squaredBox))) return false
  for (let row = 0; row < 3; row++) {
    out[row] /= determinant
    out[4 + row] /= determinant
    out[8 + row] /= determinant
    out[12 + row] = -(out[row] * m[12] + out[4 + row] * m[13] + out[8 + row] * m[14])
    out[4 * row + 3] = 0
  }
  out[15] = 1
  return true
}
