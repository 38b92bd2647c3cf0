import type { EntityId, World } from 'bitecs'
import { reject } from '#core/checks.js'
import { detach } from '../../bitecs/entities.js'
import { entityAt } from '../../bitecs/registry.js'
import { attachTracked } from '../../bitecs/track.js'
import { defineComponent } from '../../scene/poses/drivers.js'
import { defineFeature } from '../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { createSlotSet, has } from '../../storage/slot-set.js'
import { jointColumns, jointFeature, jointSlot } from './component.js'

export type SpeedLimitColumns = {
  /** The joint's top speed in moves, per second. */
  readonly max: Float64Array
}

function checkSpeed(name: string, speed: number): void {
  if (!(typeof speed === 'number' && speed > 0)) reject(name, 'a number above 0', speed)
}

export const speedLimitFeature = /* @__PURE__ */ defineFeature((scene) => {
  const SpeedLimit: SpeedLimitColumns = { max: new Float64Array(scene.storage.slots) }
  const tracked = defineComponent(scene, {
    name: 'SpeedLimit',
    component: SpeedLimit,
    members: createSlotSet(scene.storage.slots),
    reset(slot) {
      SpeedLimit.max[slot] = Infinity
    },
    check: ({ max }) => checkSpeed('SpeedLimit.max', max),
  })
  return { SpeedLimit, tracked }
})

/**
 * Sets the top speed that `moveJoints` and `moveTool` may give a joint, in radians or length units per
 * second. `Infinity` takes the limit away.
 */
export function setSpeedLimit(world: World, eid: EntityId, max: number): void {
  const scene = sceneOf(world)
  const slot = jointSlot(scene, eid)
  checkSpeed('max', max)
  const { SpeedLimit, tracked } = speedLimitFeature(scene)
  SpeedLimit.max[slot] = max
  if (max < Infinity) attachTracked(scene, eid, tracked)
  else detach(scene, eid, SpeedLimit)
}

/** The top speed of an independent joint, at which none of its mimics is too fast either. */
export function topSpeed(scene: Scene, slot: number, cap = Infinity): number {
  checkSpeed('maxSpeed', cap)
  const { SpeedLimit, tracked } = speedLimitFeature(scene)
  const { Joint, idMask } = jointColumns(scene)
  const { holders } = jointFeature(scene).sources
  let top = cap
  const ratios = new Map([[slot, 1]])
  for (const [joint, ratio] of ratios) {
    if (has(tracked.members, joint)) top = Math.min(top, SpeedLimit.max[joint] / ratio)
    for (const mimic of holders.get(entityAt(scene, joint)) ?? []) {
      if ((Joint.source[mimic] & idMask) === joint)
        ratios.set(mimic, ratio * Math.abs(Joint.multiplier[mimic]))
    }
  }
  return top
}
