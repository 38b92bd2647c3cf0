/**
 * A chunk can be swept once the parents that it has in earlier chunks are done. Those and their ancestors are
 * the trunk, which the caller sweeps first. The chunks write its matrices again, with the same bits.
 */
import type { SceneColumns } from '../../scene/state/columns.js'
import { defineFeature } from '../../scene/state/feature.js'
import type { Scene } from '../../scene/state/scene.js'
import { createColumns } from '../../storage/columns.js'
import { instantiate, loadSimdKernels } from '../../storage/load-kernels.js'
import type { LoadedKernels } from '../../storage/memory.js'
import { clear } from '../../storage/slot-set.js'
import { BINARY } from './binary.generated.js'
import { THREAD_COLUMNS } from './columns.js'

interface ThreadKernels {
  findTrunk(span: number): number
  narrowTrunk(bits: number): void
}

/** `loaded` is undefined where the world has no SIMD kernels, or no room for these. */
export const trunkOf = /* @__PURE__ */ defineFeature(({ storage, columns: sceneColumns }) => {
  const columns = { ...sceneColumns, ...createColumns(storage, THREAD_COLUMNS) }
  const kernels = loadSimdKernels<ThreadKernels>(storage, BINARY, columns)
  const loaded = storage.loaded.find((entry) => entry.columns === columns)
  return { columns, kernels: kernels as ThreadKernels, loaded, shape: -1, span: 0, size: 0 }
})

/** Returns a function that sweeps the trunk, unless that is so much of the scene that nothing would be gained. */
export function createTrunkSweep(
  scene: Scene,
  { module, columns }: LoadedKernels,
): (span: number) => boolean {
  const state = trunkOf(scene)
  const { trunk, activeTrunk } = state.columns
  const active = (columns as SceneColumns).active.bits.byteOffset
  const memory = scene.storage.wasm as WebAssembly.Memory
  const { sweep } = instantiate(memory, module, { ...columns, active: activeTrunk }) as { sweep(): void }
  return (span) => {
    // The trunk of narrow chunks holds that of wider ones.
    if (state.shape !== scene.shape || state.span > span) {
      clear(trunk)
      clear(activeTrunk)
      state.size = state.kernels.findTrunk(span)
      state.span = span
      state.shape = scene.shape
    }
    if (state.size > scene.transformCount >> 1) return false
    state.kernels.narrowTrunk(active)
    sweep()
    return true
  }
}
