/** Between an angular velocity, in radians per unit of time, and the rates of the forms of a rotation. */
import { readDirection, readNumbers, readRotation, readVector, writeFinite } from './arguments.js'
import { checkFinite, reject } from './checks.js'
import { conjugate, log, multiply } from './math/quaternion.js'
import { rateToVelocity, velocityToRate } from './math/tangent.js'
import { cross } from './math/vector.js'
import type { Numbers, ReadonlyNumbers } from './types.js'
import { isLocal, type VelocityFrame } from './velocity-frame.js'

const form = new Float64Array(4)
const rate = new Float64Array(4)
const normal = new Float64Array(3)

/** `form · rate` for the body's axes, and `rate · form` for the parent's. */
function product(frame: VelocityFrame): Float64Array {
  return isLocal(frame) ? multiply(rate, form, rate) : multiply(rate, rate, form)
}

/**
 * The constant angular velocity that turns `a` into `b` the short way in the time `dt`. It undoes
 * `rotation.integrate`.
 *
 * @throws RangeError if a quaternion or `dt` is zero, or an argument is not finite.
 */
export function between<Out extends Numbers>(
  out: Out,
  a: ReadonlyNumbers,
  b: ReadonlyNumbers,
  dt: number,
  frame: VelocityFrame = 'local',
): Out {
  if (!Number.isFinite(dt) || dt === 0) reject('dt', 'a finite number other than 0', dt)
  conjugate(form, readRotation(form, 'a', a))
  readRotation(rate, 'b', b)
  log(rate, product(frame))
  for (let i = 0; i < 3; i++) rate[i] /= dt
  return writeFinite(out, rate, 3)
}

/**
 * The derivative of the unit quaternion `q` at an angular velocity.
 *
 * @throws RangeError if `q` is zero, or an argument is not finite.
 */
export function toQuatRate<Out extends Numbers>(
  out: Out,
  q: ReadonlyNumbers,
  velocity: ReadonlyNumbers,
  frame: VelocityFrame = 'local',
): Out {
  readRotation(form, 'q', q)
  readVector(rate, 'velocity', velocity)
  for (let i = 0; i < 4; i++) rate[i] = i < 3 ? rate[i] / 2 : 0
  return writeFinite(out, product(frame), 4)
}

/**
 * The angular velocity of the unit quaternion `q` with the derivative `quatRate`.
 *
 * @throws RangeError if `q` is zero, or an argument is not finite.
 */
export function fromQuatRate<Out extends Numbers>(
  out: Out,
  q: ReadonlyNumbers,
  quatRate: ReadonlyNumbers,
  frame: VelocityFrame = 'local',
): Out {
  conjugate(form, readRotation(form, 'q', q))
  readNumbers(rate, 'quatRate', quatRate, 4)
  for (let i = 0; i < 4; i++) rate[i] *= 2
  return writeFinite(out, product(frame), 3)
}

/**
 * The angular velocity of a rotation whose axis and angle change at the given rates. It lies along
 * the axis only while the axis stands still.
 *
 * @param axisRate - The derivative of the unit axis. Any part of it along the axis is ignored.
 * @throws RangeError if `axis` is zero, or an argument is not finite.
 */
export function fromAxisAngleRates<Out extends Numbers>(
  out: Out,
  axis: ReadonlyNumbers,
  angle: number,
  axisRate: ReadonlyNumbers,
  angleRate: number,
  frame: VelocityFrame = 'local',
): Out {
  checkFinite('angle', angle)
  checkFinite('angleRate', angleRate)
  cross(normal, readDirection(form, 'axis', axis), readVector(rate, 'axisRate', axisRate))
  cross(rate, normal, form)
  const versine = (isLocal(frame) ? -2 : 2) * Math.sin(angle / 2) ** 2
  for (let i = 0; i < 3; i++) rate[i] = angleRate * form[i] + Math.sin(angle) * rate[i] + versine * normal[i]
  return writeFinite(out, rate, 3)
}

/**
 * Writes the rate of the unit axis at an angular velocity, and returns the rate of the angle.
 *
 * @throws RangeError at an angle of whole turns, where the axis would have to jump, unless the
 * velocity lies along it. `toRotationVectorRate` has no such trouble at zero.
 */
export function toAxisAngleRates(
  outAxisRate: Numbers,
  axis: ReadonlyNumbers,
  angle: number,
  velocity: ReadonlyNumbers,
  frame: VelocityFrame = 'local',
): number {
  checkFinite('angle', angle)
  cross(normal, readDirection(form, 'axis', axis), readVector(rate, 'velocity', velocity))
  const angleRate = form[0] * rate[0] + form[1] * rate[1] + form[2] * rate[2]
  const tangent = Math.tan(angle / 2)
  const singular = Math.abs(tangent) <= 4e-16 * Math.abs(angle)
  if (
    singular &&
    Math.abs(normal[0]) + Math.abs(normal[1]) + Math.abs(normal[2]) > 1e-15 * Math.abs(angleRate)
  ) {
    reject('angle', 'other than whole turns, where the rate of the axis does not exist', angle)
  }
  cross(rate, normal, form)
  const side = isLocal(frame) ? 1 : -1
  for (let i = 0; i < 3; i++) rate[i] = singular ? 0 : (side * normal[i] + rate[i] / tangent) / 2
  writeFinite(outAxisRate, rate, 3)
  return angleRate
}

/** The maps for the parent's axes are those for the body's, at the opposite rotation vector. */
function readRotationVector(v: ReadonlyNumbers, frame: VelocityFrame): Float64Array {
  readVector(form, 'v', v)
  return isLocal(frame) ? form : conjugate(form, form)
}

/**
 * The angular velocity of the rotation vector `v` with the derivative `vectorRate`.
 *
 * @throws RangeError if an argument is not finite.
 */
export function fromRotationVectorRate<Out extends Numbers>(
  out: Out,
  v: ReadonlyNumbers,
  vectorRate: ReadonlyNumbers,
  frame: VelocityFrame = 'local',
): Out {
  return writeFinite(
    out,
    rateToVelocity(rate, readRotationVector(v, frame), readVector(rate, 'vectorRate', vectorRate)),
    3,
  )
}

/**
 * The derivative of the rotation vector `v` at an angular velocity. It grows without bound as the
 * length of `v` nears 2π.
 *
 * @throws RangeError if an argument is not finite.
 */
export function toRotationVectorRate<Out extends Numbers>(
  out: Out,
  v: ReadonlyNumbers,
  velocity: ReadonlyNumbers,
  frame: VelocityFrame = 'local',
): Out {
  return writeFinite(
    out,
    velocityToRate(rate, readRotationVector(v, frame), readVector(rate, 'velocity', velocity)),
    3,
  )
}
