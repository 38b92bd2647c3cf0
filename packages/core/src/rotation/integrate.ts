import { readRotation, readVector, write } from '../arguments.js'
import { checkFinite, reject } from '../checks.js'
import { exp, multiply } from '../math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'
import { isLocal, type VelocityFrame } from '../velocity-frame.js'

const quat = new Float64Array(4)
const step = new Float64Array(4)

/**
 * Turns `q` at a constant angular velocity, in radians per unit of time, for the time `dt`.
 * It is exact for any step, and the result has length 1.
 *
 * @throws RangeError if `q` is zero, an argument is not finite, or `frame` is unknown.
 */
export function integrate<Out extends Numbers>(
  out: Out,
  q: ReadonlyNumbers,
  angularVelocity: ReadonlyNumbers,
  dt: number,
  frame: VelocityFrame = 'local',
): Out {
  readRotation(quat, 'q', q)
  readVector(step, 'angularVelocity', angularVelocity)
  checkFinite('dt', dt)
  for (let i = 0; i < 3; i++) {
    step[i] *= dt
    if (!Number.isFinite(step[i])) reject('dt', 'small enough to give a finite angle', dt)
  }
  exp(step, step)
  return write(out, isLocal(frame) ? multiply(quat, quat, step) : multiply(quat, step, quat), 4)
}
