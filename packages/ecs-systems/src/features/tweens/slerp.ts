import type { EntityId, World } from 'bitecs'
import { readRotation } from '#core/arguments.js'
import { checkChoice, checkNotNegative, reject } from '#core/checks.js'
import { difference, log } from '#core/math/quaternion.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { detach } from '../../bitecs/entities.js'
import { attachTracked } from '../../bitecs/track.js'
import { claimParts } from '../../scene/poses/drivers.js'
import { loadPose, storePose } from '../../scene/poses/local-pose.js'
import { createPose, ROTATION } from '../../scene/state/pose.js'
import { sceneOf } from '../../scene/state/scene.js'
import { sceneSlot } from '../../scene/state/slots.js'
import { storeQuat } from '../../storage/access.js'
import { include } from '../../storage/slot-set.js'
import { callbacksOf } from './callbacks.js'
import { isRunning, SLERP, slerpFeature } from './component.js'

/**
 * How a tween's progress follows its time. The three `ease` curves are cubic. A function maps 0 to 1
 * onto 0 to 1, and may overshoot; it runs outside the SIMD kernel, and a snapshot saves it as linear.
 */
export type Easing = 'linear' | 'easeIn' | 'easeOut' | 'easeInOut' | 'smoothstep' | ((t: number) => number)

/** The options of `slerpTo`. */
export interface SlerpOptions {
  /** In seconds. */
  duration: number
  /** `'linear'` unless given. */
  easing?: Easing
}

const EASINGS: readonly Easing[] = ['linear', 'easeIn', 'easeOut', 'easeInOut', 'smoothstep']

const pose = /* @__PURE__ */ createPose()
const goal = new Float64Array(4)
const turn = new Float64Array(4)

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
  feature.curves.delete(slot)
  if (Slerp.duration[slot] === 0) {
    pose.rotation.set(goal)
    storePose(scene, slot, pose, ROTATION)
    include(endedSlerps, slot)
  } else if (typeof easing === 'function') {
    feature.curves.set(slot, easing)
    include(callbacksOf(scene).curved, slot)
  }
  const generation = scene.generations[slot]
  attachTracked(scene, eid, feature.tracked)
  // A rotation of `tweenTo` gives way, unless an observer has removed the entity.
  for (const { traits, component } of scene.drivers) {
    if (traits.twin === SLERP && scene.generations[slot] === generation) detach(scene, eid, component)
  }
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
  const feature = callbacksOf(sceneOf(world))
  if (typeof listener !== 'function') reject('listener', 'a function', listener)
  feature.listeners = [...feature.listeners, listener]
  return () => {
    feature.listeners = feature.listeners.filter((other) => other !== listener)
  }
}

/** The tween system alone: advances every `slerpTo` by `dt` seconds. */
export function updateSlerps(world: World, dt: number): void {
  const scene = sceneOf(world)
  checkNotNegative('dt', dt)
  scene.systems.slerps?.(scene, dt)
}
