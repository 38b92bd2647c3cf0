import { type EntityId, observe, onAdd, onRemove, type World } from 'bitecs'
import { exclude, has, include } from '../storage/slot-set.js'
import { type Store, sceneSlot, storeOf } from '../storage/store.js'
import { admit } from '../storage/track.js'
import { thaw } from './freezing.js'

export function trackStatics(store: Store): void {
  const { Static } = store.components
  const { statics, idMask } = store.columns
  observe(store.world, onAdd(Static), (eid) => {
    const slot = admit(store, eid, Static)
    include(statics, slot)
    thaw(store, slot)
  })
  observe(store.world, onRemove(Static), (eid) => {
    if (!has(statics, eid & idMask)) return
    exclude(statics, eid & idMask)
    thaw(store, eid & idMask)
  })
}

/**
 * Has the next update read the columns of a `Static` entity, and of its subtree, once more.
 * Only direct writes need this: `setPosition` and the other functions do it themselves.
 */
export function refreshStatic(world: World, eid: EntityId): void {
  const store = storeOf(world)
  thaw(store, sceneSlot(store, eid))
}
