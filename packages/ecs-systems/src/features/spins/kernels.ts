import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import { BINARY } from './binary.generated.js'
import type { SpinKernelColumns } from './columns.js'
import { findWorldSpins, orient, spin } from './kernels.scalar.js'

export interface SpinKernels {
  /** Fills `worldSpins` with the children that spin in world axes. */
  findWorldSpins(): void
  /** Writes the `inherited` orientation of the first `count` slots of `lineage`. */
  orient(count: number): void
  /** Turns every spinning entity. */
  spin(dt: number): void
}

export function createSpinKernels(storage: Storage, columns: SpinKernelColumns): SpinKernels {
  return (
    loadSimdKernels<SpinKernels>(storage, BINARY, columns) ?? {
      findWorldSpins: () => findWorldSpins(columns),
      orient: (count) => orient(columns, count),
      spin: (dt) => spin(columns, dt),
    }
  )
}
