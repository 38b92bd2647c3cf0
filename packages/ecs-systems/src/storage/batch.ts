import { addEntity, type EntityId, type World } from 'bitecs'
import { highestNextId } from './context.js'
import { destroy } from './entities.js'
import { isAlive, storeOf } from './store.js'

/**
 * Adds `count` entities and has `build` fill them, or does neither: it checks first that their ids fit
 * the capacity, and removes them again if `build` throws.
 */
export function spawnBatch<Result>(world: World, count: number, build: (ids: EntityId[]) => Result): Result {
  const store = storeOf(world)
  const { capacity } = store.layout
  const highest = highestNextId(world, count)
  if (highest > capacity) {
    throw new RangeError(
      `These ${count} entities need ids up to ${highest}, beyond the capacity of ${capacity}. Raise \`capacity\` in installTransforms().`,
    )
  }
  const ids = Array.from({ length: count }, () => addEntity(world))
  try {
    return build(ids)
  } catch (error) {
    for (const eid of ids.reverse()) if (isAlive(store, eid)) destroy(store, eid)
    throw error
  }
}
