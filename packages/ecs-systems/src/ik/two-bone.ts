import type { EntityId, World } from 'bitecs'
import { readVector } from '#core/arguments.js'
import { shortestArc } from '#core/math/arc.js'
import { facing } from '#core/math/facing.js'
import { multiplyMatrices, transformPoint, transformVector, translationOf } from '#core/math/matrix.js'
import { multiply } from '#core/math/quaternion.js'
import { copy, normalize, orthonormalize, perpendicular, subtract } from '#core/math/vector.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { currentParent } from '../hierarchy/direct-writes.js'
import { entityAt, type Store, sceneSlot, storeOf } from '../storage/store.js'
import { claimRotation } from '../transform/drivers.js'
import { invertFrame, loadParentMatrix, loadWorldMatrix } from '../transform/frame.js'
import { createPose, loadPose, ROTATION, storePose } from '../transform/pose.js'

/** A limb, such as a shoulder, an elbow and a wrist. Each is somewhere below the one before. */
export interface Limb {
  upper: EntityId
  lower: EntityId
  tip: EntityId
}

// All of these are in the space of the upper bone's parent, measured from the shoulder.
const [shoulder, elbow, wrist, aim, side, bone, forearm, bend, bent] = /* @__PURE__ */ Array.from(
  { length: 9 },
  () => new Float64Array(3),
)
const toLimb = new Float64Array(16)
const toLower = new Float64Array(16)
const matrix = new Float64Array(16)
const quat = new Float64Array(4)
const pose = /* @__PURE__ */ createPose()

function checkBelow(store: Store, slot: number, ancestor: number): void {
  for (let node = currentParent(store, slot); node; node = currentParent(store, node))
    if (node === ancestor) return
  throw new Error(
    `Entity ${entityAt(store, slot)} is not below entity ${entityAt(store, ancestor)}, so they are no limb.`,
  )
}

function fromShoulder(point: Float64Array): Float64Array {
  return subtract(point, transformPoint(point, toLimb, point), shoulder)
}

function locate(out: Float64Array, store: Store, slot: number): Float64Array {
  return fromShoulder(translationOf(out, loadWorldMatrix(matrix, store, slot)))
}

/** Makes `v` a unit vector at right angles to the unit vector `axis`, if it has such a part. */
function across(v: Float64Array, axis: Float64Array): boolean {
  return (
    normalize(v) &&
    Math.abs(v[0] * axis[0] + v[1] * axis[1] + v[2] * axis[2]) < 1 - 1e-12 &&
    orthonormalize(v, axis)
  )
}

/** Puts in `bent` the forearm's direction that spans the distance to `aim`, in the plane it bends in now. */
function spanDistance(): void {
  subtract(forearm, wrist, elbow)
  const upperSquared = elbow[0] ** 2 + elbow[1] ** 2 + elbow[2] ** 2
  const lowerSquared = forearm[0] ** 2 + forearm[1] ** 2 + forearm[2] ** 2
  if (!(upperSquared > 0 && lowerSquared > 0))
    throw new RangeError('A bone of the limb has no length, or holds a NaN.')
  const exact =
    (aim[0] ** 2 + aim[1] ** 2 + aim[2] ** 2 - upperSquared - lowerSquared) /
    (2 * Math.sqrt(upperSquared * lowerSquared))
  const cosine = Math.min(Math.max(exact, -1), 1)
  const sine = Math.sqrt(1 - cosine * cosine)
  normalize(copy(bone, elbow, 3))
  if (!across(copy(bend, forearm, 3), bone)) {
    // A straight limb has no plane yet: it bends away from the pole.
    for (let i = 0; i < 3; i++) bend[i] = -side[i]
    if (!across(bend, bone)) perpendicular(bend, bone)
  }
  for (let i = 0; i < 3; i++) {
    bent[i] = cosine * bone[i] + sine * bend[i]
    wrist[i] = elbow[i] + Math.sqrt(lowerSquared) * bent[i]
  }
}

function turnBy(store: Store, slot: number, q: Float64Array): void {
  multiply(pose.rotation, q, loadPose(pose, store, slot).rotation)
  storePose(store, slot, pose, ROTATION)
}

/**
 * Turns the two bones of a limb, in closed form, so that its tip lies on `target` or points at it.
 * The elbow keeps its hinge. The bones need no joints, and their own scales must be uniform.
 *
 * @param target - A point in the world.
 * @param pole - A point in the world that the elbow leans towards: where the elbow is now, unless given.
 * @returns Whether the tip reached the target.
 * @throws Error if the three are no limb, a bone has no length, or something else drives a bone's rotation.
 */
export function solveTwoBone(
  world: World,
  limb: Limb,
  target: ReadonlyNumbers,
  pole?: ReadonlyNumbers,
): boolean {
  const store = storeOf(world)
  const upper = sceneSlot(store, limb?.upper)
  const lower = sceneSlot(store, limb.lower)
  const tip = sceneSlot(store, limb.tip)
  checkBelow(store, lower, upper)
  checkBelow(store, tip, lower)
  claimRotation(store, limb.upper, 'solveTwoBone', null)
  claimRotation(store, limb.lower, 'solveTwoBone', null)
  invertFrame(toLower, loadParentMatrix(matrix, store, lower), store, lower)
  multiplyMatrices(toLower, toLower, loadParentMatrix(matrix, store, upper))
  invertFrame(toLimb, matrix, store, upper)
  copy(shoulder, loadPose(pose, store, upper).position, 3)
  locate(elbow, store, lower)
  locate(wrist, store, tip)
  fromShoulder(readVector(aim, 'target', target))
  if (pole === undefined) copy(side, elbow, 3)
  else fromShoulder(readVector(side, 'pole', pole))

  spanDistance()
  // The elbow's side of the line to the wrist, which has a direction even when the limb is straight.
  if (!(normalize(wrist) && orthonormalize(copy(elbow, bone, 3), wrist))) {
    for (let i = 0; i < 3; i++) elbow[i] = -bend[i]
    if (!orthonormalize(wrist, elbow)) copy(wrist, bone, 3)
  }
  normalize(transformVector(forearm, toLower, forearm))
  normalize(transformVector(bent, toLower, bent))
  turnBy(store, lower, shortestArc(quat, forearm, bent))
  if (!normalize(aim)) copy(aim, wrist, 3)
  if (!across(side, aim)) copy(side, elbow, 3)
  turnBy(store, upper, facing(quat, aim, side, wrist, elbow))

  subtract(aim, fromShoulder(readVector(aim, 'target', target)), locate(wrist, store, tip))
  locate(elbow, store, lower)
  return aim[0] ** 2 + aim[1] ** 2 + aim[2] ** 2 <= 1e-10 * (elbow[0] ** 2 + elbow[1] ** 2 + elbow[2] ** 2)
}
