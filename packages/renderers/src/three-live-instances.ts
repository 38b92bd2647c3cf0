import type { EntityId, QueryTerm } from 'bitecs'
import { DynamicDrawUsage, type InstancedMesh } from 'three'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { createDenseMembers } from './dense-members.js'
import { createMatrixSource, type WorldOrFrames } from './matrix-source.js'
import { MoveFilter } from './move-filter.js'
import { trackBounds } from './three-instance-bounds.js'
import { gatherListed, gatherMatrices, hideInstance, moveInstance } from './three-instance-data.js'

/** The options of `createInstanceSync` for entities that come and go. */
export interface LiveInstanceOptions {
  /** Entities with a transform that match these bitecs terms join at the first `update` with room, and leave at once. */
  query?: QueryTerm[]
  /** `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion. */
  matrices?: RealArray
}

/** Once its world is reset or deleted, `add` and `update` throw. */
export interface LiveInstanceSync {
  /** Returns an entity's instance, and gives it one if need be, which shows from the next `update`. Throws if the mesh is full. */
  add(eid: EntityId): number
  /** Takes an entity's instance out, and moves the last one to its place. */
  remove(eid: EntityId): void
  /** The entity of an instance, such as the one that a ray hit. */
  entityAt(instanceId: number): EntityId | undefined
  /** An entity's instance, which may change when another is removed. */
  instanceOf(eid: EntityId): number | undefined
  /** Copies the matrices, or other `matrices` for this once. Call it after `updateTransforms`, and before drawing or picking. */
  update(matrices?: RealArray): void
  /** Stops watching the world, and leaves the mesh as it is. `add` throws after this. */
  dispose(): void
}

export function createLiveInstanceSync(
  world: WorldOrFrames,
  mesh: InstancedMesh,
  options: LiveInstanceOptions,
): LiveInstanceSync {
  const source = createMatrixSource(world, options.matrices)
  if (!mesh?.isInstancedMesh) reject('mesh', 'an InstancedMesh', mesh)
  const moves = new MoveFilter(source)
  const attribute = mesh.instanceMatrix
  const members = createDenseMembers(source, {
    query: options.query,
    room: attribute.count,
    onRemoved(_, instance, last) {
      moveInstance(mesh, last, instance)
      hideInstance(attribute.array, last)
      mesh.count = last
    },
  })
  // Spare instances stay hidden, so that one which is taken does not show what it was before.
  for (let i = 0; i < attribute.count; i++) hideInstance(attribute.array, i)
  attribute.setUsage(DynamicDrawUsage)
  // Or older releases of `WebGPURenderer` show a moved colour one frame late.
  mesh.instanceColor?.setUsage(DynamicDrawUsage)
  mesh.count = 0
  mesh.frustumCulled = false
  const outdateBounds = trackBounds(mesh)
  let disposed = false

  function add(eid: EntityId): number {
    const instance = members.add(eid)
    mesh.count = members.entities.length
    return instance
  }

  return {
    add,
    remove: members.remove,
    entityAt: (instanceId) => members.entities[instanceId],
    instanceOf: members.indexOf,
    update(other) {
      const matrices = source.read(other)
      if (disposed) return
      members.admitWaiting(add)
      const { offsets, isPlaced } = members
      const count = moves.begin(matrices) ? moves.listDue(offsets, isPlaced) : offsets.length
      if (count === offsets.length) gatherMatrices(attribute.array, matrices, offsets)
      else gatherListed(attribute.array, matrices, offsets, count, moves.due)
      if (count > 0 || offsets.length === 0) attribute.needsUpdate = true
      outdateBounds()
    },
    dispose() {
      disposed = true
      members.dispose()
    },
  }
}
