import { isOrdinary, readDirection, readRotation, readVector, write, writeFinite } from '../arguments.js'
import { checkFinite, checkGiven, checkRoom, reject } from '../checks.js'
import { fromTurn, rotate, toTurn } from '../math/quaternion.js'
import { copy } from '../math/vector.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const turn = new Float64Array(4)
const quat = new Float64Array(4)
const vector = new Float64Array(3)
const nearAngle = new Float64Array(1)

/**
 * The quaternion that turns by `angle` radians about `axis`, counter-clockwise when the axis points
 * at the viewer. The axis may have any length but zero.
 *
 * @throws RangeError if `axis` is zero, or an argument is not finite.
 */
export function fromAxisAngle<Out extends Numbers>(out: Out, axis: ReadonlyNumbers, angle: number): Out {
  if (!Number.isFinite(angle)) reject('angle', 'a finite number', angle)
  checkGiven('axis', axis)
  const x = axis[0]
  const y = axis[1]
  const z = axis[2]
  const squared = x * x + y * y + z * z
  if (!isOrdinary(squared)) return fromAxisAngle(out, readDirection(vector, 'axis', axis), angle)
  const scale = Math.sin(angle / 2) / Math.sqrt(squared)
  checkRoom(out, 4)
  out[0] = x * scale
  out[1] = y * scale
  out[2] = z * scale
  out[3] = Math.cos(angle / 2)
  return out
}

/** Writes the axis, and puts the angle in `turn[3]`. */
function splitOffAxis(outAxis: Numbers, q: ReadonlyNumbers): void {
  checkRoom(outAxis, 3, 'outAxis')
  checkGiven('q', q)
  const x = q[0]
  const y = q[1]
  const z = q[2]
  const w = q[3]
  const squared = x * x + y * y + z * z
  if (!(isOrdinary(squared) && w * w < 1e100)) {
    write(outAxis, toTurn(turn, readRotation(quat, 'q', q)), 3)
    return
  }
  const sine = Math.sqrt(squared)
  const scale = (w < 0 ? -1 : 1) / sine
  turn[3] = 2 * Math.atan(sine / Math.abs(w))
  outAxis[0] = x * scale
  outAxis[1] = y * scale
  outAxis[2] = z * scale
}

/**
 * Writes the unit axis of `q` and returns its angle, in [0, π]. With no rotation the axis is x.
 *
 * @throws RangeError if `q` is zero or not finite.
 */
export function toAxisAngle(outAxis: Numbers, q: ReadonlyNumbers): number {
  splitOffAxis(outAxis, q)
  return turn[3]
}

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
  nearAngle[0] = previousAngle
  splitNear(outAxis, q, previousAxis)
  return turn[3]
}

function splitNear(outAxis: Numbers, q: ReadonlyNumbers, previousAxis: ReadonlyNumbers): void {
  readDirection(vector, 'previousAxis', previousAxis)
  toTurn(turn, readRotation(quat, 'q', q))
  if (turn[3] < 1e-14) copy(turn, vector, 3)
  if (turn[0] * vector[0] + turn[1] * vector[1] + turn[2] * vector[2] < 0)
    for (let i = 0; i < 4; i++) turn[i] *= -1
  write(outAxis, turn, 3)
  turn[3] += 2 * Math.PI * Math.round((nearAngle[0] - turn[3]) / (2 * Math.PI))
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
