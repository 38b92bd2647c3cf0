import { type EntityId, Not, observe, onRemove, type QueryTerm, type World } from 'bitecs'
import { reject } from '#core/checks.js'
import { checkQueryTerms, watchQuery } from '#ecs/bitecs/private-query.js'
import { entityAt } from '#ecs/bitecs/registry.js'
import { findScene, sceneOf, whenDropped } from '#ecs/scene/state/scene.js'
import { findSlot, sceneSlot } from '#ecs/scene/state/slots.js'
import type { RealArray } from '#ecs/storage/columns.js'

/** All that a sync knows of a world. `read` and `offsetOf` throw once that world is reset or deleted. */
export interface MatrixSource {
  /** The sync's matrices, or `other` once it is known to have their layout. */
  read(other?: RealArray): RealArray
  /** How many slots there are. */
  readonly slotCount: number
  /** The slot of any id, unchecked. No two entities that have a matrix share one. */
  slotOf(eid: EntityId): number
  /** Whether an entity has a matrix. */
  has(eid: EntityId): boolean
  /** Where an entity's matrix starts. */
  offsetOf(eid: EntityId): number
  /** Calls `listener`, perhaps twice, when an entity is removed or loses its transform, until the result is called. */
  onGone(listener: (eid: EntityId) => void): () => void
  /** Reports the entities that have a transform and match `terms`, now and until the result is called. */
  follow(terms: QueryTerm[], enter: (eid: EntityId) => void, leave: (eid: EntityId) => void): () => void
}

/** Makes our query one that users cannot name, and so cannot take away with `removeQuery`. */
const UNUSED_TAG = {}

export function createMatrixSource(world: World, matrices?: RealArray): MatrixSource {
  const scene = sceneOf(world)
  const { data } = scene.columns.WorldMatrix

  function checkLength(given: RealArray): RealArray {
    if (given.length !== data.length)
      reject('matrices.length', `that of WorldMatrix.data, ${data.length}`, given.length)
    return given
  }

  function checkNotReset(): void {
    if (findScene(world) !== scene)
      throw new Error('The world was reset. Call dispose() on this sync, and create a new one.')
  }

  const usual = checkLength(matrices ?? data)
  return {
    read(other) {
      checkNotReset()
      return other ? checkLength(other) : usual
    },
    slotCount: data.length / 16,
    slotOf: (eid) => eid & scene.columns.idMask,
    has: (eid) => findSlot(scene, eid) !== 0,
    offsetOf(eid) {
      checkNotReset()
      return 16 * sceneSlot(scene, eid)
    },
    follow(terms, enter, leave) {
      checkQueryTerms('query', terms)
      return watchQuery(world, [...terms, scene.components.WorldMatrix], enter, leave)
    },
    onGone(listener) {
      const stops = [
        observe(world, onRemove(scene.components.WorldMatrix, Not(UNUSED_TAG)), listener),
        // A user's observer that runs after ours may still hand the entity to a sync.
        whenDropped(scene, (slot) => listener(entityAt(scene, slot))),
      ]
      return () => {
        for (const stop of stops) stop()
      }
    },
  }
}
