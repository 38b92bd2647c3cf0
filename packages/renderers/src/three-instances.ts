import type { EntityId, World } from 'bitecs'
import { DynamicDrawUsage, InstancedBufferAttribute, type InstancedMesh } from 'three'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/components.js'
import { offsetOf, onGone, readMatrices } from './bindings.js'

export interface InstanceSync {
  /** Has the mesh upload the matrices. Call it after `updateTransforms`, and before drawing. */
  update(): void
  /** Stops watching the world, and leaves the mesh a copy of the matrices. */
  dispose(): void
}

/**
 * Feeds an `InstancedMesh` with one instance for each of `entities`. If their ids are consecutive, the
 * mesh reads the world matrices where they lie, with no copy; it takes one bulk copy in double precision
 * or once an entity is gone. Other ids are gathered one by one. A removed entity's instance is hidden.
 *
 * Call it before the mesh is first drawn. It turns `frustumCulled` off, as the bounds would go stale.
 *
 * @param options.matrices - `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion.
 */
export function createInstanceSync(
  world: World,
  mesh: InstancedMesh,
  entities: ArrayLike<EntityId>,
  options: { matrices?: RealArray } = {},
): InstanceSync {
  const matrices = readMatrices(world, options.matrices)
  if (!mesh?.isInstancedMesh) reject('mesh', 'an InstancedMesh', mesh)
  const offsets = Int32Array.from(entities, (eid) => offsetOf(world, eid))
  const instances = new Map(Array.from(entities, (eid, i) => [eid, i]))
  if (instances.size < offsets.length) reject('entities', 'a list of different entities', entities)
  const consecutive = offsets.every((offset, i) => offset === offsets[0] + 16 * i)
  const view = consecutive ? matrices.subarray(offsets[0], offsets[0] + 16 * offsets.length) : null
  const attribute = new InstancedBufferAttribute(
    view instanceof Float32Array ? view : new Float32Array(16 * offsets.length),
    16,
  )
  mesh.instanceMatrix = attribute.setUsage(DynamicDrawUsage)
  mesh.count = offsets.length
  mesh.frustumCulled = false

  const hidden: number[] = []
  const stopSharing = (): void => {
    if (attribute.array === view) attribute.array = Float32Array.from(view)
  }
  const stop = onGone(world, (eid) => {
    const instance = instances.get(eid)
    if (instance === undefined) return
    instances.delete(eid)
    hidden.push(instance)
    stopSharing()
  })

  return {
    update() {
      const { array } = attribute
      if (!view) {
        for (let i = 0; i < offsets.length; i++)
          for (let k = 0; k < 16; k++) array[16 * i + k] = matrices[offsets[i] + k]
      } else if (array !== view) array.set(view)
      for (let i = 0; i < hidden.length; i++) array.fill(0, 16 * hidden[i], 16 * hidden[i] + 16)
      attribute.needsUpdate = true
    },
    dispose() {
      stop()
      stopSharing()
    },
  }
}
