import { type EntityId, hasComponent, type World } from 'bitecs'
import { reject } from '#core/checks.js'
import { detach } from '../../bitecs/entities.js'
import { attachTracked } from '../../bitecs/track.js'
import { adoptValidWrites } from '../../scene/hierarchy/direct-writes.js'
import { claimParts, defineComponent, partsUnder } from '../../scene/poses/drivers.js'
import { ADJUSTS, OVERRIDES, SETS, type Traits } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { ROTATION } from '../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { findSlot, parentSlot, sceneSlot, slotOf } from '../../scene/state/slots.js'
import { type AimOptions, createAim, readAim, readAimOf } from '../../scene/transforms/look-at.js'
import { loadQuat, storeQuat, storeVector } from '../../storage/access.js'
import { createColumns } from '../../storage/columns.js'
import { exclude, has, nextMember } from '../../storage/slot-set.js'
import { LOOK_AT_COLUMNS } from './columns.js'
import { AIMS } from './constraint.js'
import { selfDependence, turningMoves } from './cycles.js'
import { framesOf } from './frames.js'
import { createLookAtKernels } from './look-at.kernels.js'
import type { LookAtViews } from './look-at.kernels.scalar.js'
import { createLookAtWeights } from './look-at-weight.js'
import { addConstraint, graphOf } from './schedule.js'
import { limitColumnsOf } from './swing-twist.js'
import { trackTargets } from './targets.js'
import { checkWeight, clearQuat, quaternionView } from './weights.js'

const LOOK_AT: Traits = { name: 'LookAt', parts: ROTATION, effect: OVERRIDES, allows: ADJUSTS }

const VECTORS = ['up', 'forward', 'localUp'] as const

/** The options of `addLookAt`. */
export interface LookAtOptions extends AimOptions {
  /** In radians per second: no limit unless given. */
  maxTurnRate?: number
  /** Turns about `up` alone, as a turret or a tree's billboard does. On for a `sprite` unless given. */
  upright?: boolean
  /** How far it turns from the pose below, such as a clip's, to face the target: 0 to 1, and 1 unless given. */
  weight?: number
}

const aim = /* @__PURE__ */ createAim()
const rotation = new Float64Array(4)

function createViews(scene: Scene): LookAtViews {
  const own = createColumns(scene.storage, LOOK_AT_COLUMNS)
  const { LookAt, LookAtWeight } = own
  return {
    ...framesOf(scene).columns,
    ...limitColumnsOf(scene),
    ...own,
    up: { x: LookAt.upX, y: LookAt.upY, z: LookAt.upZ },
    forward: { x: LookAt.forwardX, y: LookAt.forwardY, z: LookAt.forwardZ },
    localUp: { x: LookAt.localUpX, y: LookAt.localUpY, z: LookAt.localUpZ },
    last: quaternionView(LookAt, 'last'),
    below: quaternionView(LookAtWeight, 'below'),
    shown: quaternionView(LookAtWeight, 'shown'),
    lastTurn: quaternionView(LookAtWeight, 'turn'),
  }
}

function checkLookAt(scene: Scene, eid: EntityId, target: EntityId, maxTurnRate: number): void {
  if (!(typeof maxTurnRate === 'number' && maxTurnRate >= 0)) reject('maxTurnRate', '0 or more', maxTurnRate)
  claimParts(scene, eid, LOOK_AT)
  adoptValidWrites(scene)
  if (target === eid || turningMoves(graphOf(scene), eid & scene.columns.idMask, sceneSlot(scene, target)))
    throw selfDependence('LookAt', eid, target)
}

/** Puts look-ats into the schedule. Returns what gives a member its target. */
function scheduleLookAts(scene: Scene, columns: LookAtViews): (slot: number, target: EntityId) => void {
  const { LookAt, lookers, checkedTarget, reported, last, Rotation } = columns
  const kernels = createLookAtKernels(scene, columns)
  const { reference, setTarget, takeInWrites } = trackTargets(scene, {
    target: LookAt.target,
    members: lookers,
    checkedTarget,
    reported,
    findRetargeted: kernels.findRetargeted,
  })
  addConstraint(scene, {
    name: 'LookAt',
    members: lookers,
    stage: AIMS,
    parts: ROTATION,
    targets: [reference],
    queue: columns.lookQueue,
    run: kernels.faceTargets,
    readsFrames: true,
    listNeeds(slot, needs) {
      needs.frame(parentSlot(scene.columns, slot))
      needs.place(findSlot(scene, LookAt.target[slot]))
    },
    refresh: takeInWrites,
    isMemoryless: (slot) => LookAt.maxTurnRate[slot] === Infinity,
    start() {
      kernels.noteStartRotations()
      // With nothing to face, an entity goes on from a direct write.
      for (let slot = nextMember(reported, 0); slot; slot = nextMember(reported, slot)) {
        exclude(reported, slot)
        if (!(partsUnder(scene, slot, SETS) & ROTATION))
          storeQuat(last, slot, loadQuat(rotation, Rotation, slot))
      }
    },
  })
  return setTarget
}

