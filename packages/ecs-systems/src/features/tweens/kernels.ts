import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import { BINARY } from './binary.generated.js'
import type { SlerpKernelColumns } from './columns.js'
import { slerp } from './kernels.scalar.js'

export interface SlerpKernels {
  /** Advances tweens, and fills `endedSlerps`. */
  slerp(dt: number): void
}

export function createSlerpKernels(storage: Storage, columns: SlerpKernelColumns): SlerpKernels {
  return loadSimdKernels<SlerpKernels>(storage, BINARY, columns) ?? { slerp: (dt) => slerp(columns, dt) }
}
