import type { EntityId, World } from 'bitecs'
import { reject } from '#core/checks.js'
import { approach } from '#core/math/arc.js'
import { invert, transformPoint, translationOf } from '#core/math/matrix.js'
import { difference, multiply, normalizeQuat } from '#core/math/quaternion.js'
import { copy, normalize, subtract } from '#core/math/vector.js'
import { addReference, pointAt } from '../../bitecs/references.js'
import { entity } from '../../bitecs/serialized.js'
import { attachTracked } from '../../bitecs/track.js'
import { adoptValidWrites } from '../../scene/hierarchy/direct-writes.js'
import { claimParts, defineComponent, partsUnder } from '../../scene/poses/drivers.js'
import { loadPose } from '../../scene/poses/local-pose.js'
import { loadParentMatrix, loadWorldMatrix } from '../../scene/poses/world-frame.js'
import type { Traits } from '../../scene/state/driver.js'
import { ADJUSTS, OVERRIDES, SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createPose, ROTATION } from '../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { findSlot, parentSlot, sceneSlot, slotOf } from '../../scene/state/slots.js'
import {
  type Aim,
  type AimOptions,
  aimPose,
  createAim,
  looksAlongUp,
  readAim,
} from '../../scene/transforms/look-at.js'
import { loadQuat, loadVector, storeQuat, storeVector } from '../../storage/access.js'
import type { QuaternionColumns, VectorColumns } from '../../storage/columns.js'
import type { SlotSet } from '../../storage/slot-set.js'
import { createSlotSet, has, nextMember } from '../../storage/slot-set.js'
import { jointColumns } from '../joints/component.js'
import { addConstraint, dependsOn, selfDependence } from './order.js'
import { sharedLimitsOf, steer } from './steering.js'

const LOOK_AT: Traits = { name: 'LookAt', parts: ROTATION, effect: OVERRIDES, allows: ADJUSTS }

const VECTORS = ['up', 'forward', 'localUp'] as const

export type LookAtColumns = Readonly<
  Record<`${(typeof VECTORS)[number]}${'X' | 'Y' | 'Z'}`, Float64Array>
> & {
  /** 0 once the target is gone. The entity then holds its rotation, or goes back to its clip's. */
  readonly target: Int32Array
  readonly maxTurnRate: Float64Array
  readonly upright: Uint8Array
  /** The rotation that the last update left, which a turn rate goes on from even if a clip has written another. Zero for none. */
  readonly lastX: Float64Array
  readonly lastY: Float64Array
  readonly lastZ: Float64Array
  readonly lastW: Float64Array
}

export interface LookAtOptions extends AimOptions {
  /** In radians per second: no limit unless given. */
  maxTurnRate?: number
  /** Turns about `up` alone, as a turret or a tree's billboard does. */
  upright?: boolean
}

const aim = /* @__PURE__ */ createAim()
const pose = /* @__PURE__ */ createPose()
const matrix = new Float64Array(16)
const toParent = new Float64Array(16)
const offset = new Float64Array(3)
const rotation = new Float64Array(4)
const reach = new Float64Array(1)
const limits = new Float64Array(6)
const rest = new Float64Array(4)

/** The slot whose frame decides where `target` is. Its own rotation does not, so two may face each other. */
function placeOf(scene: Scene, target: number): number {
  const columns = jointColumns(scene)
  return has(columns.joints, target) ? target : parentSlot(columns, target)
}

/** Moves the target along `up` until it is level with the entity. */
function level({ target, up }: Aim): void {
  subtract(offset, target, transformPoint(offset, matrix, pose.position))
  const height = offset[0] * up[0] + offset[1] * up[1] + offset[2] * up[2]
  for (let i = 0; i < 3; i++) target[i] -= height * up[i]
}

/** Writes into `pose` the rotation that faces the target. False if there is nothing to face. */
function aimAtTarget(scene: Scene, slot: number): boolean {
  const { LookAt, vectors } = lookAtFeature(scene)
  const target = findSlot(scene, LookAt.target[slot])
  if (target === 0 || has(scene.columns.statics, slot)) return false
  translationOf(aim.target, loadWorldMatrix(matrix, scene, target))
  normalize(loadVector(aim.up, vectors[0], slot))
  normalize(loadVector(aim.forward, vectors[1], slot))
  normalize(loadVector(aim.localUp, vectors[2], slot))
  if (!invert(toParent, loadParentMatrix(matrix, scene, slot))) return false
  if (LookAt.upright[slot]) {
    if (looksAlongUp(pose, scene, aim, toParent)) return false
    level(aim)
  }
  return aimPose(pose, scene, aim, toParent)
}

/** Notes where each turn starts, before a clip overwrites it. An idle one follows direct writes. */
function noteStartRotations(scene: Scene): void {
  const { LookAt, last, tracked } = lookAtFeature(scene)
  const { Rotation, statics } = scene.columns
  for (let slot = nextMember(tracked.members, 0); slot; slot = nextMember(tracked.members, slot)) {
    const unknown = last.x[slot] === 0 && last.y[slot] === 0 && last.z[slot] === 0 && last.w[slot] === 0
    const idle = LookAt.target[slot] === 0 || has(statics, slot)
    if (unknown || (idle && !(partsUnder(scene, slot, SETS) & ROTATION)))
      storeQuat(last, slot, loadQuat(rotation, Rotation, slot))
  }
}

