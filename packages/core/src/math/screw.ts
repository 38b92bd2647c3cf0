import { difference, fromTurn, multiply, rotate, rotateBack, toTurn } from './quaternion.js'
import { add, subtract } from './vector.js'

const turn = new Float64Array(4)
const quat = new Float64Array(4)
const shift = new Float64Array(3)

/** Moves a rigid pose, in place, the share `t[0]` of the way to another along their screw. */
export function followScrew(
  rotation: Float64Array,
  position: Float64Array,
  endRotation: Float64Array,
  endPosition: Float64Array,
  t: Float64Array,
): void {
  const angle = toTurn(turn, difference(turn, rotation, endRotation))[3]
  rotateBack(shift, rotation, subtract(shift, endPosition, position))
  // The slide grows evenly. The rest is a chord of the circle about the line, which needs no point of the line.
  const slide = shift[0] * turn[0] + shift[1] * turn[1] + shift[2] * turn[2]
  const chord = angle > 1e-100 ? Math.sin((t[0] * angle) / 2) / Math.sin(angle / 2) : t[0]
  for (let i = 0; i < 3; i++) shift[i] = chord * (shift[i] - slide * turn[i]) + t[0] * slide * turn[i]
  turn[3] = ((t[0] - 1) * angle) / 2
  rotate(shift, fromTurn(quat, turn), shift)
  add(position, position, rotate(shift, rotation, shift))
  turn[3] = t[0] * angle
  multiply(rotation, rotation, fromTurn(quat, turn))
}
