import { type EntityId, Not, observe, onAdd, onRemove, type QueryTerm, query, type World } from 'bitecs'
import { reject } from '#core/checks.js'
import { findScene, sceneOf } from '#ecs/scene/state/scene.js'
import { sceneSlot } from '#ecs/scene/state/slots.js'
import type { RealArray } from '#ecs/storage/columns.js'

/** All that a sync knows of a world. `read` and `offsetOf` throw once that world is reset or deleted. */
export interface MatrixSource {
  /** The sync's matrices, or `other` once it is known to have their layout. */
  read(other?: RealArray): RealArray
  /** Where an entity's matrix starts. */
  offsetOf(eid: EntityId): number
  /** Calls `listener` when an entity is removed or loses its transform, until the result is called. */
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
    offsetOf(eid) {
      checkNotReset()
      return 16 * sceneSlot(scene, eid)
    },
    follow(terms, enter, leave) {
      if (!Array.isArray(terms)) reject('query', 'a list of bitecs query terms', terms)
      const all = [...terms, scene.components.WorldMatrix, Not(UNUSED_TAG)]
      for (const eid of query(world, all)) enter(eid)
      const stops = [observe(world, onAdd(...all), enter), observe(world, onRemove(...all), leave)]
      return () => {
        for (const stop of stops) stop()
      }
    },
    onGone: (listener) => observe(world, onRemove(scene.components.WorldMatrix, Not(UNUSED_TAG)), listener),
  }
}
