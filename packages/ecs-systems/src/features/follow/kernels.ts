import type { Scene } from '../../scene/state/scene.js'
import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { RunBatch } from '../constraints/constraint.js'
import { BINARY } from './binary.generated.js'
import type { FollowKernelColumns } from './columns.js'
import { followTargets } from './kernels.scalar.js'

export interface FollowKernels {
  /** See `TargetOptions`. */
  findRetargeted?(): void
  followTargets: RunBatch
}

export function createFollowKernels(scene: Scene, columns: FollowKernelColumns): FollowKernels {
  return (
    loadSimdKernels<FollowKernels>(scene.storage, BINARY, columns) ?? {
      followTargets: (from, to, dt) => followTargets(scene, columns, from, to, dt),
    }
  )
}
