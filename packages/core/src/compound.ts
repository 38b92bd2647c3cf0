import { readRotation, write } from './arguments.js'
import { reject } from './checks.js'
import { identity, multiply, normalizeQuat } from './math/quaternion.js'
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
