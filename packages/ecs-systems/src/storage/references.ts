import type { EntityId } from 'bitecs'
import { listPrefabs } from './prefabs.js'
import { after, has, type SlotSet } from './slot-set.js'
import type { Store } from './store.js'

/**
 * A column of entity ids that turn to 0 when their entity goes. bitecs reuses an id at once, so one
 * left in place would soon point at a stranger.
 */
export interface Reference {
  readonly store: Store
  readonly column: Int32Array
  /** The slots whose entry in the column is in use. */
  readonly members: SlotSet
  /** By entity, the slots that have pointed at it; and by slot, the entity that it is filed under. */
  readonly holders: Map<EntityId, Set<number>>
  readonly filed: Map<number, EntityId>
  /** Set when a direct write is filed, for an owner that has to check it. */
  rewritten: boolean
}

export function addReference(store: Store, column: Int32Array, members: SlotSet): Reference {
  const reference: Reference = {
    store,
    column,
    members,
    holders: new Map(),
    filed: new Map(),
    rewritten: false,
  }
  store.references.push(reference)
  return reference
}

/** Points `slot` at `target`, or at nothing for 0. */
export function pointAt({ column, holders, filed }: Reference, slot: number, target: EntityId): void {
  column[slot] = target
  const old = filed.get(slot) ?? 0
  if (old === target) return
  const others = holders.get(old)
  if (others?.delete(slot) && others.size === 0) holders.delete(old)
  if (target === 0) {
    filed.delete(slot)
    return
  }
  filed.set(slot, target)
  holders.set(target, (holders.get(target) ?? new Set<number>()).add(slot))
}

/** Files the ids that were written straight into the column. */
export function fileDirectWrites(reference: Reference): void {
  const { column, members } = reference
  for (let slot = after(members, 0); slot; slot = after(members, slot)) {
    if (column[slot] === 0 || column[slot] === reference.filed.get(slot)) continue
    pointAt(reference, slot, column[slot])
    reference.rewritten = true
  }
}

/** Points whatever pointed at `target` at nothing. */
export function release(reference: Reference, target: EntityId): void {
  const { store, column, holders } = reference
  const { transforms, idMask } = store.columns
  const slots = holders.get(target)
  if (slots) for (const slot of slots) pointAt(reference, slot, column[slot] === target ? 0 : column[slot])
  // Nothing tells us when a prefab's column is written, so each has to be asked.
  for (const prefab of listPrefabs(store.world))
    if (column[prefab & idMask] === target && !has(transforms, prefab & idMask)) column[prefab & idMask] = 0
}
