import type { World } from 'bitecs'
import { defineFeature } from '../../scene/state/feature.js'
import { sceneOf } from '../../scene/state/scene.js'
import { createColumns } from '../../storage/columns.js'
import { MOVED_COLUMNS } from './columns.js'
import { createMovedKernels } from './kernels.js'
import { trackers } from './stamps.js'

/** The entities whose world matrix changed in the last update. */
export interface MovedEntities {
  /** Entity ids, each once, in the first `count` places. It is always the same array. */
  readonly entities: Int32Array
  readonly count: number
}

const movedFeature = /* @__PURE__ */ defineFeature((scene): MovedEntities => {
  const { storage, ids } = scene
  const columns = { ...scene.columns, ...createColumns(storage, MOVED_COLUMNS) }
  const { shadow, finished, reshaped, stamps, groupStamps, listed } = columns
  const kernels = createMovedKernels(storage, columns)
  const list = { entities: listed, count: 0 }
  let shape = scene.shape

  function listLast(span: number): void {
    const count = kernels.listSlots(span)
    if (ids) for (let i = 0; i < count; i++) listed[i] = ids[listed[i]]
    list.count = count
  }

  // A new object, because threads change and restore the kernels of the one that was loaded.
  const plain = scene.kernels
  scene.kernels = {
    findChangedParents: () => plain.findChangedParents(),
    sweep() {
      reshaped[0] = Number(shape !== scene.shape)
      shape = scene.shape
      kernels.sweep()
    },
    finishLate() {
      kernels.finishLate()
      kernels.stampMoved()
      listLast(1)
    },
  }
  // The matrix is now zeros, and the next entity in the slot may have the very same pose.
  scene.dropListeners.push((slot) => {
    shadow.known[slot >> 5] &= ~(1 << slot)
    stamps[slot] = groupStamps[slot >> 5] = finished[0] + 1
  })
  trackers.set(scene, {
    get update() {
      return finished[0]
    },
    stamps,
    groupStamps,
    listSince: (noted) => listLast((finished[0] - noted) | 0),
  })
  return list
})

/**
 * Has every update from now on list the entities whose world matrix it changed, and skip those that are still.
 * New entities are listed, and removed ones are not. Each update rewrites the result, and calling this again
 * returns the same one.
 */
export function trackMoved(world: World): MovedEntities {
  return movedFeature(sceneOf(world))
}
