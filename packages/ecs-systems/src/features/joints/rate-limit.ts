/** What speed limits and acceleration limits have in common. */
import type { EntityId } from 'bitecs'
import { reject } from '#core/checks.js'
import { detach } from '../../bitecs/entities.js'
import { fileDirectWrites } from '../../bitecs/references.js'
import { entityAt } from '../../bitecs/registry.js'
import { attachTracked, type Tracked } from '../../bitecs/track.js'
import { defineComponent } from '../../scene/poses/drivers.js'
import type { Scene } from '../../scene/state/scene.js'
import { createSlotSet, has } from '../../storage/slot-set.js'
import { jointFeature, jointSlot } from './component.js'

export interface RateLimit {
  readonly component: { readonly max: Float64Array }
  readonly tracked: Tracked
  /** Writes to `out[index]` the limit of an independent joint at which its mimics keep theirs too. */
  load(out: Float64Array, index: number, slot: number): void
  set(eid: EntityId, max: number): void
}

export function checkRate(name: string, rate: number): void {
  if (!(typeof rate === 'number' && rate > 0)) reject(name, 'a number above 0', rate)
}

const geared: number[] = []
const ratios: number[] = [0.5]
let count = 0

function listGeared(slot: number): void {
  geared[count++] = slot
}

const top = new Float64Array(1)

/** What `load` writes, for code that may make garbage: V8 boxes a fraction that is returned. */
export function limitOf(limit: RateLimit, slot: number): number {
  limit.load(top, 0, slot)
  return top[0]
}

export function defineRateLimit(scene: Scene, name: string): RateLimit {
  const component = { max: new Float64Array(scene.storage.slots) }
  const members = createSlotSet(scene.storage.slots)
  const { sources, columns } = jointFeature(scene)
  const { Joint, idMask } = columns
  // A snapshot writes its mimics straight into the column, and no update may have seen them yet.
  let mayBeLoaded = false
  const tracked = defineComponent(scene, {
    name,
    component,
    members,
    reset(slot) {
      component.max[slot] = Infinity
      mayBeLoaded = true
    },
    check: ({ max }) => checkRate(`${name}.max`, max),
  })
  return {
    component,
    tracked,
    load(out, index, slot) {
      if (mayBeLoaded) fileDirectWrites(sources)
      mayBeLoaded = false
      out[index] = has(members, slot) ? component.max[slot] : Infinity
      if (sources.holders.size === 0) return
      geared[0] = slot
      ratios[0] = count = 1
      for (let i = 0; i < count; i++) {
        const joint = geared[i]
        if (has(members, joint)) out[index] = Math.min(out[index], component.max[joint] / ratios[i])
        const first = count
        sources.holders.get(entityAt(scene, joint))?.forEach(listGeared)
        const end = count
        count = first
        for (let k = first; k < end; k++) {
          const mimic = geared[k]
          if (mimic === slot || (Joint.source[mimic] & idMask) !== joint) continue
          ratios[count] = ratios[i] * Math.abs(Joint.multiplier[mimic])
          listGeared(mimic)
        }
      }
    },
    set(eid, max) {
      const slot = jointSlot(scene, eid)
      checkRate('max', max)
      component.max[slot] = max
      if (max < Infinity) attachTracked(scene, eid, tracked)
      else detach(scene, eid, component)
    },
  }
}
