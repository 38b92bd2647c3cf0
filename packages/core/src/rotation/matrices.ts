/** Rotations as column-major 3×3 matrices. */
import { isOrdinary, readNumbers, readRotation, readVector, write } from '../arguments.js'
import { checkGiven, checkNotNegative, checkRoom } from '../checks.js'
import { isMirror } from '../math/basis.js'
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
  checkGiven('q', q)
  const x = q[0]
  const y = q[1]
  const z = q[2]
  const w = q[3]
  const squared = x * x + y * y + z * z + w * w
  if (!isOrdinary(squared)) return toMat3(out, readRotation(quat, 'q', q))
  const twice = 2 / squared
  checkRoom(out, 9)
  out[0] = 1 - twice * (y * y + z * z)
  out[1] = twice * (x * y + w * z)
  out[2] = twice * (x * z - w * y)
  out[3] = twice * (x * y - w * z)
  out[4] = 1 - twice * (x * x + z * z)
  out[5] = twice * (y * z + w * x)
  out[6] = twice * (x * z + w * y)
  out[7] = twice * (y * z - w * x)
  out[8] = 1 - twice * (x * x + y * y)
  return out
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
