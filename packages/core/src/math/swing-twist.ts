/** `q = swing · twist`: first a twist about a unit axis, then a swing about an axis at right angles to it. */
import { reject } from '../checks.js'
import { conjugate, fromTurn, multiply, toTurn } from './quaternion.js'

const turn = new Float64Array(4)
const swing = new Float64Array(4)
const twist = new Float64Array(4)

/** Writes the axis, and the twist angle in (−π, π], as a turn. A swing of a half turn has no twist. */
export function twistOf(out: Float64Array, q: Float64Array, axis: Float64Array): Float64Array {
  const along = q[0] * axis[0] + q[1] * axis[1] + q[2] * axis[2]
  const undecided = Math.abs(along) + Math.abs(q[3]) < 1e-15
  const angle = undecided ? 0 : 2 * Math.atan2(q[3] < 0 ? -along : along, Math.abs(q[3]))
  for (let i = 0; i < 3; i++) out[i] = axis[i]
  out[3] = angle <= -Math.PI ? Math.PI : angle + 0
  return out
}

export function split(
  outSwing: Float64Array,
  outTwist: Float64Array,
  q: Float64Array,
  axis: Float64Array,
): void {
  fromTurn(outTwist, twistOf(turn, q, axis))
  multiply(outSwing, q, conjugate(outSwing, outTwist))
}

/** Throws unless the three angles after the axis in `values` are valid limits. */
export function checkSwingTwist(values: Float64Array): void {
  if (!(values[3] >= 0)) reject('maxSwing', '0 or more', values[3])
  if (values[4] > values[5]) reject('minTwist', `no more than \`maxTwist\` (${values[5]})`, values[4])
}

/**
 * Brings `q`, in place, within `limit`: a unit axis, the largest swing, and the least and the largest
 * twist. Returns false if it was within already.
 */
export function limit(q: Float64Array, limits: Float64Array): boolean {
  split(swing, twist, q, limits)
  // Measured from the middle of the range, so that the nearer end wins and the range may cross π.
  const middle = (limits[4] + limits[5]) / 2
  const reach = (limits[5] - limits[4]) / 2
  const offset = turn[3] - middle - 2 * Math.PI * Math.round((turn[3] - middle) / (2 * Math.PI))
  const overTwisted = Math.abs(offset) > reach
  if (overTwisted) {
    turn[3] = offset < 0 ? limits[4] : limits[5]
    fromTurn(twist, turn)
  }
  const overSwung = toTurn(turn, swing)[3] > limits[3]
  if (overSwung) {
    turn[3] = limits[3]
    fromTurn(swing, turn)
  }
  if (overTwisted || overSwung) multiply(q, swing, twist)
  return overTwisted || overSwung
}
