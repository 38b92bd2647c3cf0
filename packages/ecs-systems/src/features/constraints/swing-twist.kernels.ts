import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import type { SwingTwistKernelColumns } from './columns.js'
import { BINARY } from './swing-twist.binary.generated.js'
import { limitRotations } from './swing-twist.kernels.scalar.js'

export interface SwingTwistKernels {
  /** Brings a range of `limitQueue` within its limits, but for the slots that were `steered`, which it unmarks. */
  limitRotations(from: number, to: number): void
}

export function createSwingTwistKernels(
  storage: Storage,
  columns: SwingTwistKernelColumns,
): SwingTwistKernels {
  return (
    loadSimdKernels<SwingTwistKernels>(storage, BINARY, columns) ?? {
      limitRotations: (from, to) => limitRotations(columns, from, to),
    }
  )
}
