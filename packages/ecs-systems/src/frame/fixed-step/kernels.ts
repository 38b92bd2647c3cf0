import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import { BINARY } from './binary.generated.js'
import type { BlendKernelColumns } from './columns.js'
import { blend } from './kernels.scalar.js'

export interface BlendKernels {
  /** Writes the local poses and joint values that lie the share `alpha[0]` of the way from `past` to now. */
  blend(): void
}

export function createBlendKernels(storage: Storage, columns: BlendKernelColumns): BlendKernels {
  return loadSimdKernels<BlendKernels>(storage, BINARY, columns) ?? { blend: () => blend(columns) }
}
