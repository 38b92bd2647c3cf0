import { isOrdinary, readDirection, readRotation } from '../arguments.js'
import { checkGiven } from '../checks.js'
import { toTurn } from '../math/quaternion.js'
import type { ReadonlyNumbers } from '../types.js'

const turn = new Float64Array(4)
const other = new Float64Array(4)

/** Puts the angle of `a⁻¹·b` in `turn[3]`. Its sine keeps the digits that the cosine alone loses. */
function separate(a: ReadonlyNumbers, b: ReadonlyNumbers): void {
  checkGiven('a', a)
  checkGiven('b', b)
  const ax = a[0]
  const ay = a[1]
  const az = a[2]
  const aw = a[3]
  const bx = b[0]
  const by = b[1]
  const bz = b[2]
  const bw = b[3]
  const x = aw * bx - ax * bw - (ay * bz - az * by)
  const y = aw * by - ay * bw - (az * bx - ax * bz)
  const z = aw * bz - az * bw - (ax * by - ay * bx)
  const w = aw * bw + ax * bx + ay * by + az * bz
  const sineSquared = x * x + y * y + z * z
  if (isOrdinary(sineSquared + w * w)) turn[3] = 2 * Math.atan(Math.sqrt(sineSquared) / Math.abs(w))
  else separate(readRotation(turn, 'a', a), readRotation(other, 'b', b))
}

/**
 * The angle of the shortest turn from `a` to `b`, in [0, π].
 *
 * @throws RangeError if a quaternion is zero or not finite.
 */
export function angleBetween(a: ReadonlyNumbers, b: ReadonlyNumbers): number {
  separate(a, b)
  return turn[3]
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