/** Turns from the last rotation towards the target or, with none to face, towards what a clip has written. */
function face(scene: Scene, slot: number, dt: number): void {
  const { LookAt, last, shared } = lookAtFeature(scene)
  const { Rotation, active } = scene.columns
  const rate = LookAt.maxTurnRate[slot]
  loadPose(pose, scene, slot)
  if (!aimAtTarget(scene, slot) && !(rate < Infinity && has(active, slot))) {
    forgetRotation(last, slot)
    return
  }
  if (!normalizeQuat(loadQuat(rotation, last, slot))) copy(rotation, pose.rotation, 4)
  reach[0] = rate === Infinity ? rate : rate * dt
  if (shared.load?.(limits, rest, slot)) {
    steer(difference(rotation, rest, rotation), difference(pose.rotation, rest, pose.rotation), limits, reach)
    multiply(rotation, rest, rotation)
    shared.steered = slot
  } else if (rate === Infinity) copy(rotation, pose.rotation, 4)
  else approach(rotation, pose.rotation, reach)
  storeQuat(Rotation, slot, rotation)
  storeQuat(last, slot, rotation)
}

/** Has the next update go on from the rotation that the entity has when it starts. */
function forgetRotation(last: QuaternionColumns, slot: number): void {
  last.x[slot] = last.y[slot] = last.z[slot] = last.w[slot] = 0
}

function checkLookAt(scene: Scene, eid: EntityId, target: EntityId, maxTurnRate: number): void {
  if (!(typeof maxTurnRate === 'number' && maxTurnRate >= 0)) reject('maxTurnRate', '0 or more', maxTurnRate)
  claimParts(scene, eid, LOOK_AT)
  adoptValidWrites(scene)
  const slot = eid & scene.columns.idMask
  if (target === eid || dependsOn(scene, placeOf(scene, sceneSlot(scene, target)), (node) => node === slot)) {
    throw selfDependence('LookAt', eid, target)
  }
}

export const lookAtFeature = /* @__PURE__ */ defineFeature((scene) => {
  const slots = scene.storage.slots
  const numbers = (): Float64Array => new Float64Array(slots)
  const vectors = VECTORS.map((): VectorColumns => ({ x: numbers(), y: numbers(), z: numbers() }))
  const last: QuaternionColumns = { x: numbers(), y: numbers(), z: numbers(), w: numbers() }
  const LookAt = {
    target: entity(scene.storage),
    maxTurnRate: numbers(),
    upright: new Uint8Array(slots),
    lastX: last.x,
    lastY: last.y,
    lastZ: last.z,
    lastW: last.w,
    ...Object.fromEntries(
      VECTORS.flatMap((name, i) =>
        Object.entries(vectors[i]).map(([axis, column]) => [name + axis.toUpperCase(), column]),
      ),
    ),
  } as LookAtColumns
  const members = createSlotSet(slots)
  const targets = addReference(scene, LookAt.target, members)
  const storeAim = (slot: number, options?: LookAtOptions): void => {
    readAim(aim, options)
    if (!has(members, slot)) forgetRotation(last, slot)
    for (const [i, name] of VECTORS.entries()) storeVector(vectors[i], slot, aim[name])
    LookAt.maxTurnRate[slot] = options?.maxTurnRate ?? Infinity
    LookAt.upright[slot] = options?.upright ? 1 : 0
  }
  scene.hooks.settleNewcomers = () => aimNewcomers(scene, members)
  addConstraint(scene, {
    name: 'LookAt',
    members,
    targets,
    start: () => noteStartRotations(scene),
    anchor: (slot) => slot,
    needs: (slot) => (has(members, slot) ? placeOf(scene, findSlot(scene, LookAt.target[slot])) : 0),
    apply(slot, dt) {
      if (has(members, slot)) face(scene, slot, dt)
      return false
    },
  })
  const tracked = defineComponent(scene, {
    name: 'LookAt',
    component: LookAt,
    members,
    driver: {
      traits: LOOK_AT,
      follow: (slot, _pose, parts) => parts & ROTATION && forgetRotation(last, slot),
    },
    reset(slot) {
      LookAt.target[slot] = 0
      storeAim(slot)
    },
    check(values, _slot, eid) {
      readAim(
        aim,
        Object.fromEntries(VECTORS.map((name) => [name, [...'XYZ'].map((axis) => values[name + axis])])),
      )
      if (values.target !== 0) checkLookAt(scene, eid, values.target, values.maxTurnRate)
    },
    changed: (slot) => pointAt(targets, slot, LookAt.target[slot]),
    leave: (slot) => pointAt(targets, slot, 0),
  })
  return { LookAt, vectors, last, targets, tracked, storeAim, shared: sharedLimitsOf(scene) }
})

/**
 * Has every update turn an entity to face another, where that one is in the same frame. For a
 * billboard, give the camera as the target and `forward: [0, 0, 1]`. A second call replaces the first.
 *
 * @throws Error if turning the entity moves its target, or something else drives its rotation.
 */
export function addLookAt(world: World, eid: EntityId, target: EntityId, options?: LookAtOptions): void {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const { targets, tracked, storeAim } = lookAtFeature(scene)
  checkLookAt(scene, eid, target, options?.maxTurnRate ?? Infinity)
  storeAim(slot, options)
  pointAt(targets, slot, target)
  attachTracked(scene, eid, tracked)
}

/** Aims the new entities that have a look-at, ahead of the next update. */
function aimNewcomers(scene: Scene, members: SlotSet): void {
  const newcomers = scene.teleported
  for (let slot = nextMember(newcomers, 0); slot; slot = nextMember(newcomers, slot)) {
    if (!has(members, slot)) continue
    scene.systems.constraints?.(scene, 0)
    return
  }
}
