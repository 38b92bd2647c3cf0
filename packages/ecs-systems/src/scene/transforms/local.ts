/** The pose in the parent's space. Setting part of a jointed entity's pose moves its rest pose to match. */
import type { EntityId, World } from 'bitecs'
import { readPairOrVector, readRotation, readScale, write } from '#core/arguments.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import { loadVector } from '../../storage/access.js'
import { loadPose } from '../poses/local-pose.js'
import { loadPosition, loadRotation, storePosition, storeRotation, storeScale } from '../poses/pose-parts.js'
import { poseMatrix } from '../poses/world-frame.js'
import { createPose } from '../state/pose.js'
import { sceneOf } from '../state/scene.js'
import { slotOf } from '../state/slots.js'

const pose = /* @__PURE__ */ createPose()
const current = /* @__PURE__ */ createPose()
const matrix = new Float64Array(16)

/** The position in the parent's space. */
export function getPosition<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const scene = sceneOf(world)
  return write(out, loadPosition(pose, scene, slotOf(scene, eid)), 3)
}

/** The unit quaternion of the rotation in the parent's space. */
export function getRotation<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const scene = sceneOf(world)
  return write(out, loadRotation(pose, scene, slotOf(scene, eid)), 4)
}

/** The scale along the entity's own axes. */
export function getScale<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const scene = sceneOf(world)
  return write(out, loadVector(pose.scale, scene.columns.Scale, slotOf(scene, eid)), 3)
}

/** The 4×4 matrix from the entity's space to its parent's. */
export function getLocalMatrix<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const scene = sceneOf(world)
  return write(out, poseMatrix(matrix, loadPose(pose, scene, slotOf(scene, eid))), 16)
}

/** Sets the position in the parent's space. `[x, y]` leaves z as it is. */
export function setPosition(world: World, eid: EntityId, position: ReadonlyNumbers): void {
  const isPair = readPairOrVector(pose.position, 'position', position)
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  if (isPair) pose.position[2] = loadPosition(current, scene, slot)[2]
  storePosition(scene, slot, pose)
}

/** Sets the rotation in the parent's space from a quaternion of any length but zero. It stops a tween. */
export function setRotation(world: World, eid: EntityId, rotation: ReadonlyNumbers): void {
  readRotation(pose.rotation, 'rotation', rotation)
  const scene = sceneOf(world)
  storeRotation(scene, slotOf(scene, eid), pose)
}

/**
 * Sets the scale along the entity's own axes. One number scales all three, and `[x, y]` leaves z as it is.
 * Zero and negative numbers are allowed.
 */
export function setScale(world: World, eid: EntityId, scale: number | ReadonlyNumbers): void {
  const isPair = readScale(pose.scale, scale)
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  if (isPair) pose.scale[2] = scene.columns.Scale.z[slot]
  storeScale(scene, slot, pose)
}
