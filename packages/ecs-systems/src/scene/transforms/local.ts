/** The pose in the parent's space. Setting part of a jointed entity's pose moves its rest pose to match. */
import type { EntityId, World } from 'bitecs'
import { readRotation, readVector, write } from '#core/arguments.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import { loadPose, storePose } from '../poses/local-pose.js'
import { poseMatrix } from '../poses/world-frame.js'
import { createPose, POSITION, type Pose, ROTATION, SCALE } from '../state/pose.js'
import { sceneOf } from '../state/scene.js'
import { slotOf } from '../state/slots.js'

const pose = /* @__PURE__ */ createPose()
const matrix = new Float64Array(16)

function current(world: World, eid: EntityId): Pose {
  const scene = sceneOf(world)
  return loadPose(pose, scene, slotOf(scene, eid))
}

function assign(world: World, eid: EntityId, part: number): void {
  const scene = sceneOf(world)
  storePose(scene, slotOf(scene, eid), pose, part)
}

/** The position in the parent's space. */
export function getPosition<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  return write(out, current(world, eid).position, 3)
}

/** The unit quaternion of the rotation in the parent's space. */
export function getRotation<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  return write(out, current(world, eid).rotation, 4)
}

/** The scale along the entity's own axes. */
export function getScale<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  return write(out, current(world, eid).scale, 3)
}

/** The 4×4 matrix from the entity's space to its parent's. */
export function getLocalMatrix<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  return write(out, poseMatrix(matrix, current(world, eid)), 16)
}

/** Sets the position in the parent's space. */
export function setPosition(world: World, eid: EntityId, position: ReadonlyNumbers): void {
  readVector(pose.position, 'position', position)
  assign(world, eid, POSITION)
}

/** Sets the rotation in the parent's space from a quaternion of any length but zero. It stops a tween. */
export function setRotation(world: World, eid: EntityId, rotation: ReadonlyNumbers): void {
  readRotation(pose.rotation, 'rotation', rotation)
  assign(world, eid, ROTATION)
}

/** Sets the scale along the entity's own axes. Zero and negative numbers are allowed. */
export function setScale(world: World, eid: EntityId, scale: ReadonlyNumbers): void {
  readVector(pose.scale, 'scale', scale)
  assign(world, eid, SCALE)
}
