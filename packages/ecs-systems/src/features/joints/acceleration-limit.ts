import type { EntityId, World } from 'bitecs'
import { defineFeature } from '../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { defineRateLimit } from './rate-limit.js'

export type AccelerationLimitColumns = {
  /** The most that the joint's speed may change, per second. */
  readonly max: Float64Array
}

const top = new Float64Array(1)

export const accelerationLimitFeature = /* @__PURE__ */ defineFeature((scene) => {
  const limit = defineRateLimit(scene, 'AccelerationLimit')
  return { ...limit, AccelerationLimit: limit.component }
})

/**
 * Sets how fast a joint may speed up and brake, in radians or length units per second squared. Moves
 * that start afterwards keep to it. `Infinity` takes the limit away.
 *
 * @throws RangeError if `max` is not above 0.
 * @throws Error if the entity has no joint.
 */
export function setAccelerationLimit(world: World, joint: EntityId, max: number): void {
  accelerationLimitFeature(sceneOf(world)).set(joint, max)
}

/**
 * The top acceleration of an independent joint, at which its mimics keep their limits too.
 * The feature's `load` gives it without returning a fraction, which V8 may box.
 */
export function topAcceleration(scene: Scene, slot: number): number {
  accelerationLimitFeature(scene).load(top, 0, slot)
  return top[0]
}
