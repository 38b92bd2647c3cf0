import { readDirection, write } from '../arguments.js'
import { facing } from '../math/facing.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

export const FORWARD: ReadonlyNumbers = [0, 0, -1]
export const UP: ReadonlyNumbers = [0, 1, 0]

const unitDirection = new Float64Array(3)
const unitUp = new Float64Array(3)
const unitForward = new Float64Array(3)
const unitLocalUp = new Float64Array(3)
const quat = new Float64Array(4)

/**
 * The rotation that makes a body face along `direction`, with its top as near to `up` as that allows.
 * Looking straight along `up` still faces the right way.
 *
 * @param up - The direction that the top leans towards: +Y unless given.
 * @param forward - The body's front, in its own axes: −Z unless given.
 * @param localUp - The body's top, in its own axes: +Y unless given.
 * @throws RangeError if a vector is zero or not finite.
 */
export function lookAt<Out extends Numbers>(
  out: Out,
  direction: ReadonlyNumbers,
  up: ReadonlyNumbers = UP,
  forward: ReadonlyNumbers = FORWARD,
  localUp: ReadonlyNumbers = UP,
): Out {
  readDirection(unitDirection, 'direction', direction)
  readDirection(unitUp, 'up', up)
  readDirection(unitForward, 'forward', forward)
  readDirection(unitLocalUp, 'localUp', localUp)
  return write(out, facing(quat, unitDirection, unitUp, unitForward, unitLocalUp), 4)
}
