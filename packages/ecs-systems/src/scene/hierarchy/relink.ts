import type { EntityId } from 'bitecs'
import { entityAt } from '../../bitecs/registry.js'
import { has, include } from '../../storage/slot-set.js'
import type { Scene } from '../state/scene.js'
import { findSlot } from '../state/slots.js'
import { thaw } from './freezing.js'
import { reorder } from './late-order.js'
import { isWithin, link } from './links.js'

/** Why `parent` cannot be the parent of `slot`, or null if it can. */
export function whyParentIsRefused(scene: Scene, slot: number, parent: EntityId): string | null {
  if (parent === 0) return null
  const target = findSlot(scene, parent)
  if (target === 0) return `entity ${parent} does not exist or has no transform`
  if (target === slot) return 'an entity cannot be its own parent, which is a cycle'
  if (isWithin(scene.columns, slot, target)) {
    return `entity ${parent} is below entity ${entityAt(scene, slot)}, so that would make a cycle`
  }
  return scene.hooks.closesLoop?.(slot, parent)
    ? 'a constraint would then depend on itself, which is a cycle'
    : null
}

/** Moves `slot` under `parent`, or makes it a root for 0, and leaves `Parent.eid` to the caller. */
export function relink(scene: Scene, slot: number, parent: EntityId): void {
  link(scene.columns, slot, parent)
  refreshLink(scene, slot)
}

/** Follows a change in what the local pose of `slot` is relative to. */
export function refreshLink(scene: Scene, slot: number): void {
  scene.shape++
  reorder(scene, slot)
  thaw(scene, slot)
  include(scene.teleported, slot)
}

/** Sets a parent that has been checked. A prefab only remembers it, for its instances. */
export function assignParent(scene: Scene, slot: number, parent: EntityId): void {
  const { Parent, links, transforms } = scene.columns
  Parent.eid[slot] = parent
  if (has(transforms, slot) && links.parent[slot] !== parent) relink(scene, slot, parent)
}
