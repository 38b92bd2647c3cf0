/**
 * Makes the matrices between two ticks. It blends the poses into columns of its own and runs the joint
 * and propagation kernels on those, so the simulation is never touched.
 */
import type { JointKernelColumns } from '../../features/joints/columns.js'
import { createJointKernels } from '../../features/joints/kernels.js'
import { resolveMimics } from '../../features/joints/system.js'
import { createSceneKernels } from '../../scene/hierarchy/kernels.js'
import { settleOrder } from '../../scene/hierarchy/late-order.js'
import type { Scene } from '../../scene/state/scene.js'
import { exclude, nextMember } from '../../storage/slot-set.js'
import type { BlendKernelColumns } from './columns.js'
import { createCopier } from './copier.js'
import type { History } from './history.js'
import { createBlendKernels } from './kernels.js'

/** The columns of the scene and its joints, with what is drawn in place of what is simulated. */
function drawnColumns(columns: BlendKernelColumns): JointKernelColumns {
  const { value, matrices, ...own } = columns.drawn
  return {
    ...columns,
    ...own,
    Joint: { ...columns.Joint, value },
    WorldMatrix: { data: matrices },
    active: columns.transforms,
  }
}

/** Returns the function that writes `drawn.matrices`. */
export function createDrawing(scene: Scene, columns: BlendKernelColumns, history: History): () => void {
  const { joints, extent } = columns
  const { carriedJoints, forgetPerFrame } = history
  const drawn = drawnColumns(columns)
  const kernels = createBlendKernels(scene.storage, columns)
  const jointKernels = createJointKernels(scene.storage, drawn)
  // Blending is bound by memory, so a part in which nothing moved is drawn from the simulation's own columns.
  const propagators = [columns, drawn].map(({ Position }) =>
    [columns, drawn].map(({ Scale }) => createSceneKernels(scene.storage, { ...drawn, Position, Scale })),
  )
  const copyJointBits = createCopier([joints.bits], [drawn.joints.bits])
  const copyJointSummary = createCopier([joints.summary], [drawn.joints.summary])

  function listJointsDrawnByValue(): void {
    copyJointBits((extent[0] >> 5) + 1)
    copyJointSummary((extent[0] >> 10) + 1)
    for (let slot = nextMember(carriedJoints, 0); slot; slot = nextMember(carriedJoints, slot))
      exclude(drawn.joints, slot)
  }

  return () => {
    settleOrder(scene)
    forgetPerFrame()
    // The last joint to go has yet to leave the drawn ones.
    const hasJoints = nextMember(joints, 0) !== 0 || nextMember(drawn.joints, 0) !== 0
    if (hasJoints) listJointsDrawnByValue()
    const moved = hasJoints || kernels.positionsDiffer()
    const scaled = kernels.scalesDiffer()
    if (moved) kernels.blendPositions()
    if (scaled) kernels.blendScales()
    kernels.blendRotations()
    if (hasJoints) {
      kernels.blendJointValues()
      // With no time passing, this only clamps the values that were written between ticks.
      jointKernels.advanceJoints(0)
      // A mimic is drawn from its source as that is drawn, so it jumps when its source does.
      resolveMimics(drawn)
      jointKernels.poseJoints()
    }
    const propagator = propagators[moved ? 1 : 0][scaled ? 1 : 0]
    propagator.sweep()
    propagator.finishLate()
  }
}
