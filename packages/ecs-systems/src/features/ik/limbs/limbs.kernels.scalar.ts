import { identityMatrix, invert, multiplyMatrices, transformPoint } from '#core/math/matrix.js'
import { multiply, normalizeQuat } from '#core/math/quaternion.js'
import { copy, subtract } from '#core/math/vector.js'
import { poseMatrix } from '../../../scene/poses/world-frame.js'
import { createPose } from '../../../scene/state/pose.js'
import type { Scene } from '../../../scene/state/scene.js'
import { parentSlot } from '../../../scene/state/slots.js'
import { loadQuat, loadVector, storeVector } from '../../../storage/access.js'
import type { ColumnsOf, QuaternionColumns, VectorColumns } from '../../../storage/columns.js'
import { has, include, nextMember } from '../../../storage/slot-set.js'
import type { FrameKernelColumns } from '../../constraints/columns.js'
import { loadParentFrame, loadPlace } from '../../constraints/frames.js'
import {
  chooseSide,
  clearQuat,
  noteShown,
  recallBelow,
  shortenTurn,
  storeExactly,
  type Underlay,
} from '../../constraints/weights.js'
import type { TWO_BONE_IK_COLUMNS } from './columns.js'
import { findTurns, type LimbShape } from './limb-turns.js'

/** With the columns of `TwoBoneIk` again, as vectors and quaternions. */
export type LimbViews = FrameKernelColumns &
  ColumnsOf<typeof TWO_BONE_IK_COLUMNS> & {
    readonly hinges: VectorColumns
    readonly lastTurn: QuaternionColumns
    readonly underUpper: Underlay
    readonly underLower: Underlay
  }

const limb: LimbShape = {
  elbow: new Float64Array(3),
  aim: new Float64Array(3),
  pole: new Float64Array(3),
  axes: new Float64Array(16),
  forearm: new Float64Array(3),
  hinge: new Float64Array(3),
  upperTurn: new Float64Array(4),
  lowerTurn: new Float64Array(4),
}
const pose = /* @__PURE__ */ createPose()
const matrix = new Float64Array(16)
const toShoulder = new Float64Array(16)
const upperRotation = new Float64Array(4)
const lowerRotation = new Float64Array(4)
const weight = new Float64Array(1)

/**
 * Writes to `out` where `bottom` is from `top`, in the space of the parent of `top` as that has the given
 * rotation, and to `limb.axes` the way into that space. False if the bone does not turn as one piece.
 */
function measureBone(
  out: Float64Array,
  columns: LimbViews,
  bottom: number,
  top: number,
  rotation: Float64Array,
): boolean {
  const { axes } = limb
  loadVector(out, columns.Position, bottom)
  identityMatrix(axes)
  for (let slot = bottom; slot !== top; ) {
    if (has(columns.positionFollowers, slot)) return false
    slot = parentSlot(columns, slot)
    if (slot === top) {
      pose.position.fill(0)
      copy(pose.rotation, rotation, 4)
    } else {
      loadVector(pose.position, columns.Position, slot)
      loadQuat(pose.rotation, columns.Rotation, slot)
    }
    loadVector(pose.scale, columns.Scale, slot)
    if (!normalizeQuat(pose.rotation)) return false
    transformPoint(out, poseMatrix(matrix, pose), out)
    copy(axes, multiplyMatrices(matrix, matrix, axes), 16)
  }
  return true
}

function locate(out: Float64Array, { frames, idMask }: LimbViews, eid: number): void {
  if (eid === 0) out.fill(0)
  else subtract(out, transformPoint(out, toShoulder, loadPlace(out, frames, eid & idMask)), pose.position)
}

function turnByWeight(rotation: Float64Array, turn: Float64Array): void {
  normalizeQuat(multiply(rotation, shortenTurn(turn, weight), rotation))
}

/** Turns `upperRotation` and `lowerRotation`. False if the limb cannot be solved. */
function solve(scene: Scene, columns: LimbViews, tip: number, upper: number, lower: number): boolean {
  const { checkedLimb, hinges } = columns
  if (!measureBone(limb.forearm, columns, tip, lower, lowerRotation)) return false
  if (!measureBone(limb.elbow, columns, lower, upper, upperRotation)) return false
  if (!invert(toShoulder, loadParentFrame(matrix, scene, columns.frames, upper))) return false
  loadVector(pose.position, columns.Position, upper)
  locate(limb.aim, columns, checkedLimb.target[tip])
  locate(limb.pole, columns, checkedLimb.pole[tip])
  loadVector(limb.hinge, hinges, tip)
  const isSettled = findTurns(limb)
  if (!Number.isFinite(limb.upperTurn[3])) return false
  if (isSettled) storeVector(hinges, tip, limb.hinge)
  chooseSide(limb.upperTurn, weight, columns.lastTurn, tip)
  turnByWeight(upperRotation, limb.upperTurn)
  turnByWeight(lowerRotation, limb.lowerTurn)
  return true
}

export function noteShownLimb(
  { checkedLimb, underUpper, underLower, Rotation, idMask }: LimbViews,
  tip: number,
): void {
  noteShown(underUpper, tip, Rotation, checkedLimb.upper[tip] & idMask)
  noteShown(underLower, tip, Rotation, checkedLimb.lower[tip] & idMask)
}

export function solveLimb(scene: Scene, columns: LimbViews, tip: number): void {
  const { checkedLimb, Rotation, statics, idMask } = columns
  const upper = checkedLimb.upper[tip] & idMask
  const lower = checkedLimb.lower[tip] & idMask
  recallBelow(upperRotation, columns.underUpper, tip, Rotation, upper)
  recallBelow(lowerRotation, columns.underLower, tip, Rotation, lower)
  weight[0] = columns.TwoBoneIk.weight[tip]
  if (!has(statics, tip) && !has(statics, upper) && !has(statics, lower)) {
    const isWeightless = !(weight[0] > 0)
    if (isWeightless) clearQuat(columns.lastTurn, tip)
    if (isWeightless || (checkedLimb.target[tip] !== 0 && solve(scene, columns, tip, upper, lower))) {
      storeExactly(Rotation, upper, upperRotation)
      storeExactly(Rotation, lower, lowerRotation)
    }
  }
  noteShownLimb(columns, tip)
}

export function findRewrittenLimbs({ TwoBoneIk, checkedLimb, limbs, rewrittenLimbs }: LimbViews): void {
  const { upper, lower, target, pole } = checkedLimb
  for (let tip = nextMember(limbs, 0); tip; tip = nextMember(limbs, tip)) {
    const bones = (TwoBoneIk.upper[tip] ^ upper[tip]) | (TwoBoneIk.lower[tip] ^ lower[tip])
    if (bones | (TwoBoneIk.target[tip] ^ target[tip]) | (TwoBoneIk.pole[tip] ^ pole[tip]))
      include(rewrittenLimbs, tip)
  }
}
