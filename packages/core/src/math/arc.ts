import { difference, fromTurn, multiply, normalizeQuat, toTurn } from './quaternion.js'
import { copy, cross, perpendicular } from './vector.js'

const chord = new Float64Array(3)
const turn = new Float64Array(4)

/** The shortest rotation between two unit vectors. `out` may not be an input. */
export function shortestArc(out: Float64Array, from: Float64Array, to: Float64Array): Float64Array {
  const cosine = from[0] * to[0] + from[1] * to[1] + from[2] * to[2]
  // Crossing with the short chord keeps every digit near 0 and near π.
  const side = cosine < 0 ? 1 : -1
  for (let i = 0; i < 3; i++) chord[i] = to[i] + side * from[i]
  cross(out, from, chord)
  out[3] = cosine < 0 ? (chord[0] * chord[0] + chord[1] * chord[1] + chord[2] * chord[2]) / 2 : 1 + cosine
  if (out[3] < 1e-30) perpendicular(out, from)[3] = 0
  normalizeQuat(out)
  return out
}

/** Turns `q`, in place, towards `target` by at most `maxAngle[0]`. */
export function approach(q: Float64Array, target: Float64Array, maxAngle: Float64Array): Float64Array {
  if (toTurn(turn, difference(turn, q, target))[3] <= maxAngle[0]) return copy(q, target, 4)
  turn[3] = maxAngle[0]
  return multiply(q, q, fromTurn(turn, turn))
}

/** Slerps the unit quaternion `q`, in place, the share `t[0]` of the way to `target`. */
export function slide(q: Float64Array, target: Float64Array, t: Float64Array): Float64Array {
  toTurn(turn, difference(turn, q, target))[3] *= t[0]
  return multiply(q, q, fromTurn(turn, turn))
}
