import { isOrdinary, readRotation, write, writeFinite } from '../arguments.js'
import { checkFinite, checkGiven, checkRoom, reject } from '../checks.js'
import { approach } from '../math/arc.js'
import { fromTurn, toTurn } from '../math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const start = new Float64Array(4)
const end = new Float64Array(4)

/**
 * Turns from `a` to `b` the short way, at constant speed. A `t` outside [0, 1] goes on along the arc.
 *
 * @throws RangeError if a quaternion is zero, or an argument is not finite.
 */
export function slerp<Out extends Numbers>(out: Out, a: ReadonlyNumbers, b: ReadonlyNumbers, t: number): Out {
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
  const squaredA = ax * ax + ay * ay + az * az + aw * aw
  if (!(isOrdinary(squaredA) && isOrdinary(bx * bx + by * by + bz * bz + bw * bw))) {
    return slerp(out, readRotation(start, 'a', a), readRotation(end, 'b', b), t)
  }
  // The part of `b` at right angles to `a` keeps every digit of a small angle, where an arc cosine keeps half.
  const along = (ax * bx + ay * by + az * bz + aw * bw) / squaredA
  const x = bx - along * ax
  const y = by - along * ay
  const z = bz - along * az
  const w = bw - along * aw
  const across = Math.sqrt(x * x + y * y + z * z + w * w)
  const length = Math.sqrt(squaredA)
  const angle = t * Math.atan(across / (along * length))
  if (!Number.isFinite(t) || !Number.isFinite(angle)) reject('t', 'a finite number', t)
  const cosine = Math.cos(angle) / length
  const sine = across > 0 ? Math.sin(angle) / across : 0
  checkRoom(out, 4)
  out[0] = cosine * ax + sine * x
  out[1] = cosine * ay + sine * y
  out[2] = cosine * az + sine * z
  out[3] = cosine * aw + sine * w
  return out
}

const amount = new Float64Array(1)

/**
 * Turns from `from` towards `to` the short way, by `maxAngle` radians or until it is there.
 *
 * @throws RangeError if a quaternion is zero or not finite, or `maxAngle` is negative.
 */
export function towards<Out extends Numbers>(
  out: Out,
  from: ReadonlyNumbers,
  to: ReadonlyNumbers,
  maxAngle: number,
): Out {
  if (!(typeof maxAngle === 'number' && maxAngle >= 0)) reject('maxAngle', '0 or more', maxAngle)
  amount[0] = maxAngle
  return write(out, approach(readRotation(start, 'from', from), readRotation(end, 'to', to), amount), 4)
}

/**
 * The rotation about the axis of `q` by `exponent` times its angle, which is taken in [0, π].
 *
 * @throws RangeError if `q` is zero, or an argument is not finite.
 */
export function power<Out extends Numbers>(out: Out, q: ReadonlyNumbers, exponent: number): Out {
  checkFinite('exponent', exponent)
  toTurn(start, readRotation(start, 'q', q))[3] *= exponent
  return writeFinite(out, fromTurn(start, start), 4)
}
