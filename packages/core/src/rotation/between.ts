import { isOrdinary, readDirection, readVector, write } from '../arguments.js'
import { checkFinite, checkGiven, checkRoom } from '../checks.js'
import { shortestArc } from '../math/arc.js'
import { fromTurn, multiply } from '../math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const start = new Float64Array(3)
const end = new Float64Array(4)
const quat = new Float64Array(4)
const whole = new Float64Array(3)
const lengths = new Float64Array(2)

/** Apart from `between`, which is within a few bytes of the largest function that V8 inlines. */
function writeTwistedArc<Out extends Numbers>(out: Out, from: ReadonlyNumbers, to: ReadonlyNumbers): Out {
  shortestArc(quat, readDirection(start, 'from', from), readDirection(end, 'to', to))
  return write(out, end[3] === 0 ? quat : multiply(quat, fromTurn(end, end), quat), 4)
}

/**
 * The rotation that takes the direction `from` to the direction `to`: the shortest arc, and then
 * `twist` radians about `to`. For opposite directions the arc is about the perpendicular axis that is
 * nearest x, or nearest z if they lie near x.
 *
 * @throws RangeError if a direction is zero, or an argument is not finite.
 */
export function between<Out extends Numbers>(
  out: Out,
  from: ReadonlyNumbers,
  to: ReadonlyNumbers,
  twist = 0,
): Out {
  checkGiven('from', from)
  checkGiven('to', to)
  const ax = from[0]
  const ay = from[1]
  const az = from[2]
  const bx = to[0]
  const by = to[1]
  const bz = to[2]
  const size = Math.sqrt((ax * ax + ay * ay + az * az) * (bx * bx + by * by + bz * bz))
  const w = size + (ax * bx + ay * by + az * bz)
  // Near opposite directions that sum cancels, and needs the careful way.
  if (twist !== 0 || !isOrdinary(size) || w < 0.1 * size) {
    checkFinite('twist', twist)
    end[3] = twist
    return writeTwistedArc(out, from, to)
  }
  const x = ay * bz - az * by
  const y = az * bx - ax * bz
  const z = ax * by - ay * bx
  const scale = 1 / Math.sqrt(x * x + y * y + z * z + w * w)
  checkRoom(out, 4)
  out[0] = x * scale
  out[1] = y * scale
  out[2] = z * scale
  out[3] = w * scale
  return out
}

function measure(index: number, name: string, v: ReadonlyNumbers, unit: Float64Array): Float64Array {
  readDirection(unit, name, v)
  readVector(whole, name, v)
  lengths[index] = whole[0] * unit[0] + whole[1] * unit[1] + whole[2] * unit[2]
  return unit
}

/**
 * Writes the shortest rotation from `from` to `to`, and returns the ratio of their lengths. Turning
 * `from` and scaling it by that gives `to`.
 *
 * @throws RangeError if a vector is zero or not finite.
 */
export function betweenWithScale(out: Numbers, from: ReadonlyNumbers, to: ReadonlyNumbers): number {
  write(out, shortestArc(quat, measure(0, 'from', from, start), measure(1, 'to', to, end)), 4)
  return lengths[1] / lengths[0]
}
