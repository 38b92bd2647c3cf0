/** The part of the tween system that calls users' functions: easings and listeners. */

import type { EntityId } from 'bitecs'
import { entityAt } from '../../bitecs/registry.js'
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { defineFeature } from '../../scene/state/feature.js'
import type { Scene } from '../../scene/state/scene.js'
import { createSlotSet, exclude, has, nextMember } from '../../storage/slot-set.js'
import { isRunning, slerpFeature } from './component.js'
import { poseSlerp } from './kernels.scalar.js'

const share = new Float64Array(1)

function runWithCallbacks(scene: Scene, dt: number): void {
  const { columns, kernels, curves } = slerpFeature(scene)
  const { Slerp, endedSlerps, statics, slerps } = columns
  const callbacks = callbacksOf(scene)
  const { curved } = callbacks
  kernels.slerp(dt)
  for (let slot = nextMember(curved, 0); slot; slot = nextMember(curved, slot)) {
    const curve = curves.get(slot)
    if (!curve || !isRunning(columns, slot)) {
      curves.delete(slot)
      exclude(curved, slot)
    } else if (!has(statics, slot)) {
      share[0] = 1 - curve(Slerp.elapsed[slot] / Slerp.duration[slot])
      poseSlerp(columns, slot, share)
    }
  }
  const notifies = callbacks.listeners.length > 0 && nextMember(endedSlerps, 0) !== 0
  for (let slot = nextMember(endedSlerps, 0); slot; slot = nextMember(endedSlerps, slot)) {
    exclude(endedSlerps, slot)
    const { listeners } = callbacks
    for (let i = 0; i < listeners.length && has(slerps, slot); i++) listeners[i](entityAt(scene, slot))
  }
  // Users' listeners may have written to `Parent.eid`.
  if (notifies) adoptParents(scene)
}

export const callbacksOf = /* @__PURE__ */ defineFeature((scene) => {
  scene.systems.slerps = runWithCallbacks
  return { curved: createSlotSet(scene.storage.slots), listeners: [] as readonly ((eid: EntityId) => void)[] }
})
