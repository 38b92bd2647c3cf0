/** Rotations as three numbers. */
import { readRotation, readVector, write } from '../arguments.js'
import { show } from '../checks.js'
import { exp, log, normalizeQuat } from '../math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const quat = new Float64Array(4)

/**
 * The quaternion of a rotation vector, which is the axis times the angle: the exponential map.
 *
 * @throws RangeError if `v` is not finite.
 */
export function fromRotationVector<Out extends Numbers>(out: Out, v: ReadonlyNumbers): Out {
  return write(out, exp(quat, readVector(quat, 'v', v)), 4)
}

/**
 * The rotation vector of `q`, no longer than π: the logarithm. Tiny angles keep every digit.
 *
 * @throws RangeError if `q` is zero or not finite.
 */
export function toRotationVector<Out extends Numbers>(out: Out, q: ReadonlyNumbers): Out {
  return write(out, log(quat, readRotation(quat, 'q', q)), 3)
}

/**
 * The quaternion of a Gibbs vector, which is the axis times `tan(angle / 2)`.
 *
 * @throws RangeError if `g` is not finite.
 */
export function fromGibbs<Out extends Numbers>(out: Out, g: ReadonlyNumbers): Out {
  readVector(quat, 'g', g)[3] = 1
  normalizeQuat(quat)
  return write(out, quat, 4)
}

/**
 * The Gibbs vector of `q`.
 *
 * @throws RangeError if `q` is zero, not finite, or a half turn to within rounding, whose Gibbs vector is infinite.
 */
export function toGibbs<Out extends Numbers>(out: Out, q: ReadonlyNumbers): Out {
  readRotation(quat, 'q', q)
  if (Math.abs(quat[3]) < 1e-15)
    throw new RangeError(
      `\`q\` is the half turn ${show(q)}, which has no Gibbs vector. Use a rotation vector.`,
    )
  for (let i = 0; i < 3; i++) quat[i] /= quat[3]
  return write(out, quat, 3)
}
