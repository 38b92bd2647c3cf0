/** Rotations as column-major 3×3 matrices. */
import { readNumbers, readRotation, readVector, write } from '../arguments.js'
import { checkNotNegative } from '../checks.js'
import { isMirror, toColumns } from '../math/basis.js'
import { isOrthonormal, readRotationMatrix } from '../matrix-arguments.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const quat = new Float64Array(4)
const matrix = new Float64Array(9)

/**
 * The unit quaternion of a 3×3 rotation matrix, accurate at every angle. For a matrix that has
 * drifted by more than about 1%, use `nearest`.
 *
 * @throws RangeError if `m` is a mirror, has scale or shear, or is not finite.
 */
export function fromMat3<Out extends Numbers>(out: Out, m: ReadonlyNumbers): Out {
  return write(out, readRotationMatrix(quat, 'm', m), 4)
}

/**
 * The 3×3 matrix that turns vectors by `q`, which may have any length but zero.
 *
 * @throws RangeError if `q` is zero or not finite.
 */
export function toMat3<Out extends Numbers>(out: Out, q: ReadonlyNumbers): Out {
  return write(out, toColumns(matrix, readRotation(quat, 'q', q), 3), 9)
}

/** Whether a 3×3 matrix is finite, has unit columns at right angles to within `tolerance`, and is no mirror. */
export function isRotationMatrix(m: ReadonlyNumbers, tolerance = 1e-5): boolean {
  checkNotNegative('tolerance', tolerance)
  if (m?.length !== 9) return false
  for (let i = 0; i < 9; i++) if (!Number.isFinite(m[i])) return false
  return isOrthonormal(readNumbers(matrix, 'm', m, 9), tolerance) && !isMirror(matrix)
}

/**
 * The 3×3 matrix `K` with `K·u = v × u`. For a unit axis, the rotation by θ is `I + sin θ·K + (1 − cos θ)·K²`.
 *
 * @throws RangeError if `v` is not finite.
 */
export function crossMatrix<Out extends Numbers>(out: Out, v: ReadonlyNumbers): Out {
  readVector(quat, 'v', v)
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3
    const k = (i + 2) % 3
    matrix[4 * i] = 0
    matrix[3 * j + k] = quat[i]
    matrix[3 * k + j] = 0 - quat[i]
  }
  return write(out, matrix, 9)
}
