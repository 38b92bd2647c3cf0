/** The split of a rotation into a twist about an axis and then a swing of that axis. */
import { readDirection, readRotation, write } from '../arguments.js'
import { checkFinite, checkRoom } from '../checks.js'
import { checkSwingTwist, limit, split, twistOf } from '../math/swing-twist.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const quat = new Float64Array(4)
const swing = new Float64Array(4)
const twist = new Float64Array(4)
const direction = new Float64Array(3)
const limits = new Float64Array(6)

/**
 * The signed twist of any rotation about `axis`, in (−π, π].
 *
 * @throws RangeError if `q` or `axis` is zero or not finite.
 */
export function twistAngle(q: ReadonlyNumbers, axis: ReadonlyNumbers): number {
  return twistOf(twist, readRotation(quat, 'q', q), readDirection(direction, 'axis', axis))[3]
}

/**
 * Splits `q` into `swing · twist`: a twist about `axis`, and then the shortest arc that takes `axis`
 * where `q` does.
 *
 * @throws RangeError if `q` or `axis` is zero or not finite.
 */
export function swingTwist(
  outSwing: Numbers,
  outTwist: Numbers,
  q: ReadonlyNumbers,
  axis: ReadonlyNumbers,
): void {
  checkRoom(outSwing, 4, 'outSwing')
  checkRoom(outTwist, 4, 'outTwist')
  split(swing, twist, readRotation(quat, 'q', q), readDirection(direction, 'axis', axis))
  write(outSwing, swing, 4)
  write(outTwist, twist, 4)
}

/**
 * Brings `q` within a cone and a range of twist, as a shoulder is. A twist outside its range goes to
 * the nearer end.
 *
 * @param maxSwing - How far `axis` may be turned away from itself, in radians.
 * @throws RangeError if `q` or `axis` is zero, an argument is not finite, or the limits are out of order.
 */
export function limitSwingTwist<Out extends Numbers>(
  out: Out,
  q: ReadonlyNumbers,
  axis: ReadonlyNumbers,
  maxSwing: number,
  minTwist: number = -Math.PI,
  maxTwist: number = Math.PI,
): Out {
  checkFinite('maxSwing', maxSwing)
  checkFinite('minTwist', minTwist)
  checkFinite('maxTwist', maxTwist)
  limits[3] = maxSwing
  limits[4] = minTwist
  limits[5] = maxTwist
  checkSwingTwist(readDirection(limits, 'axis', axis))
  limit(readRotation(quat, 'q', q), limits)
  return write(out, quat, 4)
}
