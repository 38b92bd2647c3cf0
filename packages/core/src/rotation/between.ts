import { readDirection, readVector, write } from '../arguments.js'
import { checkFinite } from '../checks.js'
import { shortestArc } from '../math/arc.js'
import { fromTurn, multiply } from '../math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const start = new Float64Array(3)
const end = new Float64Array(4)
const quat = new Float64Array(4)
const whole = new Float64Array(3)
const lengths = new Float64Array(2)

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
  shortestArc(quat, readDirection(start, 'from', from), readDirection(end, 'to', to))
  if (twist !== 0) {
    checkFinite('twist', twist)
    end[3] = twist
    multiply(quat, fromTurn(end, end), quat)
  }
  return write(out, quat, 4)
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
