/** From entities to their slots, with the errors that users see. */

import type { EntityId } from 'bitecs'
import { hasComponent } from 'bitecs'
import { hasPrefabTag } from '../../bitecs/prefabs.js'
import { entityAt, liveSlot } from '../../bitecs/registry.js'
import { has } from '../../storage/slot-set.js'
import type { SceneColumns } from './columns.js'
import type { Scene } from './scene.js'

export function parentSlot(columns: SceneColumns, slot: number): number {
  return columns.links.parent[slot] & columns.idMask
}

/** The slot of `eid` if it is a live entity with a transform, and otherwise 0. */
export function findSlot(scene: Scene, eid: EntityId): number {
  const slot = eid & scene.columns.idMask
  return has(scene.columns.transforms, slot) && entityAt(scene, slot) === eid ? slot : 0
}

/** The slot of a live entity that has a transform, and so takes part in updates. */
export function sceneSlot(scene: Scene, eid: EntityId): number {
  const slot = findSlot(scene, eid)
  if (slot) return slot
  liveSlot(scene, eid)
  if (hasPrefabTag(scene.world, eid))
    throw new Error(`Entity ${eid} is a prefab. Use an instance of it here.`)
  throw new Error(`Entity ${eid} has no transform. Call addTransform() on it first.`)
}

/** The slot of a live entity or prefab that has a transform. */
export function slotOf(scene: Scene, eid: EntityId): number {
  const slot = findSlot(scene, eid)
  if (slot) return slot
  liveSlot(scene, eid)
  if (!hasPrefabTag(scene.world, eid)) return sceneSlot(scene, eid)
  if (hasComponent(scene.world, eid, scene.components.Position)) return eid & scene.columns.idMask
  throw new Error(`Prefab ${eid} has no transform. Call addTransform() on it first.`)
}
