import type { Scene } from '../../scene/state/scene.js'
import { loadSimdKernels } from '../../storage/load-kernels.js'
import { oneByOne, type RunBatch } from './constraint.js'
import { BINARY } from './look-at.binary.generated.js'
import { faceTarget, giveGoal, type LookAtViews, noteStartRotations } from './look-at.kernels.scalar.js'

export interface LookAtKernels {
  /** See `TargetOptions`. */
  findRetargeted?(): void
  /**
   * Notes where each turn at a rate starts, if that is not known, before a clip overwrites it. Fills
   * `reported` with the members that have nothing to face, and whose rotation may have been written since.
   */
  noteStartRotations(): void
  faceTargets: RunBatch
}

interface SimdKernels extends LookAtKernels {
  faceTargets(from: number, to: number, dt: number): number
  faceGivenGoal(entry: number, dt: number): void
}

export function createLookAtKernels(scene: Scene, columns: LookAtViews): LookAtKernels {
  const { lookQueue, awkward } = columns
  const simd = loadSimdKernels<SimdKernels>(scene.storage, BINARY, columns)
  if (!simd) {
    return {
      noteStartRotations: () => noteStartRotations(columns),
      faceTargets: oneByOne(lookQueue, (slot, dt) => faceTarget(scene, columns, slot, dt)).run,
    }
  }
  return {
    findRetargeted: simd.findRetargeted,
    noteStartRotations: simd.noteStartRotations,
    faceTargets(from, to, dt) {
      for (let left = simd.faceTargets(from, to, dt), entry = from; left > 0; entry++) {
        const slot = lookQueue[entry]
        if (!awkward[slot]) continue
        awkward[slot] = 0
        left--
        giveGoal(scene, columns, slot)
        simd.faceGivenGoal(entry, dt)
      }
    },
  }
}
