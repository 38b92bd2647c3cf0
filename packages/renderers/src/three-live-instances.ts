import type { EntityId, QueryTerm, World } from 'bitecs'
import { type BufferAttribute, DynamicDrawUsage, type InstancedMesh } from 'three'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { createMatrixSource } from './matrix-source.js'
import { trackBounds } from './three-instance-bounds.js'

export interface LiveInstanceOptions {
  /** Entities with a transform that match these bitecs terms join at the first `update` with room, and leave at once. */
  query?: QueryTerm[]
  /** `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion. */
  matrices?: RealArray
}

/** Once its world is reset or deleted, `add` and `update` throw. */
export interface LiveInstanceSync {
  /** Returns an entity's instance, and gives it one if need be. Throws if the mesh is full. */
  add(eid: EntityId): number
  /** Takes an entity's instance out, and moves the last one to its place. */
  remove(eid: EntityId): void
  /** The entity of an instance, such as the one that a ray hit. */
  entityAt(instanceId: number): EntityId | undefined
  /** An entity's instance, which may change when another is removed. */
  instanceOf(eid: EntityId): number | undefined
  /** Copies the matrices. Call it after `updateTransforms`, and before drawing or picking. */
  update(): void
  /** Stops watching the world, and leaves the mesh as it is. */
  dispose(): void
}

function moveInstance(mesh: InstancedMesh, from: number, to: number): void {
  const move = (attribute: BufferAttribute): void => {
    attribute.copyAt(to, attribute, from).needsUpdate = true
  }
  move(mesh.instanceMatrix)
  if (mesh.instanceColor) move(mesh.instanceColor)
  for (const attribute of Object.values(mesh.geometry.attributes))
    if ('meshPerAttribute' in attribute && attribute.meshPerAttribute === 1)
      move(attribute as BufferAttribute)
}

export function createLiveInstanceSync(
  world: World,
  mesh: InstancedMesh,
  options: LiveInstanceOptions,
): LiveInstanceSync {
  const source = createMatrixSource(world, options.matrices)
  if (!mesh?.isInstancedMesh) reject('mesh', 'an InstancedMesh', mesh)
  const attribute = mesh.instanceMatrix
  const entities: EntityId[] = []
  const offsets = new Int32Array(attribute.count)
  const instances = new Map<EntityId, number>()
  const waiting = new Set<EntityId>()
  const stopFollowing = options.query && source.follow(options.query, (eid) => waiting.add(eid), remove)
  const stop = source.onGone(remove)
  attribute.setUsage(DynamicDrawUsage)
  mesh.count = 0
  mesh.frustumCulled = false
  const outdateBounds = trackBounds(mesh)

  function add(eid: EntityId): number {
    const offset = source.offsetOf(eid)
    const known = instances.get(eid)
    if (known !== undefined) return known
    const instance = entities.length
    if (instance === offsets.length)
      throw new RangeError(
        `All ${instance} instances are in use. Create the InstancedMesh with a larger count.`,
      )
    instances.set(eid, instance)
    offsets[instance] = offset
    mesh.count = entities.push(eid)
    return instance
  }

  function remove(eid: EntityId): void {
    waiting.delete(eid)
    const instance = instances.get(eid)
    if (instance === undefined) return
    const last = entities.length - 1
    moveInstance(mesh, last, instance)
    instances.set(entities[last], instance)
    instances.delete(eid)
    entities[instance] = entities[last]
    offsets[instance] = offsets[last]
    entities.pop()
    mesh.count = last
    outdateBounds()
  }

  function admitWaiting(): void {
    for (const eid of waiting) {
      if (entities.length === offsets.length) return
      add(eid)
      waiting.delete(eid)
    }
  }

  return {
    add,
    remove,
    entityAt: (instanceId) => entities[instanceId],
    instanceOf: (eid) => instances.get(eid),
    update() {
      const matrices = source.read()
      if (waiting.size > 0) admitWaiting()
      const { array } = attribute
      for (let i = 0; i < entities.length; i++)
        for (let k = 0; k < 16; k++) array[16 * i + k] = matrices[offsets[i] + k]
      attribute.needsUpdate = true
      outdateBounds()
    },
    dispose() {
      stop()
      stopFollowing?.()
    },
  }
}
