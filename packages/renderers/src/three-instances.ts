import type { EntityId } from 'bitecs'
import type { InstancedMesh } from 'three'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/storage/columns.js'
import type { WorldOrFrames } from './matrix-source.js'
import { createListSync, type InstanceSync } from './three-listed-instances.js'
import {
  createLiveInstanceSync,
  type LiveInstanceOptions,
  type LiveInstanceSync,
} from './three-live-instances.js'

/**
 * Feeds an `InstancedMesh` with one instance for each of `entities`. If their ids are consecutive, the
 * mesh reads the world matrices where they lie, with no copy; it takes one bulk copy in double precision,
 * under `WebGPURenderer`, or once an entity is gone. Other ids are gathered one by one. A removed
 * entity's instance is hidden. The mesh's bounds follow the instances, so rays and `Box3` find them.
 *
 * Call it before the mesh is first drawn. It turns `frustumCulled` off, as culling would visit every
 * instance in each frame; you may turn it on again.
 *
 * @param world - A world, or the reader of `receiveFrames`, whose frames are always copied.
 * @param options.matrices - `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion.
 */
export function createInstanceSync(
  world: WorldOrFrames,
  mesh: InstancedMesh,
  entities: ArrayLike<EntityId>,
  options?: { matrices?: RealArray },
): InstanceSync
/**
 * Feeds an `InstancedMesh` with entities that come and go, by a query or by `add` and `remove`. The last
 * instance fills each gap, with its colour, morph weights and instanced attributes, and `mesh.count` follows.
 */
export function createInstanceSync(
  world: WorldOrFrames,
  mesh: InstancedMesh,
  options?: LiveInstanceOptions,
): LiveInstanceSync
export function createInstanceSync(
  world: WorldOrFrames,
  mesh: InstancedMesh,
  members: ArrayLike<EntityId> | LiveInstanceOptions = {},
  options: { matrices?: RealArray } = {},
): InstanceSync {
  if (typeof members !== 'object' || members === null)
    reject('entities', 'a list of entities, or options such as { query }', members)
  if ('length' in members || Symbol.iterator in members)
    return createListSync(world, mesh, Array.from(members as ArrayLike<EntityId>), options)
  return createLiveInstanceSync(world, mesh, { ...options, ...members })
}
