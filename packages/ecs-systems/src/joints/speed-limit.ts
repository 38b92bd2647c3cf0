import type { EntityId, World } from 'bitecs'
import { reject } from '#core/checks.js'
import { detach } from '../storage/entities.js'
import { createSlotSet, has } from '../storage/slot-set.js'
import { defineFeature, entityAt, type Store, storeOf } from '../storage/store.js'
import { join, track } from '../storage/track.js'
import { jointFeature, jointSlot } from './component.js'

export type SpeedLimitColumns = {
  /** The joint's top speed in moves, per second. */
  readonly max: Float64Array
}

function checkSpeed(name: string, speed: number): void {
  if (!(typeof speed === 'number' && speed > 0)) reject(name, 'a number above 0', speed)
}

export const speedLimitFeature = /* @__PURE__ */ defineFeature((store) => {
  const SpeedLimit: SpeedLimitColumns = { max: new Float64Array(store.layout.capacity + 1) }
  const tracked = track(store, {
    name: 'SpeedLimit',
    component: SpeedLimit,
    members: createSlotSet(store.layout.capacity + 1),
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
  const store = storeOf(world)
  const slot = jointSlot(store, eid)
  checkSpeed('max', max)
  const { SpeedLimit, tracked } = speedLimitFeature(store)
  SpeedLimit.max[slot] = max
  if (max < Infinity) join(store, eid, tracked)
  else detach(store, eid, SpeedLimit)
}

/** The top speed of an independent joint, at which none of its mimics is too fast either. */
export function topSpeed(store: Store, slot: number, cap = Infinity): number {
  checkSpeed('maxSpeed', cap)
  const { SpeedLimit, tracked } = speedLimitFeature(store)
  const { Joint, idMask } = store.columns
  const { holders } = jointFeature(store).sources
  let top = cap
  const ratios = new Map([[slot, 1]])
  for (const [joint, ratio] of ratios) {
    if (has(tracked.members, joint)) top = Math.min(top, SpeedLimit.max[joint] / ratio)
    for (const mimic of holders.get(entityAt(store, joint)) ?? []) {
      if ((Joint.source[mimic] & idMask) === joint)
        ratios.set(mimic, ratio * Math.abs(Joint.multiplier[mimic]))
    }
  }
  return top
}
