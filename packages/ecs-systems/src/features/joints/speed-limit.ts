import type { EntityId, World } from 'bitecs'
import { defineFeature } from '../../scene/state/feature.js'
import { sceneOf } from '../../scene/state/scene.js'
import { defineRateLimit } from './rate-limit.js'

export type SpeedLimitColumns = {
  /** The joint's top speed in moves, per second. */
  readonly max: Float64Array
}

export const speedLimitFeature = /* @__PURE__ */ defineFeature((scene) => {
  const limit = defineRateLimit(scene, 'SpeedLimit')
  return { ...limit, SpeedLimit: limit.component }
})

/**
 * Sets the top speed that `moveJoints` and `moveTool` may give a joint, in radians or length units per
 * second. `Infinity` takes the limit away.
 */
export function setSpeedLimit(world: World, eid: EntityId, max: number): void {
  speedLimitFeature(sceneOf(world)).set(eid, max)
}
