/**
 * A base that the solver may move, by a shift and a rotation vector. Both are in its parent's space, where
 * any such move is a pose that it can have, however the parent is stretched or mirrored.
 */

import { transformPoint, transformVector } from '#core/math/matrix.js'
import { conjugate, exp, multiply, normalizeQuat, rotate } from '#core/math/quaternion.js'
import { rateToVelocity } from '#core/math/tangent.js'
import { add, copy, cross, subtract } from '#core/math/vector.js'
import { loadPose, storePose } from '../../../scene/poses/local-pose.js'
import {
  createOrientation,
  invertFrame,
  loadParentMatrix,
  loadParentOrientation,
  reflect,
} from '../../../scene/poses/world-frame.js'
import { createPose, POSITION, type Pose, ROTATION } from '../../../scene/state/pose.js'
import type { Scene } from '../../../scene/state/scene.js'

export const FREEDOMS = 6

export interface FloatingBase {
  floats: boolean
  /** The local pose that the move starts from. */
  readonly start: Pose
  readonly toWorld: Float64Array
  readonly toParent: Float64Array
  readonly parentOrientation: Float64Array
  /** Written by `placeBase`: the new position, and the turn as a vector, as a quaternion and in the world. */
  readonly position: Float64Array
  readonly vector: Float64Array
  readonly turn: Float64Array
  readonly worldTurn: Float64Array
}

const pose = /* @__PURE__ */ createPose()
const lever = new Float64Array(3)
const rate = new Float64Array(4)
const quat = new Float64Array(4)

export function createFloatingBase(): FloatingBase {
  const numbers = (length: number): Float64Array => new Float64Array(length)
  return {
    floats: false,
    start: createPose(),
    toWorld: numbers(16),
    toParent: numbers(16),
    parentOrientation: createOrientation(),
    position: numbers(3),
    vector: numbers(3),
    turn: numbers(4),
    worldTurn: numbers(4),
  }
}

export function releaseBase(base: FloatingBase, scene: Scene, slot: number): void {
  invertFrame(base.toParent, loadParentMatrix(base.toWorld, scene, slot), scene, slot)
  loadParentOrientation(base.parentOrientation, scene, slot)
  loadPose(base.start, scene, slot)
  base.floats = true
}

/** Takes the move from the last six of `values`. */
export function placeBase(base: FloatingBase, values: Float64Array): void {
  const { parentOrientation, worldTurn } = base
  const first = values.length - FREEDOMS
  for (let i = 0; i < 3; i++) {
    base.position[i] = base.start.position[i] + values[first + i]
    base.vector[i] = values[first + 3 + i]
  }
  multiply(worldTurn, parentOrientation, reflect(quat, parentOrientation, exp(base.turn, base.vector)))
  multiply(worldTurn, worldTurn, conjugate(quat, parentOrientation))
}

/** Carries a tip's world position and rotation along with the move. */
export function carryTip(base: FloatingBase, position: Float64Array, rotation: Float64Array): void {
  subtract(lever, transformPoint(lever, base.toParent, position), base.start.position)
  transformPoint(position, base.toWorld, add(lever, rotate(lever, base.turn, lever), base.position))
  multiply(rotation, base.worldTurn, rotation)
}

/** Carries a velocity and an angular velocity along with the move. */
export function carryVelocity(base: FloatingBase, linear: Float64Array, angular: Float64Array): void {
  rotate(linear, base.turn, transformVector(linear, base.toParent, linear))
  transformVector(linear, base.toWorld, linear)
  rotate(angular, base.worldTurn, angular)
}

/** The velocities that one of the six freedoms gives a tip at `position`, in the world. */
export function differentiateBase(
  linear: Float64Array,
  angular: Float64Array,
  base: FloatingBase,
  freedom: number,
  position: Float64Array,
): void {
  for (let i = 0; i < 3; i++) {
    linear[i] = i === freedom ? 1 : 0
    rate[i] = i + 3 === freedom ? 1 : 0
  }
  rotate(rate, base.turn, rateToVelocity(rate, base.vector, rate))
  subtract(lever, transformPoint(lever, base.toParent, position), base.position)
  transformVector(linear, base.toWorld, add(linear, linear, cross(quat, rate, lever)))
  rotate(angular, base.parentOrientation, reflect(rate, base.parentOrientation, rate))
}

/** Writes the move that was last placed to the entity. */
export function storeBase(base: FloatingBase, scene: Scene, slot: number): void {
  copy(pose.position, base.position, 3)
  copy(pose.scale, base.start.scale, 3)
  normalizeQuat(multiply(pose.rotation, base.turn, base.start.rotation))
  storePose(scene, slot, pose, POSITION | ROTATION)
}
