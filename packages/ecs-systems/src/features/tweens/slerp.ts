import type { EntityId, World } from 'bitecs'
import { readRotation } from '#core/arguments.js'
import { checkChoice, checkNotNegative, reject } from '#core/checks.js'
import { difference, log, multiply } from '#core/math/quaternion.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { entityAt } from '../../bitecs/registry.js'
import { attachTracked } from '../../bitecs/track.js'
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { loadPose, storePose } from '../../scene/poses/local-pose.js'
import type { Traits } from '../../scene/state/driver.js'
import { ADJUSTS, SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { CARRIED, createPose, ROTATION } from '../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { sceneSlot } from '../../scene/state/slots.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import { createColumns } from '../../storage/columns.js'
import { createSlotSet, exclude, has, include, nextMember } from '../../storage/slot-set.js'
import type { SlerpKernelColumns } from './columns.js'
import { SLERP_COLUMNS } from './columns.js'
import { createSlerpKernels } from './kernels.js'
import { poseSlerp } from './kernels.scalar.js'

const SLERP: Traits = { name: 'Slerp', parts: ROTATION, effect: SETS, allows: ADJUSTS, transient: true }

/**
 * How a tween's progress follows its time. The three `ease` curves are cubic. A function maps 0 to 1
 * onto 0 to 1, and may overshoot; it runs outside the SIMD kernel, and a snapshot saves it as linear.
 */
export type Easing = 'linear' | 'easeIn' | 'easeOut' | 'easeInOut' | 'smoothstep' | ((t: number) => number)

export interface SlerpOptions {
  /** In seconds. */
  duration: number
  easing?: Easing
}

const EASINGS: readonly Easing[] = ['linear', 'easeIn', 'easeOut', 'easeInOut', 'smoothstep']

const pose = /* @__PURE__ */ createPose()
const goal = new Float64Array(4)
const turn = new Float64Array(4)
const share = new Float64Array(1)

function isRunning({ Slerp, slerps }: SlerpKernelColumns, slot: number): boolean {
  return has(slerps, slot) && Slerp.elapsed[slot] < Slerp.duration[slot]
}

export const slerpFeature = /* @__PURE__ */ defineFeature((scene) => {
  const columns: SlerpKernelColumns = { ...scene.columns, ...createColumns(scene.storage, SLERP_COLUMNS) }
  const { Slerp, slerps, endedSlerps } = columns
  scene.systems.slerps = runSlerps
  const curves = new Map<number, (t: number) => number>()
  const curved = createSlotSet(scene.storage.slots)
  const dropCurve = (slot: number): void => {
    if (curves.delete(slot)) exclude(curved, slot)
  }
  const tracked = defineComponent(scene, {
    name: 'Slerp',
    component: Slerp,
    members: slerps,
    driver: {
      traits: SLERP,
      partsAt: (slot) => (isRunning(columns, slot) ? ROTATION : 0),
      follow(slot, _pose, parts) {
        if (parts & ROTATION && !(parts & CARRIED)) Slerp.elapsed[slot] = Slerp.duration[slot]
      },
      carry: (slot, _change, by) => storeQuat(Slerp, slot, multiply(goal, by, loadQuat(goal, Slerp, slot))),
    },
    reset(slot) {
      for (const column of Object.values(Slerp)) column[slot] = 0
      Slerp.w[slot] = 1
    },
    check({ x, y, z, w, turnX, turnY, turnZ, elapsed, duration, easing }, _slot, eid) {
      readRotation(goal, 'Slerp', [x, y, z, w])
      checkNotNegative('Slerp.duration', duration)
      checkChoice('Slerp.easing', easing, [...EASINGS.keys()])
      if (Math.hypot(turnX, turnY, turnZ) > Math.PI + 1e-5)
        reject('Slerp.turn', 'no longer than π', [turnX, turnY, turnZ])
      if (elapsed < duration) claimParts(scene, eid, SLERP)
    },
    leave(slot) {
      exclude(endedSlerps, slot)
      dropCurve(slot)
    },
  })
  return {
    columns,
    kernels: createSlerpKernels(scene.storage, columns),
    tracked,
    curves,
    curved,
    dropCurve,
    listeners: [] as readonly ((eid: EntityId) => void)[],
  }
})

/**
 * Turns an entity from its current rotation to `target`, a quaternion in its parent's space, the short
 * way. A second call replaces the first, and setting the rotation stops it.
 *
 * @throws RangeError if `target` is zero, `duration` is negative, or `easing` is unknown.
 * @throws Error if something else drives the entity's rotation.
 */
export function slerpTo(world: World, eid: EntityId, target: ReadonlyNumbers, options: SlerpOptions): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  const { Slerp, endedSlerps } = slerpFeature(scene).columns
  const duration = options?.duration
  const easing = options?.easing ?? 'linear'
  checkNotNegative('duration', duration)
  const code = typeof easing === 'function' ? 0 : checkChoice('easing', easing, EASINGS)
  claimParts(scene, eid, SLERP)
  readRotation(goal, 'target', target)

  log(turn, difference(turn, loadPose(pose, scene, slot).rotation, goal))
  storeQuat(Slerp, slot, goal)
  Slerp.turnX[slot] = turn[0]
  Slerp.turnY[slot] = turn[1]
  Slerp.turnZ[slot] = turn[2]
  Slerp.elapsed[slot] = 0
  Slerp.duration[slot] = Math.min(duration, 3e38)
  Slerp.easing[slot] = code
  const feature = slerpFeature(scene)
  feature.dropCurve(slot)
  if (Slerp.duration[slot] === 0) {
    pose.rotation.set(goal)
    storePose(scene, slot, pose, ROTATION)
    include(endedSlerps, slot)
  } else if (typeof easing === 'function') {
    feature.curves.set(slot, easing)
    include(feature.curved, slot)
  }
  attachTracked(scene, eid, feature.tracked)
}

