import type { World } from 'bitecs'
import { versionedIdMask } from '../../bitecs/context.js'
import { expectForeignPrefabs } from '../../bitecs/prefabs.js'
import { trackTag } from '../../bitecs/track.js'
import { createColumns } from '../../storage/columns.js'
import { KERNEL_COLUMNS, NO_END } from '../../storage/kernel-columns.js'
import type { Storage } from '../../storage/memory.js'
import { createSlotSet } from '../../storage/slot-set.js'
import { thaw } from '../hierarchy/freezing.js'
import { createSceneKernels } from '../hierarchy/kernels.js'
import { refreshLink } from '../hierarchy/relink.js'
import { SCENE_COLUMNS } from '../state/columns.js'
import type { OrphanPolicy, Scene } from '../state/scene.js'
import { keepScene } from '../state/scene.js'
import { trackTransforms } from './transform.js'

/** Throws, and leaves the world as it was, if `storage` is for SIMD kernels and those cannot run here. */
export function createScene(world: World, storage: Storage, orphans: OrphanPolicy): Scene {
  const { slots } = storage
  const versionedMask = versionedIdMask(world)
  const columns = {
    ...createColumns(storage, KERNEL_COLUMNS),
    ...createColumns(storage, SCENE_COLUMNS),
    ...(versionedMask && { idMask: versionedMask }),
  }
  const { Position, Rotation, Scale, Parent, WorldMatrix, origin } = columns
  origin[0] = origin[5] = origin[10] = origin[15] = 1
  columns.scratch.share[1] = NO_END
  const scene: Scene = {
    world,
    storage,
    columns,
    kernels: createSceneKernels(storage, columns),
    components: { Position, Rotation, Scale, Parent, WorldMatrix, Static: {}, FollowPosition: {} },
    orphans,
    ids: versionedMask ? new Int32Array(slots) : null,
    generations: new Uint32Array(slots),
    settling: createSlotSet(slots),
    teleported: createSlotSet(slots),
    newcomers: createSlotSet(slots),
    removalListeners: [],
    references: [],
    drivers: [],
    dependents: [Parent, WorldMatrix],
    dropListeners: [],
    systems: {},
    hooks: {},
    justAdded: 0,
    shape: 0,
    transformCount: 0,
    orderGaps: 0,
    orderWork: 0,
    scanWork: 0,
    removedUnscanned: false,
  }
  keepScene(scene)
  expectForeignPrefabs(world)
  trackTransforms(scene)
  trackTag(scene, scene.components.Static, columns.statics, (slot) => thaw(scene, slot))
  trackTag(scene, scene.components.FollowPosition, columns.positionFollowers, (slot) =>
    refreshLink(scene, slot),
  )
  return scene
}
