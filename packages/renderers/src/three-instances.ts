import type { EntityId, World } from 'bitecs'
import { DynamicDrawUsage, InstancedBufferAttribute, type InstancedMesh, type Object3D } from 'three'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { createMatrixSource } from './matrix-source.js'
import { trackBounds } from './three-instance-bounds.js'
import { gatherMatrices, hideInstance } from './three-instance-data.js'
import {
  createLiveInstanceSync,
  type LiveInstanceOptions,
  type LiveInstanceSync,
} from './three-live-instances.js'

/** What `createInstanceSync` returns for a fixed list of entities. */
export interface InstanceSync {
  /**
   * Has the mesh upload the matrices. Call it after `updateTransforms`, and before drawing or picking.
   *
   * @throws Error if the world was reset or deleted.
   */
  update(): void
  /** Stops watching the world, and leaves the mesh a copy of the matrices. */
  dispose(): void
}

/** Calls `listener` before a `WebGPURenderer` draws `object`, whatever `onBeforeRender` it is given later. */
function beforeWebGpuDraw(object: Object3D, listener: () => void): void {
  const wrap = (callback: Object3D['onBeforeRender']): Object3D['onBeforeRender'] =>
    function (this: Object3D, renderer, ...rest) {
      if (renderer && 'isWebGPURenderer' in renderer) listener()
      callback.call(this, renderer, ...rest)
    }
  let wrapped = wrap(object.onBeforeRender)
  Object.defineProperty(object, 'onBeforeRender', {
    configurable: true,
    get: () => wrapped,
    set(callback) {
      wrapped = wrap(callback)
    },
  })
}

/**
 * Feeds an `InstancedMesh` with one instance for each of `entities`. If their ids are consecutive, the
 * mesh reads the world matrices where they lie, with no copy; it takes one bulk copy in double precision,
 * under `WebGPURenderer`, or once an entity is gone. Other ids are gathered one by one. A removed
 * entity's instance is hidden. The mesh's bounds follow the instances, so rays and `Box3` find them.
 *
 * Call it before the mesh is first drawn. It turns `frustumCulled` off, as culling would visit every
 * instance in each frame; you may turn it on again.
 *
 * @param options.matrices - `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion.
 */
export function createInstanceSync(
  world: World,
  mesh: InstancedMesh,
  entities: ArrayLike<EntityId>,
  options?: { matrices?: RealArray },
): InstanceSync
/**
 * Feeds an `InstancedMesh` with entities that come and go, by a query or by `add` and `remove`. The last
 * instance fills each gap, with its colour, morph weights and instanced attributes, and `mesh.count` follows.
 */
export function createInstanceSync(
  world: World,
  mesh: InstancedMesh,
  options?: LiveInstanceOptions,
): LiveInstanceSync
export function createInstanceSync(
  world: World,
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

function createListSync(
  world: World,
  mesh: InstancedMesh,
  entities: ArrayLike<EntityId>,
  options: { matrices?: RealArray },
): InstanceSync {
  const source = createMatrixSource(world, options.matrices)
  if (!mesh?.isInstancedMesh) reject('mesh', 'an InstancedMesh', mesh)
  const offsets = Int32Array.from(entities, (eid) => source.offsetOf(eid))
  const instances = new Map(Array.from(entities, (eid, i) => [eid, i]))
  if (instances.size < offsets.length) reject('entities', 'a list of different entities', entities)
  const consecutive = offsets.every((offset, i) => offset === offsets[0] + 16 * i)
  const view = consecutive ? source.read().subarray(offsets[0], offsets[0] + 16 * offsets.length) : null
  const attribute = new InstancedBufferAttribute(
    view instanceof Float32Array ? view : new Float32Array(16 * offsets.length),
    16,
  )
  mesh.instanceMatrix = attribute.setUsage(DynamicDrawUsage)
  mesh.count = offsets.length
  mesh.frustumCulled = false
  const outdateBounds = trackBounds(mesh)

  const stopSharing = (): void => {
    if (attribute.array === view) attribute.array = Float32Array.from(view)
  }
  // That renderer keeps the array that it first draws, and would miss the copy that a removal makes.
  if (attribute.array === view) beforeWebGpuDraw(mesh, stopSharing)

  const hidden: number[] = []
  const stop = source.onGone((eid) => {
    const instance = instances.get(eid)
    if (instance === undefined) return
    instances.delete(eid)
    hidden.push(instance)
    stopSharing()
    hideInstance(attribute.array, instance)
  })

  return {
    update() {
      const matrices = source.read()
      const { array } = attribute
      if (!view) gatherMatrices(array, matrices, offsets)
      else if (array !== view) array.set(view)
      for (let i = 0; i < hidden.length; i++) hideInstance(array, hidden[i])
      attribute.needsUpdate = true
      outdateBounds()
    },
    dispose() {
      stop()
      stopSharing()
    },
  }
}