/** Whether a tween is turning the entity. */
export function isSlerping(world: World, eid: EntityId): boolean {
  const scene = sceneOf(world)
  return isRunning(slerpFeature(scene).columns, sceneSlot(scene, eid))
}

/**
 * Calls `listener` during the update in which a tween reaches its target. It may start the next one.
 *
 * @returns A function that stops the calls.
 */
export function onSlerpEnd(world: World, listener: (eid: EntityId) => void): () => void {
  const feature = slerpFeature(sceneOf(world))
  if (typeof listener !== 'function') reject('listener', 'a function', listener)
  feature.listeners = [...feature.listeners, listener]
  return () => {
    feature.listeners = feature.listeners.filter((other) => other !== listener)
  }
}

function runSlerps(scene: Scene, dt: number): void {
  const feature = slerpFeature(scene)
  const { columns } = feature
  const { Slerp, endedSlerps, statics, slerps } = columns
  feature.kernels.slerp(dt)
  for (let slot = nextMember(feature.curved, 0); slot; slot = nextMember(feature.curved, slot)) {
    const curve = feature.curves.get(slot)
    if (!curve || !isRunning(columns, slot)) feature.dropCurve(slot)
    else if (!has(statics, slot)) {
      share[0] = 1 - curve(Slerp.elapsed[slot] / Slerp.duration[slot])
      poseSlerp(columns, slot, share)
    }
  }
  const notifies = feature.listeners.length > 0 && nextMember(endedSlerps, 0) !== 0
  for (let slot = nextMember(endedSlerps, 0); slot; slot = nextMember(endedSlerps, slot)) {
    exclude(endedSlerps, slot)
    const { listeners } = feature
    for (let i = 0; i < listeners.length && has(slerps, slot); i++) listeners[i](entityAt(scene, slot))
  }
  // Users' listeners may have written to `Parent.eid`.
  if (notifies) adoptParents(scene)
}

/** The tween system alone: advances every `slerpTo` by `dt` seconds. */
export function updateSlerps(world: World, dt: number): void {
  const scene = sceneOf(world)
  checkNotNegative('dt', dt)
  runSlerps(scene, dt)
}
