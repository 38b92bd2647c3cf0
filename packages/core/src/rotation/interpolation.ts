import { readRotation, write, writeFinite } from '../arguments.js'
import { checkFinite, reject } from '../checks.js'
import { approach } from '../math/arc.js'
import { fromTurn, toTurn } from '../math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const start = new Float64Array(4)
const chord = new Float64Array(4)

/**
 * Turns from `a` to `b` the short way, at constant speed. A `t` outside [0, 1] goes on along the arc.
 *
 * @throws RangeError if a quaternion is zero, or an argument is not finite.
 */
export function slerp<Out extends Numbers>(out: Out, a: ReadonlyNumbers, b: ReadonlyNumbers, t: number): Out {
  readRotation(start, 'a', a)
  readRotation(chord, 'b', b)
  const side =
    start[0] * chord[0] + start[1] * chord[1] + start[2] * chord[2] + start[3] * chord[3] < 0 ? -1 : 1
  let squared = 0
  for (let i = 0; i < 4; i++) {
    chord[i] = side * chord[i] - start[i]
    squared += chord[i] * chord[i]
  }
  // The chord keeps every digit of a small angle, where the arc cosine of the dot product keeps half.
  const halfChord = Math.sqrt(squared) / 2
  const angle = t * (2 * Math.asin(halfChord))
  if (!Number.isFinite(t) || !Number.isFinite(angle)) reject('t', 'a finite number', t)
  const alongChord = halfChord > 0 ? Math.sin(angle) / (2 * halfChord * Math.sqrt(1 - squared / 4)) : 0
  const alongStart = Math.cos(angle) + (alongChord * squared) / 2
  for (let i = 0; i < 4; i++) start[i] = alongStart * start[i] + alongChord * chord[i]
  return write(out, start, 4)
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
  return write(out, approach(readRotation(start, 'from', from), readRotation(chord, 'to', to), amount), 4)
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
