import type { EntityId, World } from 'bitecs'
import { defineFeature } from '../../scene/state/feature.js'
import { sceneOf } from '../../scene/state/scene.js'
import { defineRateLimit } from './rate-limit.js'

export type AccelerationLimitColumns = {
  /** The most that the joint's speed may change, per second. */
  readonly max: Float64Array
}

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
