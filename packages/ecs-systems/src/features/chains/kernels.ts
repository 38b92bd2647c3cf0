import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import { BINARY } from './binary.generated.js'
import type { ChainKernelColumns } from './columns.js'
import { type GroupKernel, turnByGroups } from './groups.js'
import { turnChains } from './kernels.scalar.js'
import type { Records } from './records.js'

export interface ChainKernels {
  /** Moves each angle by its velocity, and writes the local poses. */
  turnChains(dt: number): void
}

export function createChainKernels(
  storage: Storage,
  columns: ChainKernelColumns,
  records: Records,
): ChainKernels {
  const simd = loadSimdKernels<GroupKernel>(storage, BINARY, columns)
  return { turnChains: (dt) => (simd ? turnByGroups(columns, records, simd, dt) : turnChains(columns, dt)) }
}
