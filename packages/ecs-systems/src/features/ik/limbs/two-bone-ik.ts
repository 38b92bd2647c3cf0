import type { EntityId, World } from 'bitecs'
import { entityAt } from '../../../bitecs/registry.js'
import { attachTracked } from '../../../bitecs/track.js'
import { adoptValidWrites } from '../../../scene/hierarchy/direct-writes.js'
import { claimParts, defineComponent } from '../../../scene/poses/drivers.js'
import { ADJUSTS, OVERRIDES, SETS, type Traits } from '../../../scene/state/driver.js'
import { defineFeature } from '../../../scene/state/feature.js'
import { ROTATION } from '../../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import { parentSlot, sceneSlot } from '../../../scene/state/slots.js'
import { createColumns } from '../../../storage/columns.js'
import { has } from '../../../storage/slot-set.js'
import { selfDependence, turningMoves } from '../../constraints/cycles.js'
import { framesOf } from '../../constraints/frames.js'
import { graphOf } from '../../constraints/schedule.js'
import { checkWeight, followSetter, quaternionView } from '../../constraints/weights.js'
import { TWO_BONE_IK_COLUMNS } from './columns.js'
import type { LimbViews } from './limbs.kernels.scalar.js'
import { ROLES, scheduleLimbs } from './scheduled-limbs.js'
import { checkBelow, type Limb } from './two-bone.js'

/** The options of `addTwoBoneIk`. */
export interface TwoBoneIkOptions {
  /** The entity that the tip reaches for. */
  target: EntityId
  /** An entity that the elbow leans towards. Without one, the limb swings the shortest way from the pose below. */
  pole?: EntityId
  /** How far each bone turns from the pose below, such as a clip's: 0 to 1, and 1 unless given. */
  weight?: number
}

/** It counts as transient because its component is on the tip, whose own rotation it leaves to others. */
const TWO_BONE_IK: Traits = {
  name: 'TwoBoneIk',
  parts: ROTATION,
  effect: OVERRIDES,
  allows: ADJUSTS,
  transient: true,
}
/** What it asks of the entities between its bones: that nothing turns them after it has run. */
const RIGID: Traits = { name: 'TwoBoneIk', parts: ROTATION, effect: SETS, allows: SETS }

function createViews(scene: Scene): LimbViews {
  const own = createColumns(scene.storage, TWO_BONE_IK_COLUMNS)
  const { TwoBoneIk } = own
  return {
    ...framesOf(scene).columns,
    ...own,
    hinges: { x: TwoBoneIk.hingeX, y: TwoBoneIk.hingeY, z: TwoBoneIk.hingeZ },
    lastTurn: quaternionView(TwoBoneIk, 'turn'),
    underUpper: {
      below: quaternionView(TwoBoneIk, 'upperBelow'),
      shown: quaternionView(TwoBoneIk, 'upperShown'),
    },
    underLower: {
      below: quaternionView(TwoBoneIk, 'lowerBelow'),
      shown: quaternionView(TwoBoneIk, 'lowerShown'),
    },
  }
}

function checkBones(scene: Scene, limb: Limb, moverOf: (slot: number) => number): void {
  const [upper, lower, tip] = [limb?.upper, limb?.lower, limb?.tip].map((eid) => sceneSlot(scene, eid))
  adoptValidWrites(scene)
  checkBelow(scene, lower, upper)
  checkBelow(scene, tip, lower)
  for (let slot = tip; slot !== upper; slot = parentSlot(scene.columns, slot)) {
    const eid = entityAt(scene, slot)
    if (has(scene.columns.positionFollowers, slot))
      throw new Error(`Entity ${eid} has FollowPosition, so it does not turn with its limb. Remove that.`)
    const owner = moverOf(slot)
    if (slot !== tip && slot !== lower && owner !== tip) claimParts(scene, eid, RIGID)
  }
  for (const bone of [upper, lower]) {
    const eid = entityAt(scene, bone)
    const owner = moverOf(bone)
    claimParts(scene, eid, TWO_BONE_IK)
    if (owner !== 0 && owner !== tip)
      throw new Error(
        `Entity ${eid} is already a bone of the TwoBoneIk of entity ${entityAt(scene, owner)}. Remove that first.`,
      )
  }
}

