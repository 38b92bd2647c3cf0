/** What a vector gains, beyond its new direction, when it is turned about an axis. */
import { readDirection } from '../arguments.js'
import { checkFinite } from '../checks.js'
import type { ReadonlyNumbers } from '../types.js'

const direction = new Float64Array(3)
const turn = new Float64Array(4)
/** The twist, and the part of it that is the turn's own component along the vector. */
const parts = new Float64Array(2)

function slew(vector: ReadonlyNumbers, axis: ReadonlyNumbers): Float64Array {
  readDirection(direction, 'vector', vector)
  readDirection(turn, 'axis', axis)
  const along = direction[0] * turn[0] + direction[1] * turn[1] + direction[2] * turn[2]
  const laps = Math.round(turn[3] / (2 * Math.PI))
  const half = turn[3] / 2 - Math.PI * laps
  parts[0] =
    2 * Math.atan2(along * Math.sin(half), Math.abs(Math.cos(half))) + (along < 0 ? -2 : 2) * Math.PI * laps
  parts[1] = along * turn[3]
  return parts
}

/**
 * The roll that `vector` gains about itself when turned by `angle` about `axis`, compared with taking
 * the shortest arc to the same place. It is continuous in `angle`, except that a vector at right
 * angles to the axis gains a whole turn at once as it passes the half turn.
 *
 * @throws RangeError if `vector` or `axis` is zero, or an argument is not finite.
 */
export function slewTwist(vector: ReadonlyNumbers, axis: ReadonlyNumbers, angle: number): number {
  checkFinite('angle', angle)
  turn[3] = angle
  return slew(vector, axis)[0]
}

/**
 * The signed area, on the unit sphere, between the path of `vector` as it turns by `angle` about
 * `axis` and the shortest arc back to its start.
 *
 * @throws RangeError if `vector` or `axis` is zero, or an argument is not finite.
 */
export function slewSolidAngle(vector: ReadonlyNumbers, axis: ReadonlyNumbers, angle: number): number {
  checkFinite('angle', angle)
  turn[3] = angle
  return slew(vector, axis)[0] - parts[1]
}
