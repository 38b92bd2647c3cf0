import type { World } from 'bitecs'
import { checkNotNegative } from '#core/checks.js'
import { after, exclude, has } from '../storage/slot-set.js'
import { entityAt, type Store, storeOf } from '../storage/store.js'
import { jointFeature, mimicCycle } from './component.js'
import { sourceOf } from './value.js'

const waiting: number[] = []

/** Gives each slot in `mimics` its value, sources first. Stops at one whose source makes a cycle, and returns it. */
function resolveMimics(store: Store): number {
  const { columns } = store
  const { mimics } = columns
  const { value, multiplier, offset, source: written } = columns.Joint
  const { accepted, acceptSource, forgetIfFree, closesLoop } = jointFeature(store)
  accepted.forEach(forgetIfFree)
  for (let first = after(mimics, 0); first; first = after(mimics, first)) {
    let count = 0
    let end = first
    for (; has(mimics, end); end = sourceOf(columns, end)) {
      exclude(mimics, end)
      waiting[count++] = end
    }
    const cyclic = waiting.lastIndexOf(end, count - 1) >= 0
    while (count > 0) {
      const slot = waiting[--count]
      const source = sourceOf(columns, slot)
      const isNew = accepted.get(slot) !== written[slot]
      if (cyclic ? isNew || slot === end : isNew && closesLoop?.(slot, source)) return slot
      if (cyclic) continue
      if (isNew || !source) acceptSource(slot, source && written[slot])
      if (source) value[slot] = multiplier[slot] * value[source] + offset[slot]
    }
  }
  return 0
}

export function runJoints(store: Store, dt: number): void {
  store.kernels.advanceJoints(dt)
  const refused = resolveMimics(store)
  if (refused) {
    const { accepted, acceptSource, sources } = jointFeature(store)
    const written = sources.column[refused]
    const before = accepted.get(refused) ?? 0
    acceptSource(refused, before === written ? 0 : before)
    runJoints(store, 0)
    throw mimicCycle(entityAt(store, refused), written, ' The write is undone.')
  }
  store.kernels.poseJoints()
}

/**
 * The joint system alone: moves each value by its velocity over `dt` seconds, and writes the local poses.
 *
 * @throws Error if a direct write to `Joint.source` makes a cycle. It is undone.
 */
export function updateJoints(world: World, dt: number): void {
  const store = storeOf(world)
  checkNotNegative('dt', dt)
  runJoints(store, dt)
}