function checkTarget(scene: Scene, { upper, tip }: Limb, target: EntityId): void {
  if (turningMoves(graphOf(scene), sceneSlot(scene, upper), sceneSlot(scene, target)))
    throw selfDependence('TwoBoneIk', tip, target)
}

export const twoBoneIkFeature = /* @__PURE__ */ defineFeature((scene) => {
  const columns = createViews(scene)
  const { TwoBoneIk, limbs, checkedLimb, underUpper, underLower, Rotation, idMask } = columns
  const { moverOf, takeIn, expectWrites } = scheduleLimbs(scene, columns)
  const tracked = defineComponent(scene, {
    name: 'TwoBoneIk',
    component: TwoBoneIk,
    members: limbs,
    driver: {
      traits: TWO_BONE_IK,
      isSeeThrough(slot) {
        const tip = moverOf(slot)
        return TwoBoneIk.target[tip] === 0 || TwoBoneIk.weight[tip] < 1
      },
      partsAt: (slot) => (moverOf(slot) ? ROTATION : 0),
      follow(slot, _pose, parts) {
        const tip = moverOf(slot)
        const underlay = slot === (checkedLimb.upper[tip] & idMask) ? underUpper : underLower
        if (tip && parts & ROTATION) followSetter(underlay, tip, Rotation, slot, parts)
      },
    },
    reset(slot) {
      for (const column of Object.values(TwoBoneIk)) column[slot] = 0
      TwoBoneIk.weight[slot] = 1
      expectWrites(slot)
    },
    check({ upper, lower, target, pole, weight }, _slot, tip) {
      checkWeight('TwoBoneIk.weight', weight)
      if (upper === 0 || lower === 0) return
      checkBones(scene, { upper, lower, tip }, moverOf)
      for (const eid of [target, pole]) if (eid !== 0) checkTarget(scene, { upper, lower, tip }, eid)
    },
    changed: takeIn,
    leave(slot) {
      for (const role of ROLES) TwoBoneIk[role][slot] = 0
      takeIn(slot)
    },
  })
  return { TwoBoneIk, tracked, moverOf, takeIn }
})

/**
 * Has every update turn the two bones of a limb so that its tip lies on the target entity, or points at it.
 * It works on top of a clip, and the elbow keeps its hinge. The bones need no joints, and their own scales
 * must be uniform. The tip gets the component `TwoBoneIk`, whose `target`, `pole` and `weight` you may write.
 * A second call replaces the first.
 *
 * @throws RangeError if `weight` is not from 0 to 1.
 * @throws Error if the three are no limb, it moves its own target or pole, or something else drives a bone's rotation.
 */
export function addTwoBoneIk(world: World, limb: Limb, options: TwoBoneIkOptions): void {
  const scene = sceneOf(world)
  const { TwoBoneIk, tracked, moverOf, takeIn } = twoBoneIkFeature(scene)
  const { target, pole, weight = 1 } = options ?? {}
  checkWeight('weight', weight)
  checkBones(scene, limb, moverOf)
  checkTarget(scene, limb, target)
  if (pole !== undefined) checkTarget(scene, limb, pole)
  const tip = sceneSlot(scene, limb.tip)
  const hasSameBones = TwoBoneIk.upper[tip] === limb.upper && TwoBoneIk.lower[tip] === limb.lower
  if (!hasSameBones || !has(tracked.members, tip)) tracked.reset(tip)
  TwoBoneIk.upper[tip] = limb.upper
  TwoBoneIk.lower[tip] = limb.lower
  TwoBoneIk.target[tip] = target
  TwoBoneIk.pole[tip] = pole ?? 0
  TwoBoneIk.weight[tip] = weight
  takeIn(tip)
  attachTracked(scene, limb.tip, tracked)
}
