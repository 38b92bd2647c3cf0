/** How a world's entities map to slots, and who has to hear when one goes. */

import type { EntityId, World } from 'bitecs'
import { show } from '#core/checks.js'
import type { Storage } from '../storage/memory.js'
import type { SlotSet } from '../storage/slot-set.js'
import { has } from '../storage/slot-set.js'
import { componentsOf } from './context.js'

export type Listener = (eid: EntityId) => void

/**
 * A column of entity ids that turn to 0 when their entity goes. bitecs reuses an id at once, so one
 * left in place would soon point at a stranger.
 */
export interface Reference {
  readonly registry: Registry
  readonly column: Int32Array
  /** The slots whose entry in the column is in use. */
  readonly members: SlotSet
  /** By entity, the slots that have pointed at it; and by slot, the entity that it is filed under. */
  readonly holders: Map<EntityId, Set<number>>
  readonly filed: Map<number, EntityId>
  /** Set when a direct write is filed, for an owner that has to check it. */
  rewritten: boolean
}

export interface Registry {
  readonly world: World
  readonly storage: Storage
  /** `transforms` holds the entities that take part in updates, which a prefab never does. */
  readonly columns: { readonly idMask: number; readonly transforms: SlotSet }
  /** The entity in each slot, kept only under versioning. Otherwise an id is its own slot. */
  readonly ids: Int32Array | null
  /** Each lets go of one component of an entity that is being removed, if it has that. */
  readonly removalListeners: Listener[]
  readonly references: Reference[]
  /** The entity that `addComponent` last gave a component since the update, for a refused `setComponent` to undo. */
  justAdded: EntityId
}

export function entityAt({ ids }: Registry, slot: number): EntityId {
  return ids ? ids[slot] : slot
}

export function isAlive({ world }: Registry, eid: EntityId): boolean {
  // `entityExists` also sees other worlds that share the entity index, and misses some versioned ids.
  return componentsOf(world, eid) !== undefined
}

/** The slot of a live entity, with or without a transform. */
export function liveSlot(registry: Registry, eid: EntityId): number {
  if (!isAlive(registry, eid)) throw new RangeError(`Entity ${show(eid)} does not exist in this world.`)
  const { columns, storage, ids } = registry
  const slot = eid & columns.idMask
  if (slot > storage.capacity) {
    throw new RangeError(
      `Entity ${eid} is beyond the capacity of ${storage.capacity}. Raise \`capacity\` in installTransforms().`,
    )
  }
  if (ids && !has(columns.transforms, slot)) ids[slot] = eid
  return slot
}
