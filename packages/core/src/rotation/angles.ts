import { readDirection, readRotation } from '../arguments.js'
import { difference, toTurn } from '../math/quaternion.js'
import type { ReadonlyNumbers } from '../types.js'

const turn = new Float64Array(4)
const other = new Float64Array(4)

/**
 * The angle of the shortest turn from `a` to `b`, in [0, π].
 *
 * @throws RangeError if a quaternion is zero or not finite.
 */
export function angleBetween(a: ReadonlyNumbers, b: ReadonlyNumbers): number {
  return toTurn(turn, difference(turn, readRotation(turn, 'a', a), readRotation(other, 'b', b)))[3]
}

/**
 * The angle of `q`, a rotation about `axis` or its opposite, signed as seen along `axis`, in (−π, π].
 * For a rotation about some other axis, use `twistAngle`.
 *
 * @throws RangeError if `q` or `axis` is zero or not finite.
 */
export function angleAbout(q: ReadonlyNumbers, axis: ReadonlyNumbers): number {
  toTurn(turn, readRotation(turn, 'q', q))
  readDirection(other, 'axis', axis)
  const opposite = turn[0] * other[0] + turn[1] * other[1] + turn[2] * other[2] < 0
  return opposite && turn[3] < Math.PI ? 0 - turn[3] : turn[3]
}
