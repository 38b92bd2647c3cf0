/** The rotation in the parent's space, in the forms that people type. All angles are in radians. */
import type { EntityId, World } from 'bitecs'
import { fromQuat, type Order, toQuat } from '#core/euler.js'
import { fromAxisAngle, toAxisAngle } from '#core/rotation/axis-angle.js'
import { twistAngle } from '#core/rotation/twist.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import { sceneOf } from '../state/scene.js'
import { getRotation, setRotation } from './local.js'

const Z_AXIS: ReadonlyNumbers = [0, 0, 1]
const quat = new Float64Array(4)
const single = new Float32Array(4)

/** Sets the rotation from Euler angles: upper case for axes that turn with the body, lower case for fixed ones. */
export function setEuler(world: World, eid: EntityId, angles: ReadonlyNumbers, order: Order): void {
  setRotation(world, eid, toQuat(quat, angles, order))
}

/** The rotation as Euler angles. Pass the last ones as `near` to keep them from jumping. */
export function getEuler<Out extends Numbers>(
  out: Out,
  world: World,
  eid: EntityId,
  order: Order,
  near?: ReadonlyNumbers,
): Out {
  // The array's type tells `fromQuat` how much rounding a gimbal lock may hide behind.
  return fromQuat(
    out,
    getRotation(sceneOf(world).storage.precision === 'f32' ? single : quat, world, eid),
    order,
    near,
  )
}

/** Sets the rotation to `angle` about `axis`, which may have any length but zero. */
export function setAxisAngle(world: World, eid: EntityId, axis: ReadonlyNumbers, angle: number): void {
  setRotation(world, eid, fromAxisAngle(quat, axis, angle))
}

/** Writes the unit axis of the rotation, and returns its angle in [0, π]. */
export function getAxisAngle(outAxis: Numbers, world: World, eid: EntityId): number {
  return toAxisAngle(outAxis, getRotation(quat, world, eid))
}

/** Sets the rotation to a 2D angle: about z, from x towards y. */
export function setAngle(world: World, eid: EntityId, angle: number): void {
  setAxisAngle(world, eid, Z_AXIS, angle)
}

/** The 2D angle, in (−π, π]: the rotation's twist about z. */
export function getAngle(world: World, eid: EntityId): number {
  return twistAngle(getRotation(quat, world, eid), Z_AXIS)
}
