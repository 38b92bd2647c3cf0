import type { EntityId, World } from 'bitecs'
import { sceneSlot, storeOf } from '../storage/store.js'
import { thaw } from './freezing.js'

/**
 * Has the next update read the columns of a `Static` entity, and of its subtree, once more.
 * Only direct writes need this: `setPosition` and the other functions do it themselves.
 */
export function refreshStatic(world: World, eid: EntityId): void {
  const store = storeOf(world)
  thaw(store, sceneSlot(store, eid))
}
