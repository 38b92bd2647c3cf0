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
  return findSlot(scene, eid) || prefabSlot(scene, eid, false)
}

/** The slot of a live entity or prefab that has a transform. */
export function slotOf(scene: Scene, eid: EntityId): number {
  return findSlot(scene, eid) || prefabSlot(scene, eid, true)
}

/** For an entity that is not in the scene. It is apart from the two above, so that V8 can inline those. */
function prefabSlot(scene: Scene, eid: EntityId, allowed: boolean): number {
  const slot = liveSlot(scene, eid)
  const isPrefab = hasPrefabTag(scene.world, eid)
  if (isPrefab && !allowed) throw new Error(`Entity ${eid} is a prefab. Use an instance of it here.`)
  if (isPrefab && hasComponent(scene.world, eid, scene.components.Position)) return slot
  throw new Error(
    `${isPrefab ? 'Prefab' : 'Entity'} ${eid} has no transform. Call addTransform() on it first.`,
  )
}
