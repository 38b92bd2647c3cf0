/** Moves and turns that start from an entity's current pose. */
import type { EntityId, World } from 'bitecs'
import { readDirection, readPairOrVector, readRotation } from '#core/arguments.js'
import { checkFinite } from '#core/checks.js'
import { transformVector } from '#core/math/matrix.js'
import { multiply, rotate as rotateVector } from '#core/math/quaternion.js'
import { add } from '#core/math/vector.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { loadWorldOrientation, turningParent } from '../poses/climb.js'
import { applyMotion, createMotion, mapLine } from '../poses/line-motion.js'
import { loadPose, storePose } from '../poses/local-pose.js'
import { loadPosition, loadRotation, storePosition, storeRotation } from '../poses/pose-parts.js'
import { LOCAL, PARENT, type Space, spaceChange, spaceCode, WORLD } from '../poses/spaces.js'
import { createOrientation, flattened, toLocalRotation } from '../poses/world-frame.js'
import { createPose, POSITION, ROTATION } from '../state/pose.js'
import { sceneOf } from '../state/scene.js'
import { sceneSlot } from '../state/slots.js'

const pose = /* @__PURE__ */ createPose()
const motion = /* @__PURE__ */ createMotion()
const orientation = /* @__PURE__ */ createOrientation()
const step = new Float64Array(4)

/**
 * Moves an entity by `offset`, whose z is 0 unless given.
 * In `'local'` space it goes along its own axes, unaffected by its own scale.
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
  readPairOrVector(step, 'offset', offset)
  if (code === LOCAL) rotateVector(step, loadRotation(pose, scene, slot), step)
  if (code === WORLD) transformVector(step, spaceChange(scene, slot, WORLD, PARENT), step)
  add(pose.position, loadPosition(pose, scene, slot), step)
  storePosition(scene, slot, pose)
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
  loadRotation(pose, scene, slot)
  if (code === LOCAL) multiply(pose.rotation, pose.rotation, step)
  else if (code === PARENT) multiply(pose.rotation, step, pose.rotation)
  else {
    // The turn as the parent sees it, which takes one climb.
    multiply(step, step, loadWorldOrientation(orientation, scene, turningParent(scene, slot)))
    multiply(pose.rotation, toLocalRotation(step, orientation, step), pose.rotation)
  }
  storeRotation(scene, slot, pose)
}

/**
 * Rotates an entity about a line, changing its position and its rotation. The line stays where it is.
 *
 * Positive angles are counter-clockwise when `direction` points at the viewer. For a turn that
 * repeats every frame use `addJoint`, which cannot drift.
 *
 * @param point - A point of the line, whose z is 0 unless given.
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
  const code = spaceCode('space', space)
  const change = code === PARENT ? null : spaceChange(scene, slot, code, PARENT)
  checkFinite('angle', angle)
  readPairOrVector(motion.point, 'point', point)
  readDirection(motion.turn, 'direction', direction)[3] = angle
  if (change && !mapLine(motion, change)) throw flattened(eid)
  loadPose(pose, scene, slot)
  applyMotion(pose.position, pose.rotation, motion)
  storePose(scene, slot, pose, POSITION | ROTATION)
}
