import { readDirection, readRotation, write } from '../arguments.js'
import { checkFinite } from '../checks.js'
import { fromTurn, toTurn } from '../math/quaternion.js'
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
