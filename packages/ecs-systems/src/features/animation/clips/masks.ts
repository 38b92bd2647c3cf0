import type { EntityId } from 'bitecs'
import { currentParent } from '../../../scene/hierarchy/direct-writes.js'
import type { Scene } from '../../../scene/state/scene.js'

/** Whether an entity is `root` or lies below it. */
export function isBelow(scene: Scene, eid: EntityId, root: EntityId): boolean {
  const { idMask } = scene.columns
  for (let slot = eid & idMask; slot !== 0; slot = currentParent(scene, slot))
    if (slot === (root & idMask)) return true
  return false
}

/** `mask` holds the indices in `entities` of the subtrees' roots. */
export function isInMask(
  scene: Scene,
  eid: EntityId,
  entities: readonly EntityId[],
  mask: readonly number[],
): boolean {
  for (let i = 0; i < mask.length; i++) if (isBelow(scene, eid, entities[mask[i]])) return true
  return false
}
