import { addEntity, type EntityId, type World } from 'bitecs'
import { highestNextId } from '../../bitecs/context.js'
import { destroy } from '../../bitecs/entities.js'
import { isAlive } from '../../bitecs/registry.js'
import { sceneOf } from '../state/scene.js'

/**
 * Adds `count` entities and has `build` fill them, or does neither: it checks first that their ids fit
 * the capacity, and removes them again if `build` throws.
 */
export function spawnBatch<Result>(world: World, count: number, build: (ids: EntityId[]) => Result): Result {
  const scene = sceneOf(world)
  const { capacity } = scene.storage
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
    for (const eid of ids.reverse()) if (isAlive(scene, eid)) destroy(scene, eid)
    throw error
  }
}
