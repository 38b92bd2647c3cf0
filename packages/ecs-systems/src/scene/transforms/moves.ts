/** Moves and turns that start from an entity's current pose. */
import type { EntityId, World } from 'bitecs'
import { readDirection, readRotation, readVector } from '#core/arguments.js'
import { checkFinite } from '#core/checks.js'
import { transformVector } from '#core/math/matrix.js'
import { multiply, rotate as rotateVector } from '#core/math/quaternion.js'
import { add } from '#core/math/vector.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { applyMotion, createMotion, mapLine } from '../poses/line-motion.js'
import { loadPose, storePose } from '../poses/local-pose.js'
import { LOCAL, PARENT, type Space, spaceChange, spaceCode, WORLD } from '../poses/spaces.js'
import {
  createOrientation,
  flattened,
  loadOrientation,
  loadParentOrientation,
  toLocalRotation,
} from '../poses/world-frame.js'
import { createPose, POSITION, ROTATION } from '../state/pose.js'
import { sceneOf } from '../state/scene.js'
import { sceneSlot } from '../state/slots.js'

const pose = /* @__PURE__ */ createPose()
const motion = /* @__PURE__ */ createMotion()
const orientation = /* @__PURE__ */ createOrientation()
const step = new Float64Array(4)

/**
 * Moves an entity by `offset`. In `'local'` space it goes along its own axes, unaffected by its own scale.
 *
 * @throws RangeError if `offset` is not finite, or is in the world and an ancestor has a scale of zero.
 */
export function translate(
  world: World,
  eid: EntityId,
  offset: ReadonlyNumbers,
  space: Space = 'parent',
): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const code = spaceCode('space', space)
  readVector(step, 'offset', offset)
  loadPose(pose, scene, slot)
  if (code === LOCAL) rotateVector(step, pose.rotation, step)
  if (code === WORLD) transformVector(step, spaceChange(scene, slot, WORLD, PARENT), step)
  add(pose.position, pose.position, step)
  storePose(scene, slot, pose, POSITION)
}

/**
 * Turns an entity where it stands by the quaternion `rotation`, whose axis is in `space`.
 *
 * @throws RangeError if `rotation` is zero or not finite.
 */
export function rotate(
  world: World,
  eid: EntityId,
  rotation: ReadonlyNumbers,
  space: Space = 'parent',
): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const code = spaceCode('space', space)
  readRotation(step, 'rotation', rotation)
  loadPose(pose, scene, slot)
  if (code === LOCAL) multiply(pose.rotation, pose.rotation, step)
  else if (code === PARENT) multiply(pose.rotation, step, pose.rotation)
  else {
    multiply(step, step, loadOrientation(orientation, scene, slot))
    toLocalRotation(pose.rotation, loadParentOrientation(orientation, scene, slot), step)
  }
  storePose(scene, slot, pose, ROTATION)
}

/**
 * Rotates an entity about a line, changing its position and its rotation. The line stays where it is.
 *
 * Positive angles are counter-clockwise when `direction` points at the viewer. For a turn that
 * repeats every frame use `addJoint`, which cannot drift.
 *
 * @param space - The space that `point` and `direction` are given in.
 * @throws RangeError if `direction` is zero, or an argument is not finite.
 */
export function rotateAboutLine(
  world: World,
  eid: EntityId,
  point: ReadonlyNumbers,
  direction: ReadonlyNumbers,
  angle: number,
  space: Space = 'parent',
): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const change = spaceChange(scene, slot, spaceCode('space', space), PARENT)
  checkFinite('angle', angle)
  readVector(motion.point, 'point', point)
  readDirection(motion.turn, 'direction', direction)[3] = angle
  if (!mapLine(motion, change)) throw flattened(eid)
  loadPose(pose, scene, slot)
  applyMotion(pose.position, pose.rotation, motion)
  storePose(scene, slot, pose, POSITION | ROTATION)
}
