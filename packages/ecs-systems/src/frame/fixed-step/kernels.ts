import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import { BINARY } from './binary.generated.js'
import type { BlendKernelColumns } from './columns.js'
import { blendJointValues, blendRotations, blendVectors, vectorsDiffer } from './kernels.scalar.js'

/** Each `blend` writes into `drawn` what lies the share `alpha[0]` of the way from `past` to now. */
export interface BlendKernels {
  /** False only if every transform's position is as it was a tick ago. */
  positionsDiffer(): boolean
  scalesDiffer(): boolean
  blendPositions(): void
  blendRotations(): void
  blendScales(): void
  blendJointValues(): void
}

export function createBlendKernels(storage: Storage, columns: BlendKernelColumns): BlendKernels {
  return (
    loadSimdKernels<BlendKernels>(storage, BINARY, columns) ?? {
      positionsDiffer: () => vectorsDiffer(columns, 'Position'),
      scalesDiffer: () => vectorsDiffer(columns, 'Scale'),
      blendPositions: () => blendVectors(columns, 'Position'),
      blendRotations: () => blendRotations(columns),
      blendScales: () => blendVectors(columns, 'Scale'),
      blendJointValues: () => blendJointValues(columns),
    }
  )
}
