import type { EntityId } from 'bitecs'
import { include } from '../storage/slot-set.js'
import { entityAt, findSlot, type Store } from '../storage/store.js'
import { thaw } from './freezing.js'
import { reorder } from './late-order.js'
import { isWithin, link, unlink } from './links.js'

/** Why `parent` cannot be the parent of `slot`, or null if it can. */
export function objection(store: Store, slot: number, parent: EntityId): string | null {
  if (parent === 0) return null
  const target = findSlot(store, parent)
  if (target === 0) return `entity ${parent} does not exist or has no transform`
  if (target === slot) return 'an entity cannot be its own parent, which is a cycle'
  if (isWithin(store.columns, slot, target)) {
    return `entity ${parent} is below entity ${entityAt(store, slot)}, so that would make a cycle`
  }
  return store.guard?.forbids(slot, parent)
    ? 'a constraint would then depend on itself, which is a cycle'
    : null
}

/** Moves `slot` under `parent`, or makes it a root for 0, and leaves `Parent.eid` to the caller. */
export function relink(store: Store, slot: number, parent: EntityId): void {
  unlink(store.columns, slot)
  if (parent !== 0) link(store.columns, slot, parent)
  refreshLink(store, slot)
}

/** Follows a change in what the local pose of `slot` is relative to. */
export function refreshLink(store: Store, slot: number): void {
  reorder(store, slot)
  thaw(store, slot)
  include(store.teleported, slot)
}
