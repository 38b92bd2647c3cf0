import type { EntityId, World } from 'bitecs'
import { readPairOrVector } from '#core/arguments.js'
import { facing } from '#core/math/facing.js'
import {
  invert,
  multiplyMatrices,
  transformPoint,
  transformVector,
  translationOf,
} from '#core/math/matrix.js'
import { multiply } from '#core/math/quaternion.js'
import { copy, cross, normalize, orthonormalize, perpendicular, subtract } from '#core/math/vector.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { entityAt } from '../../../bitecs/registry.js'
import { currentParent } from '../../../scene/hierarchy/direct-writes.js'
import { loadWorldMatrix, loadWorldPosition } from '../../../scene/poses/climb.js'
import { claimParts } from '../../../scene/poses/drivers.js'
import { loadPose, storePose } from '../../../scene/poses/local-pose.js'
import { invertFrame, loadParentMatrix } from '../../../scene/poses/world-frame.js'
import type { Traits } from '../../../scene/state/driver.js'
import { ADJUSTS, OVERRIDES } from '../../../scene/state/driver.js'
import { createPose, ROTATION } from '../../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import { sceneSlot } from '../../../scene/state/slots.js'
import { bendSizesOf, lastBendsOf } from './hinge.js'

/** A limb, such as a shoulder, an elbow and a wrist. Each is somewhere below the one before. */
export interface Limb {
  upper: EntityId
  lower: EntityId
  tip: EntityId
}

/** How far the trace of a bend may keep the tip from its target, as a share of the upper bone. */
const LARGEST_MISS = 4e-6

const TWO_BONE: Traits = { name: 'solveTwoBone', parts: ROTATION, effect: OVERRIDES, allows: ADJUSTS }

// All of these are in the space of the upper bone's parent, measured from the shoulder.
const [shoulder, elbow, wrist, aim, side, bone, forearm, bend, bent, hinge, lastBend] =
  /* @__PURE__ */ Array.from({ length: 11 }, () => new Float64Array(3))
const toLimb = new Float64Array(16)
const toLower = new Float64Array(16)
const matrix = new Float64Array(16)
const quat = new Float64Array(4)
const pose = /* @__PURE__ */ createPose()

export function checkBelow(scene: Scene, slot: number, ancestor: number): void {
  for (let node = currentParent(scene, slot); node; node = currentParent(scene, node))
    if (node === ancestor) return
  throw new Error(
    `Entity ${entityAt(scene, slot)} is not below entity ${entityAt(scene, ancestor)}, so they are no limb.`,
  )
}

function fromShoulder(point: Float64Array): Float64Array {
  return subtract(point, transformPoint(point, toLimb, point), shoulder)
}

function locate(out: Float64Array, scene: Scene, slot: number): Float64Array {
  return fromShoulder(translationOf(out, loadWorldMatrix(matrix, scene, slot)))
}

/** Makes `v` a unit vector at right angles to the unit vector `axis`, if it has such a part. */
function across(v: Float64Array, axis: Float64Array): boolean {
  return (
    normalize(v) &&
    Math.abs(v[0] * axis[0] + v[1] * axis[1] + v[2] * axis[2]) < 1 - 1e-12 &&
    orthonormalize(v, axis)
  )
}

/** A limb is bent; or straight or folded, with a hinge that is known; or so, and has never shown one. */
type Shape = 'bent' | 'straight' | 'hingeless'

/** Puts in `bend` the side of the upper bone that the forearm bends to. */
function findBend(scene: Scene, lower: number): Shape {
  const { trace, noise } = bendSizesOf(scene)
  normalize(copy(bend, forearm, 3))
  const cosine = bend[0] * bone[0] + bend[1] * bone[1] + bend[2] * bone[2]
  for (let i = 0; i < 3; i++) bend[i] -= cosine * bone[i]
  const sine = Math.sqrt(bend[0] ** 2 + bend[1] ** 2 + bend[2] ** 2)
  if (sine > 2 * trace && orthonormalize(bend, bone)) return 'bent'

  const lastBends = lastBendsOf(scene)
  for (let i = 0; i < 3; i++) lastBend[i] = lastBends[3 * lower + i]
  if (invert(matrix, toLower) && across(transformVector(lastBend, matrix, lastBend), bone)) {
    // What is remembered has more digits than a trace, so it wins unless the pose says otherwise.
    let squaredGap = 0
    for (let i = 0; i < 3; i++) squaredGap += (bend[i] - sine * lastBend[i]) ** 2
    if (sine <= noise || squaredGap <= noise * noise) {
      copy(bend, lastBend, 3)
      return 'straight'
    }
  }
  if (sine > noise && orthonormalize(bend, bone)) return 'straight'
  // With no plane yet, it bends away from the pole.
  for (let i = 0; i < 3; i++) bend[i] = -side[i]
  if (!across(bend, bone)) perpendicular(bend, bone)
  return 'hingeless'
}

