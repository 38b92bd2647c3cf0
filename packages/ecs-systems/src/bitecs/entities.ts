/**
 * Changes to bitecs entities. Under versioning bitecs 0.4.0 files an entity under its full id but
 * looks it up by its slot, and so loses sight of reused ids that have moved in its index.
 */
import {
  addComponent,
  type ComponentData,
  type ComponentRef,
  type EntityId,
  removeComponent,
  removeEntity,
} from 'bitecs'
import { has } from '../storage/slot-set.js'
import { contextOf } from './context.js'
import type { Registry } from './registry.js'

export function repairIdLookup(registry: Registry, eid: EntityId): void {
  if (!registry.ids) return
  const { sparse, entityMask } = contextOf(registry.world).entityIndex
  sparse[eid & entityMask] = sparse[eid]
}

export function attach(registry: Registry, eid: EntityId, component: ComponentRef): void {
  repairIdLookup(registry, eid)
  addComponent(registry.world, eid, component)
}

/**
 * The same, for a component whose watcher the caller has left nothing to do. Unless a query has to hear of
 * it, two entries in bitecs's tables are then all that it takes.
 */
export function attachPrepared(registry: Registry, eid: EntityId, component: ComponentRef): void {
  const { componentMap, entityMasks, entityComponents } = contextOf(registry.world)
  const { queries, generationId, bitflag } = componentMap.get(component) as ComponentData
  const { transforms, idMask } = registry.columns
  const masks = entityMasks[generationId]
  if (masks[eid] & bitflag) return
  // A user's observer may have removed the transform since the caller prepared it.
  if (queries.size === 0 && has(transforms, eid & idMask) && entityComponents.get(eid)?.add(component))
    masks[eid] |= bitflag
  else attach(registry, eid, component)
}

export function detach(registry: Registry, eid: EntityId, component: ComponentRef): void {
  repairIdLookup(registry, eid)
  removeComponent(registry.world, eid, component)
}

export function destroy(registry: Registry, eid: EntityId): void {
  const { dense, aliveCount } = contextOf(registry.world).entityIndex
  const moved = dense[aliveCount - 1]
  repairIdLookup(registry, eid)
  removeEntity(registry.world, eid)
  if (moved !== eid) repairIdLookup(registry, moved)
}
