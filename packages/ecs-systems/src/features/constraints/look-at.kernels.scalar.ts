import { approach } from '#core/math/arc.js'
import { invert, transformPoint } from '#core/math/matrix.js'
import { conjugate, difference, multiply, normalizeQuat } from '#core/math/quaternion.js'
import { copy, normalize, subtract } from '#core/math/vector.js'
import { loadPose } from '../../scene/poses/local-pose.js'
import { createPose } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { type Aim, aimPose, createAim, looksAlongUp } from '../../scene/transforms/look-at.js'
import { loadQuat, loadVector, storeQuat } from '../../storage/access.js'
import type { QuaternionColumns, VectorColumns } from '../../storage/columns.js'
import { has, include, nextMember } from '../../storage/slot-set.js'
import type { LookAtKernelColumns } from './columns.js'
import { loadParentFrame, loadPlace } from './frames.js'
import { steer } from './steering.js'
import { loadLimits } from './swing-twist.kernels.scalar.js'
import {
  chooseSide,
  clearQuat,
  noteShown,
  recallBelow,
  shortenTurn,
  storeExactly,
  type Underlay,
} from './weights.js'

/** The columns of `LookAt` and `LookAtWeight` again, as vectors and quaternions. */
export type LookAtViews = LookAtKernelColumns &
  Readonly<Record<'up' | 'forward' | 'localUp', VectorColumns>> &
  Readonly<Record<'last' | 'lastTurn', QuaternionColumns>> &
  Underlay

const aim = /* @__PURE__ */ createAim()
const pose = /* @__PURE__ */ createPose()
const matrix = new Float64Array(16)
const toParent = new Float64Array(16)
const offset = new Float64Array(3)
const rotation = new Float64Array(4)
const step = new Float64Array(1)
const reach = new Float64Array(1)
const limits = new Float64Array(6)
const below = new Float64Array(4)
const weight = new Float64Array(1)
const rest = new Float64Array(4)

export function noteStartRotations({
  LookAt,
  last,
  lookers,
  reported,
  Rotation,
  statics,
}: LookAtViews): void {
  for (let slot = nextMember(lookers, 0); slot; slot = nextMember(lookers, slot)) {
    if (LookAt.maxTurnRate[slot] === Infinity) continue
    if (last.x[slot] === 0 && last.y[slot] === 0 && last.z[slot] === 0 && last.w[slot] === 0)
      storeQuat(last, slot, loadQuat(rotation, Rotation, slot))
    else if (LookAt.target[slot] === 0 || has(statics, slot)) include(reported, slot)
  }
}

/** Moves the target along `up` until it is level with the entity. */
function level({ target, up }: Aim): void {
  subtract(offset, target, transformPoint(offset, matrix, pose.position))
  const height = offset[0] * up[0] + offset[1] * up[1] + offset[2] * up[2]
  for (let i = 0; i < 3; i++) target[i] -= height * up[i]
}

/** Loads `pose`, with the rotation that faces the target. False if there is nothing to face. */
function aimAtTarget(scene: Scene, columns: LookAtViews, slot: number): boolean {
  const target = columns.checkedTarget[slot] & columns.idMask
  loadPose(pose, scene, slot)
  if (target === 0 || has(columns.statics, slot)) return false
  loadPlace(aim.target, columns.frames, target)
  normalize(loadVector(aim.up, columns.up, slot))
  normalize(loadVector(aim.forward, columns.forward, slot))
  normalize(loadVector(aim.localUp, columns.localUp, slot))
  if (!invert(toParent, loadParentFrame(matrix, scene, columns.frames, slot))) return false
  if (columns.LookAt.upright[slot]) {
    if (looksAlongUp(pose, scene, aim, toParent)) return false
    level(aim)
  }
  return aimPose(pose, scene, aim, toParent)
}

/** Aims a slot that the SIMD kernel could not. This takes no trigonometry, so it too is the same in every engine. */
export function giveGoal(scene: Scene, columns: LookAtViews, slot: number): void {
  if (!aimAtTarget(scene, columns, slot)) pose.rotation[0] = Number.NaN
  storeQuat(columns.givenGoal, slot, pose.rotation)
}

/** Takes the rotation in `pose` back towards the pose below. Returns whether that is a goal, as it is with no weight. */
function weighGoal(columns: LookAtViews, slot: number, isAimed: boolean): boolean {
  const goal = pose.rotation
  recallBelow(below, columns, slot, columns.Rotation, slot)
  weight[0] = columns.LookAtWeight.weight[slot]
  if (!(weight[0] > 0) && !has(columns.statics, slot)) {
    copy(goal, below, 4)
    if (has(columns.limited, slot)) normalizeQuat(goal)
    clearQuat(columns.lastTurn, slot)
    return true
  }
  if (!isAimed) return false
  normalizeQuat(below)
  chooseSide(multiply(rotation, goal, conjugate(rotation, below)), weight, columns.lastTurn, slot)
  if (weight[0] < 1) multiply(goal, shortenTurn(rotation, weight), below)
  return true
}

/** Turns from the last rotation towards the goal in `pose` or, with none, towards what a clip has written. */
function turn(columns: LookAtViews, slot: number, hasGoal: boolean): void {
  const { LookAt, last, Rotation, active, limited, steered } = columns
  const rate = LookAt.maxTurnRate[slot]
  if (has(limited, slot)) steered[slot] = 0
  if (!hasGoal && !(rate < Infinity && has(active, slot))) {
    clearQuat(last, slot)
    return
  }
  if (!normalizeQuat(loadQuat(rotation, last, slot))) copy(rotation, pose.rotation, 4)
  reach[0] = rate === Infinity ? rate : rate * step[0]
  if (has(limited, slot) && loadLimits(limits, rest, columns.SwingTwistLimit, slot)) {
    steer(difference(rotation, rest, rotation), difference(pose.rotation, rest, pose.rotation), limits, reach)
    multiply(rotation, rest, rotation)
    steered[slot] = 1
  } else if (rate === Infinity) copy(rotation, pose.rotation, 4)
  else approach(rotation, pose.rotation, reach)
  if (has(columns.weighted, slot) && !(weight[0] > 0)) storeExactly(Rotation, slot, rotation)
  else storeQuat(Rotation, slot, rotation)
  storeQuat(last, slot, rotation)
}

export function faceTarget(scene: Scene, columns: LookAtViews, slot: number, dt: number): void {
  const isAimed = aimAtTarget(scene, columns, slot)
  const hasWeight = has(columns.weighted, slot)
  step[0] = dt
  turn(columns, slot, hasWeight ? weighGoal(columns, slot, isAimed) : isAimed)
  if (hasWeight) noteShown(columns, slot, columns.Rotation, slot)
}
