import type { EntityId, World } from 'bitecs'
import { sceneOf } from '../state/scene.js'
import { sceneSlot } from '../state/slots.js'
import { thaw } from './freezing.js'

/**
 * Has the next update read the columns of a `Static` entity, and of its subtree, once more.
 * Only direct writes need this: `setPosition` and the other functions do it themselves.
 */
export function refreshStatic(world: World, eid: EntityId): void {
  const scene = sceneOf(world)
  thaw(scene, sceneSlot(scene, eid))
}
