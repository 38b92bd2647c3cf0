/** Between unit quaternions and the columns of their matrices, unchecked. */
import { normalizeQuat } from './quaternion.js'

/** Writes the three columns of `q`, `stride` apart: 3 for a `mat3`, 4 for a `mat4`. */
export function toColumns(out: Float64Array, q: Float64Array, stride: number): Float64Array {
  const x = q[0]
  const y = q[1]
  const z = q[2]
  const w = q[3]
  out[0] = 1 - 2 * (y * y + z * z)
  out[1] = 2 * (x * y + w * z)
  out[2] = 2 * (x * z - w * y)
  out[stride] = 2 * (x * y - w * z)
  out[stride + 1] = 1 - 2 * (x * x + z * z)
  out[stride + 2] = 2 * (y * z + w * x)
  out[2 * stride] = 2 * (x * z + w * y)
  out[2 * stride + 1] = 2 * (y * z - w * x)
  out[2 * stride + 2] = 1 - 2 * (x * x + y * y)
  return out
}

/** The 4×4 matrix that turns by `q` and then moves by `translation`. */
export function toRigidMatrix(out: Float64Array, q: Float64Array, translation: Float64Array): Float64Array {
  toColumns(out, q, 4)
  for (let i = 0; i < 3; i++) {
    out[4 * i + 3] = 0
    out[12 + i] = translation[i]
  }
  out[15] = 1
  return out
}

/**
 * The quaternion of a 3×3 rotation matrix. Each branch gives the quaternion times four times its
 * largest component, so no branch divides by a small number.
 */
export function fromColumns(out: Float64Array, m: Float64Array): Float64Array {
  const trace = m[0] + m[4] + m[8]
  let i = m[4] > m[0] ? 1 : 0
  if (m[8] > m[4 * i]) i = 2
  if (trace >= m[4 * i]) {
    out[0] = m[5] - m[7]
    out[1] = m[6] - m[2]
    out[2] = m[1] - m[3]
    out[3] = 1 + trace
  } else {
    const j = i === 2 ? 0 : i + 1
    const k = 3 - i - j
    out[i] = 1 + m[4 * i] - m[4 * j] - m[4 * k]
    out[j] = m[3 * i + j] + m[3 * j + i]
    out[k] = m[3 * i + k] + m[3 * k + i]
    out[3] = m[3 * j + k] - m[3 * k + j]
  }
  normalizeQuat(out)
  return out
}

/** A 3×3 matrix with a view on each column. */
export interface Basis {
  readonly matrix: Float64Array
  readonly columns: readonly Float64Array[]
}

export function createBasis(): Basis {
  const matrix = new Float64Array(9)
  return { matrix, columns: [0, 3, 6].map((start) => matrix.subarray(start, start + 3)) }
}

/** Whether the determinant of a 3×3 matrix, whose elements are 1 or less, is negative by more than rounding. */
export function isMirror(m: Float64Array): boolean {
  const cofactors = m[1] * (m[5] * m[6] - m[3] * m[8]) + m[2] * (m[3] * m[7] - m[4] * m[6])
  return m[0] * (m[4] * m[8] - m[5] * m[7]) + cofactors < -1e-15
}
