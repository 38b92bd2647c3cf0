import { readDirection, readVector, write } from './arguments.js'
import { checkFinite } from './checks.js'
import { toRigidMatrix } from './math/basis.js'
import { fromTurn, ORIGIN, rotateAbout } from './math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

const pivot = new Float64Array(3)
const quat = new Float64Array(4)
const position = new Float64Array(3)
const matrix = new Float64Array(16)

function readTurn(point: ReadonlyNumbers, direction: ReadonlyNumbers): void {
  readVector(pivot, 'point', point)
  fromTurn(quat, readDirection(quat, 'direction', direction))
}

/**
 * The 4×4 matrix that turns by `angle` radians about the line through `point` along `direction`,
 * counter-clockwise when `direction` points at the viewer.
 *
 * @throws RangeError if `direction` is zero, or an argument is not finite.
 */
export function rotationMatrix<Out extends Numbers>(
  out: Out,
  point: ReadonlyNumbers,
  direction: ReadonlyNumbers,
  angle: number,
): Out {
  checkFinite('angle', angle)
  quat[3] = angle
  readTurn(point, direction)
  return write(out, toRigidMatrix(matrix, quat, rotateAbout(position, quat, ORIGIN, pivot)), 16)
}

/**
 * Turns the point `p` by `angle` radians about the line through `point` along `direction`.
 *
 * @throws RangeError if `direction` is zero, or an argument is not finite.
 */
export function rotatePoint<Out extends Numbers>(
  out: Out,
  p: ReadonlyNumbers,
  point: ReadonlyNumbers,
  direction: ReadonlyNumbers,
  angle: number,
): Out {
  checkFinite('angle', angle)
  quat[3] = angle
  readTurn(point, direction)
  readVector(position, 'p', p)
  return write(out, rotateAbout(position, quat, position, pivot), 3)
}
