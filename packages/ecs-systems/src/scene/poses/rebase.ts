/** Finds the local pose that keeps an entity where it is under a new parent. */

import { fromColumns } from '#core/math/basis.js'
import { mirrors, multiplyMatrices } from '#core/math/matrix.js'
import { conjugate, multiply } from '#core/math/quaternion.js'
import { copy } from '#core/math/vector.js'
import { entityAt } from '../../bitecs/registry.js'
import { exclude, has } from '../../storage/slot-set.js'
import { currentParent } from '../hierarchy/direct-writes.js'
import { assignParent } from '../hierarchy/relink.js'
import { CARRIED, createPose, type Pose, WHOLE_POSE } from '../state/pose.js'
import type { Scene } from '../state/scene.js'
import { drivenParts } from './drivers.js'
import { checkPose, loadPose, storePose } from './local-pose.js'
import {
  createOrientation,
  inheritedOrientation,
  invertFrame,
  loadMatrixUnder,
  loadOrientation,
  poseMatrix,
  toLocalRotation,
} from './world-frame.js'

const SHEAR_TOLERANCE = 1e-5

const pose = /* @__PURE__ */ createPose()
const spare = /* @__PURE__ */ createPose()
const own = /* @__PURE__ */ createOrientation()
const above = /* @__PURE__ */ createOrientation()
const matrix = new Float64Array(16)
const inverse = /* @__PURE__ */ new Float64Array(16)
const local = new Float64Array(16)
const change = new Float64Array(16)
const turn = new Float64Array(4)

function rebuilds(candidate: Pose): boolean {
  poseMatrix(matrix, candidate)
  for (let i = 0; i < 12; i++) {
    if (!(Math.abs(matrix[i] - local[i]) <= SHEAR_TOLERANCE * Math.abs(candidate.scale[i >> 2]))) return false
  }
  return true
}

/** The rotation and scale that the columns of `local` have, if they are at right angles. */
function fitAxes(out: Pose): Pose {
  for (let i = 0; i < 3; i++) {
    out.scale[i] = Math.abs(pose.scale[i]) * (i === 0 && mirrors(local) ? -1 : 1)
    for (let j = 0; j < 3; j++) matrix[3 * i + j] = local[4 * i + j] / out.scale[i]
  }
  fromColumns(out.rotation, matrix)
  return out
}

/** Works out the pose for `applyRebase`, changing nothing. Returns false if it has to drop shear. */
export function planRebase(scene: Scene, slot: number, parent: number): boolean {
  invertFrame(inverse, loadMatrixUnder(matrix, scene, parent, slot), scene, parent)
  multiplyMatrices(change, inverse, loadMatrixUnder(matrix, scene, currentParent(scene, slot), slot))
  planChange(scene, slot)
  inheritedOrientation(loadOrientation(above, scene, parent), scene, slot)
  toLocalRotation(pose.rotation, above, own)
  for (let i = 0; i < 3; i++) pose.scale[i] *= above[4 + i]
  let exact = rebuilds(pose)
  if (!exact && rebuilds(fitAxes(spare))) {
    copy(pose.rotation, spare.rotation, 4)
    copy(pose.scale, spare.scale, 3)
    exact = true
  }
  if (parent !== 0) checkPose(scene, pose, WHOLE_POSE)
  return exact
}

/** Makes `slot` a root where it stands. It needs no inverse and no test for shear, which keeps those out of the basic bundle. */
export function makeOrphan(scene: Scene, slot: number): void {
  scene.hooks.carrying?.(slot, 0)
  loadMatrixUnder(change, scene, currentParent(scene, slot), slot)
  planChange(scene, slot)
  applyRebase(scene, slot, 0)
}

/** The pose after `change`, under a parent that is neither turned nor mirrored. */
function planChange(scene: Scene, slot: number): void {
  multiplyMatrices(local, change, poseMatrix(matrix, loadPose(pose, scene, slot)))
  conjugate(turn, pose.rotation)

  // Following the rotations, where decomposing would not, keeps a mirror on the axis that it was on.
  loadOrientation(own, scene, slot)
  pose.rotation[3] = own[3]
  for (let i = 0; i < 3; i++) {
    pose.position[i] = local[12 + i]
    pose.rotation[i] = own[i]
    pose.scale[i] = own[4 + i] * Math.sqrt(local[4 * i] ** 2 + local[4 * i + 1] ** 2 + local[4 * i + 2] ** 2)
  }
}

/** The pose that `planRebase` worked out last. */
export const plannedPose: Pose = pose

/** Gives `slot` the planned pose and parent. */
function applyRebase(scene: Scene, slot: number, parent: number): void {
  const { drivers, teleported } = scene
  const hadJumped = has(teleported, slot)
  multiply(turn, pose.rotation, turn)
  for (let i = 0; i < drivers.length; i++) {
    if (drivenParts(scene, slot, drivers[i])) drivers[i].carry?.(slot, change, turn)
  }
  storePose(scene, slot, pose, WHOLE_POSE | CARRIED)
  assignParent(scene, slot, parent && entityAt(scene, parent))
  if (!hadJumped) exclude(teleported, slot)
}

/** Gives `slot` a new parent and keeps it where it is. Returns false if it has to drop shear. */
export function rebase(scene: Scene, slot: number, parent: number): boolean {
  const exact = planRebase(scene, slot, parent)
  const { carrying } = scene.hooks
  if (carrying) {
    // This uses the plan's scratch, but must not run unless there is a plan.
    carrying(slot, parent)
    planRebase(scene, slot, parent)
  }
  applyRebase(scene, slot, parent)
  return exact
}
