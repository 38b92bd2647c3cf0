import type { EntityId, World } from 'bitecs'
import { attach } from '../storage/entities.js'
import { has } from '../storage/slot-set.js'
import { entityAt, type Store, sceneSlot, slotOf, storeOf } from '../storage/store.js'
import { applyRebase, planRebase } from '../transform/rebase.js'
import { catchUp } from './direct-writes.js'
import { objection, relink } from './relink.js'

export interface SetParentOptions {
  /** Changes the local pose so that the entity stays where it is in the world. */
  keepWorld?: boolean
}

/** Throws unless `parent`, which may be 0 for none, can be the parent of `child`. */
export function checkParent(store: Store, child: EntityId, parent: EntityId): void {
  if (parent === 0) return
  sceneSlot(store, parent)
  const slot = child & store.columns.idMask
  if (!has(store.columns.transforms, slot)) return
  // An objection may rest on links that a direct write has outdated.
  if (!catchUp(store)) {
    if (objection(store, slot, parent) === null) return
    catchUp(store, true)
  }
  const reason = objection(store, slot, parent)
  if (reason) throw new Error(`Entity ${parent} cannot be the parent of entity ${child}: ${reason}.`)
}

/** Sets a parent that has been checked. A prefab only remembers it, for its instances. */
export function assignParent(store: Store, slot: number, parent: EntityId): void {
  const { Parent, links, transforms } = store.columns
  Parent.eid[slot] = parent
  if (has(transforms, slot) && links.parent[slot] !== parent) relink(store, slot, parent)
}

/**
 * Makes `child` follow `parent`, or makes it a root for `null`. Its local pose stays, unless `keepWorld` is set.
 *
 * @returns False if `keepWorld` had to drop shear, which a local pose cannot hold. The position is still exact.
 * @throws Error if that makes a cycle, or if `keepWorld` is set and the parent has a scale of zero.
 */
export function setParent(
  world: World,
  child: EntityId,
  parent: EntityId | null,
  options?: SetParentOptions,
): boolean {
  const store = storeOf(world)
  const slot = slotOf(store, child)
  const target = parent === null ? 0 : parent
  checkParent(store, child, target)
  const exact = !options?.keepWorld || planRebase(store, slot, target & store.columns.idMask)
  if (options?.keepWorld) applyRebase(store, slot)
  else assignParent(store, slot, target)
  if (target !== 0) attach(store, child, store.components.Parent)
  return exact
}

/** The parent of an entity, or `null` for a root. */
export function getParent(world: World, eid: EntityId): EntityId | null {
  const store = storeOf(world)
  const slot = slotOf(store, eid)
  store.mirror?.(slot)
  return store.columns.Parent.eid[slot] || null
}

/** A new list of an entity's children, in the order they were attached. */
export function getChildren(world: World, eid: EntityId): EntityId[] {
  const store = storeOf(world)
  const slot = slotOf(store, eid)
  const { Parent, links } = store.columns
  catchUp(store)
  const children: EntityId[] = []
  for (let child = links.firstChild[slot]; child; child = links.next[child]) {
    if (Parent.eid[child] === eid) children.push(entityAt(store, child))
  }
  return children
}
