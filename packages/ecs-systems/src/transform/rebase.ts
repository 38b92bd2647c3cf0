/** Finds the local pose that keeps an entity where it is under a new parent. */
import { decompose } from '#core/affine.js'
import { invert, multiplyMatrices, translationOf } from '#core/math/matrix.js'
import { conjugate, multiply } from '#core/math/quaternion.js'
import { copy } from '#core/math/vector.js'
import type { Store } from '../storage/store.js'
import {
  createOrientation,
  inheritedMatrix,
  inheritedOrientation,
  invertFrame,
  loadOrientation,
  loadParentMatrix,
  loadWorldMatrix,
  poseMatrix,
  toLocalRotation,
} from './frame.js'
import { CARRIED, checkPose, createPose, loadPose, type Pose, storePose, WHOLE_POSE } from './pose.js'

const SHEAR_TOLERANCE = 1e-5

const pose = /* @__PURE__ */ createPose()
const spare = /* @__PURE__ */ createPose()
const own = /* @__PURE__ */ createOrientation()
const above = /* @__PURE__ */ createOrientation()
const matrix = new Float64Array(16)
const inverse = new Float64Array(16)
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

/** Works out the pose for `applyRebase`, changing nothing. Returns false if it has to drop shear. */
export function planRebase(store: Store, slot: number, parent: number): boolean {
  invertFrame(inverse, inheritedMatrix(loadWorldMatrix(matrix, store, parent), store, slot), store, parent)
  multiplyMatrices(change, inverse, loadParentMatrix(matrix, store, slot))
  multiplyMatrices(local, change, poseMatrix(matrix, loadPose(pose, store, slot)))
  conjugate(turn, pose.rotation)

  // Following the rotations, where decomposing would not, keeps a mirror on the axis that it was on.
  translationOf(pose.position, local)
  inheritedOrientation(loadOrientation(above, store, parent), store, slot)
  toLocalRotation(pose.rotation, above, loadOrientation(own, store, slot))
  for (let i = 0; i < 3; i++) {
    const length = Math.sqrt(local[4 * i] ** 2 + local[4 * i + 1] ** 2 + local[4 * i + 2] ** 2)
    pose.scale[i] = length * own[4 + i] * above[4 + i]
  }
  let exact = rebuilds(pose)
  if (!exact && invert(inverse, local) && decompose(spare.rotation, spare.position, spare.scale, local)) {
    copy(pose.rotation, spare.rotation, 4)
    copy(pose.scale, spare.scale, 3)
    exact = true
  }
  multiply(turn, pose.rotation, turn)
  if (parent !== 0) checkPose(store, pose, WHOLE_POSE)
  return exact
}

export function applyRebase(store: Store, slot: number): void {
  const { drivers } = store
  for (let i = 0; i < drivers.length; i++) {
    if (drivers[i].drives(slot)) drivers[i].carry?.(slot, change, turn)
  }
  storePose(store, slot, pose, WHOLE_POSE | CARRIED)
}
