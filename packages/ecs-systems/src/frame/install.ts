import type { World } from 'bitecs'
import { checkChoice, reject } from '#core/checks.js'
import type { JointColumns } from '../features/joints/columns.js'
import { jointFeature } from '../features/joints/component.js'
import type { SpinColumns } from '../features/spins/columns.js'
import { spinFeature } from '../features/spins/spin.js'
import type { SlerpColumns } from '../features/tweens/columns.js'
import { slerpFeature } from '../features/tweens/component.js'
import type { SceneComponents } from '../scene/state/columns.js'
import { defineFeature } from '../scene/state/feature.js'
import { findScene, type OrphanPolicy, type Scene, sceneOf } from '../scene/state/scene.js'
import { createScene } from '../scene/transforms/create-scene.js'
import type { RealArray } from '../storage/columns.js'
import type { Precision } from '../storage/memory.js'
import { createStorage, reserveMemory } from '../storage/memory.js'

/** The options of `installTransforms`. */
export interface InstallOptions<P extends Precision = Precision> {
  /** The highest entity id that can have a transform: 100,000 unless given. It is fixed for the world's life. */
  capacity?: number
  /** `'auto'`, the default, takes the SIMD kernels where WebAssembly is allowed, and the TypeScript ones elsewhere. */
  backend?: 'auto' | BackendName
  /** `'f32'` unless given. `'f64'` stores and computes in double precision, on the TypeScript back end. */
  precision?: P
  /** Whether removing an entity removes its subtree, the default, or keeps its children as roots where they are. */
  orphans?: OrphanPolicy
  /** Puts the columns in shared memory, which `startThreads` needs: `false` unless given. */
  shared?: boolean
}

/** Keeps every address within the 2 GiB that all WebAssembly engines allow. */
const MAX_CAPACITY = 4_194_304

export type BackendName = 'simd' | 'js'

/** The components that every world has after `installTransforms`. */
export interface Components<Real extends RealArray = RealArray> extends SceneComponents<Real> {
  /** An angular velocity, in radians per second. */
  readonly Spin: SpinColumns<Real>
  readonly Joint: JointColumns<Real>
  readonly Slerp: SlerpColumns<Real>
}

export const basicComponents = /* @__PURE__ */ defineFeature((scene): Components => {
  const { Static, FollowPosition, ...poses } = scene.components
  return {
    ...poses,
    Spin: spinFeature(scene).columns.Spin,
    Joint: jointFeature(scene).columns.Joint,
    Slerp: slerpFeature(scene).columns.Slerp,
    Static,
    FollowPosition,
  }
})

function createSceneOn(
  world: World,
  { backend, capacity, precision, orphans, shared }: Required<InstallOptions>,
): Scene {
  if (backend === 'simd' && precision === 'f64') {
    throw new RangeError(
      "The 'simd' back end is single precision. Leave `backend` out to use precision 'f64'.",
    )
  }
  if (backend !== 'js' && precision === 'f32') {
    try {
      const memory = reserveMemory(capacity, shared)
      return createScene(world, createStorage(capacity, precision, memory, shared), orphans)
    } catch (cause) {
      if (backend === 'simd') {
        const message = `The 'simd' back end needs WebAssembly with SIMD, which failed here (${cause}). Use 'auto' or 'js'.`
        throw new Error(message, { cause })
      }
    }
  }
  return createScene(world, createStorage(capacity, precision, null, shared), orphans)
}

function checkSameOptions(scene: Scene, options: InstallOptions): void {
  const installed = { ...scene.storage, backend: getBackend(scene.world), orphans: scene.orphans }
  for (const key of ['capacity', 'backend', 'precision', 'orphans', 'shared'] as const) {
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
  const installed = findScene(world)
  if (installed) {
    checkSameOptions(installed, options)
    return basicComponents(installed)
  }
  const {
    capacity = 100_000,
    backend = 'auto',
    precision = 'f32',
    orphans = 'remove',
    shared = false,
  } = options
  if (!(Number.isInteger(capacity) && capacity >= 1 && capacity <= MAX_CAPACITY)) {
    reject('capacity', `a whole number from 1 to ${MAX_CAPACITY}`, capacity)
  }
  checkChoice('backend', backend, ['auto', 'simd', 'js'])
  checkChoice('precision', precision, ['f32', 'f64'])
  checkChoice('orphans', orphans, ['remove', 'keep'])
  if (typeof shared !== 'boolean') reject('shared', 'true or false', shared)
  return basicComponents(createSceneOn(world, { backend, capacity, precision, orphans, shared }))
}

/** Which kernels a world runs on. */
export function getBackend(world: World): BackendName {
  return sceneOf(world).storage.wasm ? 'simd' : 'js'
}
