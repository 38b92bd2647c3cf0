import type { EntityId } from 'bitecs'
import { DynamicDrawUsage, InstancedBufferAttribute, type InstancedMesh, type Object3D } from 'three'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { createMatrixSource, type WorldOrFrames } from './matrix-source.js'
import { MoveFilter } from './move-filter.js'
import { trackBounds } from './three-instance-bounds.js'
import { gatherListed, gatherMatrices, hideInstance } from './three-instance-data.js'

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

/** With more than this share of consecutive instances due, they are all copied at once. */
const BULK_SHARE = 1 / 3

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

/** Gives the matrices at `offsets` as one view if they are consecutive. Published frames take turns among three arrays. */
function createViewer(offsets: Int32Array): (matrices: RealArray) => RealArray | undefined {
  if (!offsets.every((offset, i) => offset === offsets[0] + 16 * i)) return () => undefined
  const views = new Map<RealArray, RealArray>()
  const [start = 0] = offsets
  return (matrices) => {
    if (!views.has(matrices)) views.set(matrices, matrices.subarray(start, start + 16 * offsets.length))
    return views.get(matrices)
  }
}

export function createListSync(
  world: WorldOrFrames,
  mesh: InstancedMesh,
  entities: ArrayLike<EntityId>,
  options: { matrices?: RealArray },
): InstanceSync {
  const source = createMatrixSource(world, options.matrices)
  if (!mesh?.isInstancedMesh) reject('mesh', 'an InstancedMesh', mesh)
  const offsets = Int32Array.from(entities, (eid) => source.offsetOf(eid))
  const instances = new Map(Array.from(entities, (eid, i) => [eid, i]))
  if (instances.size < offsets.length) reject('entities', 'a list of different entities', entities)
  let viewOf: ReturnType<typeof createViewer> | undefined = createViewer(offsets)
  const view = source.staysInPlace ? viewOf(source.read()) : undefined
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

  const moves = new MoveFilter(source)
  const isPlaced = Array.from(offsets, () => false)
  const hidden: number[] = []
  const stop = source.onGone((eid) => {
    const instance = instances.get(eid)
    if (instance === undefined) return
    instances.delete(eid)
    hidden.push(instance)
    isPlaced[instance] = false
    stopSharing()
    hideInstance(attribute.array, instance)
  })
  const stopWaiting = source.onArrived((eid) => {
    const instance = instances.get(eid)
    if (instance === undefined) return
    offsets[instance] = source.offsetOf(eid)
    isPlaced[instance] = false
    viewOf = undefined
  })

  /** `count` instances are due: all, or those that `moves` has listed. */
  function writeInstances(matrices: RealArray, count: number): void {
    const { array } = attribute
    viewOf ??= createViewer(offsets)
    const block = viewOf(matrices)
    if (block && (array === block || count > BULK_SHARE * offsets.length)) {
      if (array !== block) array.set(block)
    } else if (count === offsets.length) gatherMatrices(array, matrices, offsets)
    else gatherListed(array, matrices, offsets, count, moves.due)
    for (let i = 0; i < hidden.length; i++) hideInstance(array, hidden[i])
    attribute.needsUpdate = true
  }

  return {
    update() {
      const matrices = source.read()
      const count = moves.begin(matrices) ? moves.listDue(offsets, isPlaced) : offsets.length
      if (count > 0) writeInstances(matrices, count)
      outdateBounds()
    },
    dispose() {
      stop()
      stopWaiting()
      stopSharing()
    },
  }
}
