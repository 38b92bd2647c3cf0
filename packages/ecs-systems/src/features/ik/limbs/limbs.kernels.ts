import type { Scene } from '../../../scene/state/scene.js'
import { loadSimdKernels } from '../../../storage/load-kernels.js'
import { BINARY } from './limbs.binary.generated.js'
import { findRewrittenLimbs, type LimbViews, noteShownLimb, solveLimb } from './limbs.kernels.scalar.js'

export interface LimbKernels {
  /** Solves a range of `limbQueue`, in which every limb is whole. */
  solveLimbs(from: number, to: number): void
  /** Takes the bones' rotations as they now are for the constraint's own work. */
  noteShownLimbs(from: number, to: number): void
  /** Fills `rewrittenLimbs` with the members whose entities differ from those in `checkedLimb`. */
  findRewrittenLimbs(): void
}

export function createLimbKernels(scene: Scene, columns: LimbViews): LimbKernels {
  const { limbQueue } = columns
  return (
    loadSimdKernels<LimbKernels>(scene.storage, BINARY, columns) ?? {
      solveLimbs(from, to) {
        for (let entry = from; entry < to; entry++) solveLimb(scene, columns, limbQueue[entry])
      },
      noteShownLimbs(from, to) {
        for (let entry = from; entry < to; entry++) noteShownLimb(columns, limbQueue[entry])
      },
      findRewrittenLimbs: () => findRewrittenLimbs(columns),
    }
  )
}
