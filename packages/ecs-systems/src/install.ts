import type { World } from 'bitecs'
import { checkChoice, reject } from '#core/checks.js'
import type { Components, RealArray } from './components.js'
import { thaw } from './hierarchy/freezing.js'
import { refreshLink } from './hierarchy/relink.js'
import { jointFeature } from './joints/component.js'
import { createBackend } from './kernels/choose.js'
import type { Backend, BackendName } from './kernels/kernels.js'
import { slerpFeature } from './motion/slerp.js'
import { spinFeature } from './motion/spin.js'
import type { Layout, Precision } from './storage/columns.js'
import { versionedIdMask } from './storage/context.js'
import { expectForeignPrefabs } from './storage/prefabs.js'
import { createSlotSet } from './storage/slot-set.js'
import { findStore, keepStore, type OrphanPolicy, type Store, storeOf } from './storage/store.js'
import { trackTag } from './storage/track.js'
import { trackTransforms } from './transform/transform.js'

export interface InstallOptions<P extends Precision = Precision> {
  /** The highest entity id that can have a transform: 100,000 unless given. It is fixed for the world's life. */
  capacity?: number
  /** `'auto'` takes the SIMD kernels where WebAssembly is allowed, and the TypeScript ones elsewhere. */
  backend?: 'auto' | BackendName
  /** `'f64'` stores and computes in double precision, on the TypeScript back end. */
  precision?: P
  /** Whether removing an entity removes its subtree, or leaves its children as roots where they are. */
  orphans?: OrphanPolicy
}

/** Keeps every address within the 2 GiB that all WebAssembly engines allow. */
const MAX_CAPACITY = 4_194_304

function createStore(world: World, backend: Backend, orphans: OrphanPolicy): Store {
  const { Position, Rotation, Scale, Parent, WorldMatrix, Spin, Joint, Slerp } = backend.columns
  const slots = backend.layout.capacity + 1
  return {
    name: backend.name,
    layout: backend.layout,
    columns: backend.columns,
    kernels: backend.kernels,
    world,
    components: {
      Position,
      Rotation,
      Scale,
      Parent,
      WorldMatrix,
      Spin,
      Joint,
      Slerp,
      Static: {},
      FollowPosition: {},
    },
    orphans,
    ids: versionedIdMask(world) ? new Int32Array(slots) : null,
    generations: new Uint32Array(slots),
    settling: createSlotSet(slots),
    teleported: createSlotSet(slots),
    newcomers: createSlotSet(slots),
    leavers: [],
    drivers: [],
    dependents: [Parent, WorldMatrix],
    evaluators: [],
    references: [],
    systems: [],
    features: new Map(),
    onDrop: [],
    mirror: null,
    guard: null,
    justAdded: 0,
    transformCount: 0,
    orderGaps: 0,
    orderWork: 0,
    scanWork: 0,
    removedUnscanned: false,
  }
}

function checkSameOptions(store: Store, options: InstallOptions): void {
  const installed = { ...store.layout, backend: store.name, orphans: store.orphans }
  for (const key of ['capacity', 'backend', 'precision', 'orphans'] as const) {
    const value = options[key]
    if (value === undefined || value === 'auto' || value === installed[key]) continue
    throw new Error(
      `Transforms are already installed in this world with ${key} ${installed[key]}, which cannot change to ${value}.`,
    )
  }
}

/**
 * Gives a world its transform storage, and returns the components. Calling it again returns the same ones.
 *
 * @throws RangeError if an option is not valid.
 * @throws Error if `backend` is `'simd'` where WebAssembly is forbidden, or a second call has other options.
 */
export function installTransforms<P extends Precision = 'f32'>(
  world: World,
  options?: InstallOptions<P>,
): Components<P extends 'f64' ? Float64Array : Float32Array>
export function installTransforms(world: World, options: InstallOptions = {}): Components<RealArray> {
  const installed = findStore(world)
  if (installed) {
    checkSameOptions(installed, options)
    return installed.components
  }
  const { capacity = 100_000, backend = 'auto', precision = 'f32', orphans = 'remove' } = options
  if (!(Number.isInteger(capacity) && capacity >= 1 && capacity <= MAX_CAPACITY)) {
    reject('capacity', `a whole number from 1 to ${MAX_CAPACITY}`, capacity)
  }
  checkChoice('backend', backend, ['auto', 'simd', 'js'])
  checkChoice('precision', precision, ['f32', 'f64'])
  checkChoice('orphans', orphans, ['remove', 'keep'])
  const layout: Layout = { capacity, precision, idMask: versionedIdMask(world) || 0x3fffffff }

  const store = createStore(world, createBackend(backend, layout), orphans)
  keepStore(store)
  expectForeignPrefabs(world)
  trackTransforms(store)
  const { Static, FollowPosition } = store.components
  trackTag(store, Static, store.columns.statics, (slot) => thaw(store, slot))
  trackTag(store, FollowPosition, store.columns.positionFollowers, (slot) => refreshLink(store, slot))
  spinFeature(store)
  jointFeature(store)
  slerpFeature(store)
  return store.components
}

/** Which kernels a world runs on. */
export function getBackend(world: World): BackendName {
  return storeOf(world).name
}
