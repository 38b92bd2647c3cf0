import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import type { SceneColumns } from '../state/columns.js'
import type { SceneKernels } from '../state/scene.js'
import { BINARY } from './binary.generated.js'
import { findChangedParents, finishLate, sweep } from './kernels.scalar.js'

export function createSceneKernels(storage: Storage, columns: SceneColumns): SceneKernels {
  return (
    loadSimdKernels<SceneKernels>(storage, BINARY, columns) ?? {
      findChangedParents: () => findChangedParents(columns),
      sweep: () => sweep(columns),
      finishLate: () => finishLate(columns),
    }
  )
}