export const lookAtFeature = /* @__PURE__ */ defineFeature((scene) => {
  const columns = createViews(scene)
  const { LookAt, LookAtWeight, lookers, last, steered } = columns
  const weights = createLookAtWeights(scene, columns)
  const setTarget = scheduleLookAts(scene, columns)
  const storeAim = (slot: number, options?: LookAtOptions): void => {
    readAimOf(aim, scene, slot, options)
    if (!has(lookers, slot)) clearQuat(last, slot)
    for (const name of VECTORS) storeVector(columns[name], slot, aim[name])
    LookAt.maxTurnRate[slot] = options?.maxTurnRate ?? Infinity
    LookAt.upright[slot] = (options?.upright ?? options?.sprite) ? 1 : 0
  }
  const tracked = defineComponent(scene, {
    name: 'LookAt',
    component: LookAt,
    members: lookers,
    driver: {
      traits: LOOK_AT,
      isSeeThrough: (slot) =>
        LookAt.maxTurnRate[slot] === Infinity &&
        (LookAt.target[slot] === 0 ||
          has(columns.statics, slot) ||
          (has(columns.weighted, slot) && LookAtWeight.weight[slot] < 1)),
      follow(slot, _pose, parts) {
        if (!(parts & ROTATION)) return
        clearQuat(last, slot)
        weights.follow(slot, parts)
      },
    },
    reset(slot) {
      setTarget(slot, 0)
      storeAim(slot)
      weights.forgetBelow(slot)
    },
    check(values, _slot, eid) {
      readAim(
        aim,
        Object.fromEntries(VECTORS.map((name) => [name, [...'XYZ'].map((axis) => values[name + axis])])),
      )
      if (values.target !== 0) checkLookAt(scene, eid, values.target, values.maxTurnRate)
    },
    changed: (slot) => setTarget(slot, LookAt.target[slot]),
    leave(slot) {
      setTarget(slot, 0)
      if (steered[slot]) steered[slot] = 0
    },
  })
  return { LookAt, LookAtWeight, setTarget, tracked, storeAim, weights }
})

/**
 * Has every update turn an entity to face another, where that one is in the same frame. For a
 * billboard, give the camera as the target and `forward: [0, 0, 1]`. A second call replaces the first.
 *
 * @throws RangeError if an option is not valid.
 * @throws Error if turning the entity moves its target, or something else drives its rotation.
 */
export function addLookAt(world: World, eid: EntityId, target: EntityId, options?: LookAtOptions): void {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const { LookAtWeight, setTarget, tracked, storeAim, weights } = lookAtFeature(scene)
  const weight = options?.weight
  if (weight !== undefined) checkWeight('weight', weight)
  checkLookAt(scene, eid, target, options?.maxTurnRate ?? Infinity)
  storeAim(slot, options)
  setTarget(slot, target)
  if (!has(tracked.members, slot)) weights.noteBelow(slot)
  if (weight !== undefined) weights.setWeight(eid, weight)
  else if (hasComponent(world, eid, LookAtWeight)) detach(scene, eid, LookAtWeight)
  attachTracked(scene, eid, tracked)
}

/**
 * Sets how far an entity turns from the pose below, such as a clip's, to face its target: from 0 to 1.
 * Its turn rate and its limit still hold.
 *
 * @throws RangeError if `weight` is not from 0 to 1.
 * @throws Error if the entity has no `LookAt`.
 */
export function setLookAtWeight(world: World, eid: EntityId, weight: number): void {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const { LookAt, tracked, weights } = lookAtFeature(scene)
  checkWeight('weight', weight)
  if (!has(tracked.members, slot) && !hasComponent(world, eid, LookAt))
    throw new Error(`Entity ${eid} has no LookAt. Call addLookAt() on it first.`)
  weights.setWeight(eid, weight)
}
