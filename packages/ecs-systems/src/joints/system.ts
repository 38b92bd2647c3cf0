import type { World } from 'bitecs'
import { checkNotNegative } from '#core/checks.js'
import { pointAt } from '../storage/references.js'
import { after, exclude, has } from '../storage/slot-set.js'
import { type Store, storeOf } from '../storage/store.js'
import { jointFeature } from './component.js'
import { sourceOf } from './value.js'

const waiting: number[] = []

/** Gives each slot in `mimics` its value, sources first. */
function resolveMimics(store: Store): void {
  const { columns } = store
  const { mimics } = columns
  const { value, multiplier, offset } = columns.Joint
  const { sources } = jointFeature(store)
  for (let first = after(mimics, 0); first; first = after(mimics, first)) {
    let count = 0
    for (let slot = first; has(mimics, slot); slot = sourceOf(columns, slot)) {
      exclude(mimics, slot)
      waiting[count++] = slot
    }
    while (count > 0) {
      const slot = waiting[--count]
      const source = sourceOf(columns, slot)
      pointAt(sources, slot, source && sources.column[slot])
      if (source) value[slot] = multiplier[slot] * value[source] + offset[slot]
    }
  }
}

export function runJoints(store: Store, dt: number): void {
  store.kernels.advanceJoints(dt)
  resolveMimics(store)
  store.kernels.poseJoints()
}

/** The joint system alone: moves each value by its velocity over `dt` seconds, and writes the local poses. */
export function updateJoints(world: World, dt: number): void {
  const store = storeOf(world)
  checkNotNegative('dt', dt)
  runJoints(store, dt)
}
