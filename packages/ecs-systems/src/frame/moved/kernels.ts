import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import { BINARY } from './binary.generated.js'
import type { MovedColumns } from './columns.js'
import { finishLate, listSlots, stampMoved, sweep } from './kernels.scalar.js'

export interface MovedKernels {
  /** As the scene's two, but they skip what is still, and fill `changes`. */
  sweep(): void
  finishLate(): void
  /** Counts the propagation as finished, and turns its `changes` into stamps. */
  stampMoved(): void
  /** Fills `listed` with the transforms that moved in the last `span` propagations, and returns how many. */
  listSlots(span: number): number
}

export function createMovedKernels(storage: Storage, columns: MovedColumns): MovedKernels {
  return (
    loadSimdKernels<MovedKernels>(storage, BINARY, columns) ?? {
      sweep: () => sweep(columns),
      finishLate: () => finishLate(columns),
      stampMoved: () => stampMoved(columns),
      listSlots: (span) => listSlots(columns, span),
    }
  )
}
