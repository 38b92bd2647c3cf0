/**
 * Changes to bitecs entities. Under versioning bitecs 0.4.0 files an entity under its full id but
 * looks it up by its slot, and so loses sight of reused ids that have moved in its index.
 */
import { addComponent, type ComponentRef, type EntityId, removeComponent, removeEntity } from 'bitecs'
import { contextOf } from './context.js'
import type { Store } from './store.js'

export function refile(store: Store, eid: EntityId): void {
  if (!store.ids) return
  const { sparse, entityMask } = contextOf(store.world).entityIndex
  sparse[eid & entityMask] = sparse[eid]
}

export function attach(store: Store, eid: EntityId, component: ComponentRef): void {
  refile(store, eid)
  addComponent(store.world, eid, component)
}

export function detach(store: Store, eid: EntityId, component: ComponentRef): void {
  refile(store, eid)
  removeComponent(store.world, eid, component)
}

export function destroy(store: Store, eid: EntityId): void {
  const { dense, aliveCount } = contextOf(store.world).entityIndex
  const moved = dense[aliveCount - 1]
  refile(store, eid)
  removeEntity(store.world, eid)
  if (moved !== eid) refile(store, moved)
}
