import { readDirection, readRotation, readVector, write } from './arguments.js'
import { checkRoom, reject, show } from './checks.js'
import { fromTurn, identity, multiply, normalizeQuat, rotate, symmetricProduct } from './math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

const total = new Float64Array(4)
const step = new Float64Array(4)

function product(quats: readonly ReadonlyNumbers[], axesFollow: boolean): Float64Array {
  if (!(quats?.length > 0)) reject('quats', 'a list of at least one quaternion', quats)
  identity(total)
  for (let i = 0; i < quats.length; i++) {
    readRotation(step, 'quats', quats[i])
    if (axesFollow) multiply(total, total, step)
    else multiply(total, step, total)
  }
  normalizeQuat(total)
  return total
}

/**
 * The one rotation equal to `quats` applied in order, about axes that stay fixed in space.
 *
 * @throws RangeError if the list is empty, or a quaternion is zero or not finite.
 */
export function fixed<Out extends Numbers>(out: Out, quats: readonly ReadonlyNumbers[]): Out {
  return write(out, product(quats, false), 4)
}

/**
 * The one rotation equal to `quats` applied in order, each about an axis that the steps before it
 * have carried along, as in a robot arm. It equals `fixed` of the reversed list.
 *
 * @throws RangeError if the list is empty, or a quaternion is zero or not finite.
 */
export function follower<Out extends Numbers>(out: Out, quats: readonly ReadonlyNumbers[]): Out {
  return write(out, product(quats, true), 4)
}

/**
 * The semitangential compound of two rotations: the second acts about the mean of its fixed and its
 * follower axis, which makes the order of the two irrelevant. Three or more commute only for special
 * axes, such as mutually perpendicular ones, so fold a longer sequence in the order given.
 *
 * @throws RangeError if a quaternion is zero or not finite, or they are half turns about perpendicular axes.
 */
export function semitangential<Out extends Numbers>(out: Out, a: ReadonlyNumbers, b: ReadonlyNumbers): Out {
  if (!symmetricProduct(total, readRotation(total, 'a', a), readRotation(step, 'b', b))) {
    throw new RangeError(
      `${show(a)} and ${show(b)} are half turns about perpendicular axes, which have no semitangential compound.`,
    )
  }
  return write(out, total, 4)
}

/**
 * The Gibbs vector of `first` and then `second`, both Gibbs vectors about fixed axes. For follower
 * axes, swap them.
 *
 * @throws RangeError if a vector is not finite, or the compound is a half turn, which has no Gibbs vector.
 */
export function gibbs<Out extends Numbers>(out: Out, first: ReadonlyNumbers, second: ReadonlyNumbers): Out {
  readVector(total, 'first', first)[3] = 1
  readVector(step, 'second', second)[3] = 1
  normalizeQuat(total)
  normalizeQuat(step)
  if (Math.abs(multiply(total, step, total)[3]) < 1e-15) {
    throw new RangeError(
      `${show(first)} and ${show(second)} add up to a half turn, which has no Gibbs vector. Compose quaternions.`,
    )
  }
  for (let i = 0; i < 3; i++) total[i] /= total[3]
  return write(out, total, 3)
}

const carried = new Float64Array(3)

/**
 * For turns by `angles` about follower `axes`, writes the unit axis that each step really turns
 * about, once the steps before it have carried it along.
 *
 * @throws RangeError if the three lists are empty or differ in length, an axis is zero, or a number is not finite.
 */
export function followerAxes<Out extends readonly Numbers[]>(
  outAxes: Out,
  axes: readonly ReadonlyNumbers[],
  angles: ReadonlyNumbers,
): Out {
  if (!(axes?.length > 0)) reject('axes', 'a list of at least one axis', axes)
  if (angles?.length !== axes.length) reject('angles', `${axes.length} numbers, one for each axis`, angles)
  if (outAxes?.length !== axes.length) reject('outAxes', `${axes.length} arrays, one for each axis`, outAxes)
  for (let i = 0; i < axes.length; i++) {
    checkRoom(outAxes[i], 3, 'outAxes[i]')
    readDirection(step, 'axes', axes[i])
    if (!Number.isFinite(angles[i])) reject('angles', 'finite', angles)
  }
  identity(total)
  for (let i = 0; i < axes.length; i++) {
    readDirection(step, 'axes', axes[i])[3] = angles[i]
    write(outAxes[i], rotate(carried, total, step), 3)
    multiply(total, total, fromTurn(step, step))
  }
  return outAxes
}
