import type { EntityId, World } from 'bitecs'
import { attachPrepared } from '../../bitecs/entities.js'
import { entityAt } from '../../bitecs/registry.js'
import { has } from '../../storage/slot-set.js'
import { adoptValidWrites } from '../hierarchy/direct-writes.js'
import { firstChild, nextSibling } from '../hierarchy/links.js'
import { assignParent, whyParentIsRefused } from '../hierarchy/relink.js'
import { rebase } from '../poses/rebase.js'
import { type Scene, sceneOf } from '../state/scene.js'
import { sceneSlot, slotOf } from '../state/slots.js'

/** The options of `setParent`. */
export interface SetParentOptions {
  /** Changes the local pose so that the entity stays where it is in the world. */
  keepWorld?: boolean
}

/** Throws unless `parent`, which may be 0 for none, can be the parent of `child`. */
export function checkParent(scene: Scene, child: EntityId, parent: EntityId): void {
  if (parent === 0) return
  sceneSlot(scene, parent)
  const slot = child & scene.columns.idMask
  if (!has(scene.columns.transforms, slot)) return
  // A refusal may rest on links that a direct write has outdated.
  if (!adoptValidWrites(scene)) {
    if (whyParentIsRefused(scene, slot, parent) === null) return
    adoptValidWrites(scene, true)
  }
  const reason = whyParentIsRefused(scene, slot, parent)
  if (reason) throw new Error(`Entity ${parent} cannot be the parent of entity ${child}: ${reason}.`)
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
  const scene = sceneOf(world)
  const slot = slotOf(scene, child)
  const target = parent === null ? 0 : parent
  checkParent(scene, child, target)
  const exact = !options?.keepWorld || rebase(scene, slot, target & scene.columns.idMask)
  if (!options?.keepWorld) assignParent(scene, slot, target)
  if (target !== 0) attachPrepared(scene, child, scene.components.Parent)
  return exact
}

/** The parent of an entity, or `null` for a root. */
export function getParent(world: World, eid: EntityId): EntityId | null {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  scene.hooks.mirrorParent?.(slot)
  return scene.columns.Parent.eid[slot] || null
}

/** A new list of an entity's children, in the order they were attached. */
export function getChildren(world: World, eid: EntityId): EntityId[] {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const { columns } = scene
  adoptValidWrites(scene)
  const children: EntityId[] = []
  for (let child = firstChild(columns, slot); child; child = nextSibling(columns, child)) {
    if (columns.Parent.eid[child] === eid) children.push(entityAt(scene, child))
  }
  return children
}
