import type { JointKernelColumns } from '../../features/joints/columns.js'
import type { JointKernels } from '../../features/joints/kernels.js'
import { createJointKernels } from '../../features/joints/kernels.js'
import { createSceneKernels } from '../../scene/hierarchy/kernels.js'
import type { SceneKernels } from '../../scene/state/scene.js'
import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import { BINARY } from './binary.generated.js'
import type { BlendKernelColumns } from './columns.js'
import { blend } from './kernels.scalar.js'

export interface DrawingKernels extends JointKernels, Pick<SceneKernels, 'propagate'> {
  /** Writes the local poses and joint values that lie the share `alpha[0]` of the way from `past` to now. */
  blend(): void
}

/** The scene's and the joints' own kernels, at work on what is drawn in place of what is simulated. */
export function createDrawingKernels(storage: Storage, columns: BlendKernelColumns): DrawingKernels {
  const { value, matrices, ...own } = columns.drawn
  const drawn: JointKernelColumns = {
    ...columns,
    ...own,
    Joint: { ...columns.Joint, value },
    WorldMatrix: { data: matrices },
    active: columns.transforms,
  }
  return {
    ...createSceneKernels(storage, drawn),
    ...createJointKernels(storage, drawn),
    ...(loadSimdKernels<DrawingKernels>(storage, BINARY, columns) ?? { blend: () => blend(columns) }),
  }
}