/** Puts in `bent` the forearm's direction that spans the distance to `aim`, and moves `wrist` there. */
function spanDistance(scene: Scene, lower: number): Shape {
  subtract(forearm, wrist, elbow)
  const a = Math.sqrt(elbow[0] ** 2 + elbow[1] ** 2 + elbow[2] ** 2)
  const b = Math.sqrt(forearm[0] ** 2 + forearm[1] ** 2 + forearm[2] ** 2)
  if (!(a > 0 && b > 0)) throw new RangeError('A bone of the limb has no length, or holds a NaN.')
  normalize(copy(bone, elbow, 3))
  const shape = findBend(scene, lower)
  const exact = (aim[0] ** 2 + aim[1] ** 2 + aim[2] ** 2 - a * a - b * b) / (2 * a * b)
  let cosine = Math.min(Math.max(exact, -1), 1)
  let sine = Math.sqrt(1 - cosine * cosine)
  // A limb that has never bent stays free to choose its hinge.
  if (shape !== 'hingeless' || cosine < 1) {
    // Folding bones of one length moves the tip in proportion to the trace, so there it has to be less.
    const miss = LARGEST_MISS * a
    const harmless = cosine < 0 ? Math.sqrt((miss * (2 * Math.abs(a - b) + miss)) / (a * b)) : 1
    const trace = Math.min(bendSizesOf(scene).trace, harmless)
    if (sine < trace) {
      sine = trace
      cosine = Math.sign(cosine) * Math.sqrt(1 - sine * sine)
    }
    transformVector(lastBend, toLower, bend)
    lastBendsOf(scene).set(lastBend, 3 * lower)
  }
  for (let i = 0; i < 3; i++) {
    bent[i] = cosine * bone[i] + sine * bend[i]
    wrist[i] = elbow[i] + b * bent[i]
  }
  return shape
}

function turnBy(scene: Scene, slot: number, q: Float64Array): void {
  multiply(pose.rotation, q, loadPose(pose, scene, slot).rotation)
  storePose(scene, slot, pose, ROTATION)
}

const root = new Float64Array(3)

/** Reads a point in the world. `[x, y]` lies at the z of the limb's root. */
function readPlace(
  out: Float64Array,
  name: string,
  place: ReadonlyNumbers,
  scene: Scene,
  upper: number,
): Float64Array {
  if (readPairOrVector(out, name, place)) out[2] = loadWorldPosition(root, scene, upper)[2]
  return out
}

/**
 * Turns the two bones of a limb, in closed form, so that its tip lies on `target` or points at it.
 * The elbow keeps its hinge, also through being straight or folded. The bones need no joints, and
 * their own scales must be uniform.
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
  const scene = sceneOf(world)
  const upper = sceneSlot(scene, limb?.upper)
  const lower = sceneSlot(scene, limb.lower)
  const tip = sceneSlot(scene, limb.tip)
  checkBelow(scene, lower, upper)
  checkBelow(scene, tip, lower)
  claimParts(scene, limb.upper, TWO_BONE)
  claimParts(scene, limb.lower, TWO_BONE)
  invertFrame(toLower, loadParentMatrix(matrix, scene, lower), scene, lower)
  multiplyMatrices(toLower, toLower, loadParentMatrix(matrix, scene, upper))
  invertFrame(toLimb, matrix, scene, upper)
  copy(shoulder, loadPose(pose, scene, upper).position, 3)
  locate(elbow, scene, lower)
  locate(wrist, scene, tip)
  fromShoulder(readPlace(aim, 'target', target, scene, upper))
  if (pole === undefined) copy(side, elbow, 3)
  else fromShoulder(readPlace(side, 'pole', pole, scene, upper))

  const shape = spanDistance(scene, lower)
  normalize(wrist)
  if (!normalize(aim)) copy(aim, wrist, 3)
  // The elbow's side of the line to the wrist, which has a direction even when the limb is straight.
  cross(elbow, wrist, cross(hinge, bone, bend))
  // Where a straight limb's elbow is says nothing of the way that it points, so the hinge keeps its direction.
  if (shape === 'straight' && pole === undefined) cross(side, aim, hinge)
  if (!across(side, aim)) copy(side, elbow, 3)
  normalize(transformVector(forearm, toLower, forearm))
  normalize(transformVector(bent, toLower, bent))
  normalize(cross(hinge, transformVector(bone, toLower, bone), transformVector(bend, toLower, bend)))
  turnBy(scene, lower, facing(quat, bent, hinge, forearm, hinge))
  turnBy(scene, upper, facing(quat, aim, side, wrist, elbow))

  subtract(aim, fromShoulder(readPlace(aim, 'target', target, scene, upper)), locate(wrist, scene, tip))
  locate(elbow, scene, lower)
  return aim[0] ** 2 + aim[1] ** 2 + aim[2] ** 2 <= 1e-10 * (elbow[0] ** 2 + elbow[1] ** 2 + elbow[2] ** 2)
}
