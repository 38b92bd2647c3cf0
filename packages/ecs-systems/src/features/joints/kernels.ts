import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import { BINARY } from './binary.generated.js'
import type { JointKernelColumns } from './columns.js'
import { advanceJoints, poseJoints } from './kernels.scalar.js'

export interface JointKernels {
  /** Moves and clamps the values of independent joints, and fills `mimics` with the others. */
  advanceJoints(dt: number): void
  /** Writes each joint's local pose from its value. */
  poseJoints(): void
}

export function createJointKernels(storage: Storage, columns: JointKernelColumns): JointKernels {
  return (
    loadSimdKernels<JointKernels>(storage, BINARY, columns) ?? {
      advanceJoints: (dt) => advanceJoints(columns, dt),
      poseJoints: () => poseJoints(columns),
    }
  )
}
