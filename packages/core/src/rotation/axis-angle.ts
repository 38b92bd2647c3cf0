import { readDirection, readRotation, readVector, write, writeFinite } from '../arguments.js'
import { checkFinite } from '../checks.js'
import { fromTurn, rotate, toTurn } from '../math/quaternion.js'
import { copy } from '../math/vector.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const turn = new Float64Array(4)
const quat = new Float64Array(4)

/**
 * The quaternion that turns by `angle` radians about `axis`, counter-clockwise when the axis points
 * at the viewer. The axis may have any length but zero.
 *
 * @throws RangeError if `axis` is zero, or an argument is not finite.
 */
export function fromAxisAngle<Out extends Numbers>(out: Out, axis: ReadonlyNumbers, angle: number): Out {
  readDirection(turn, 'axis', axis)
  checkFinite('angle', angle)
  turn[3] = angle
  return write(out, fromTurn(quat, turn), 4)
}

/**
 * Writes the unit axis of `q` and returns its angle, in [0, π]. With no rotation the axis is x.
 *
 * @throws RangeError if `q` is zero or not finite.
 */
export function toAxisAngle(outAxis: Numbers, q: ReadonlyNumbers): number {
  write(outAxis, toTurn(turn, readRotation(quat, 'q', q)), 3)
  return turn[3]
}

const vector = new Float64Array(3)

/**
 * Like `toAxisAngle`, but continuous from frame to frame: the axis stays on the side of `previousAxis`,
 * and the angle, which may be negative or more than a turn, is the one nearest `previousAngle`.
 * With no rotation it keeps the previous axis.
 *
 * @throws RangeError if `q` or `previousAxis` is zero, or an argument is not finite.
 */
export function toAxisAngleNear(
  outAxis: Numbers,
  q: ReadonlyNumbers,
  previousAxis: ReadonlyNumbers,
  previousAngle = 0,
): number {
  checkFinite('previousAngle', previousAngle)
  readDirection(vector, 'previousAxis', previousAxis)
  toTurn(turn, readRotation(quat, 'q', q))
  if (turn[3] < 1e-14) copy(turn, vector, 3)
  if (turn[0] * vector[0] + turn[1] * vector[1] + turn[2] * vector[2] < 0)
    for (let i = 0; i < 4; i++) turn[i] *= -1
  write(outAxis, turn, 3)
  return turn[3] + 2 * Math.PI * Math.round((previousAngle - turn[3]) / (2 * Math.PI))
}

/**
 * Turns `v` by `angle` radians about `axis`, with no matrix.
 *
 * @throws RangeError if `axis` is zero, or an argument is not finite.
 */
export function rotateVector<Out extends Numbers>(
  out: Out,
  v: ReadonlyNumbers,
  axis: ReadonlyNumbers,
  angle: number,
): Out {
  checkFinite('angle', angle)
  readDirection(turn, 'axis', axis)[3] = angle
  return writeFinite(out, rotate(vector, fromTurn(quat, turn), readVector(vector, 'v', v)), 3)
}
