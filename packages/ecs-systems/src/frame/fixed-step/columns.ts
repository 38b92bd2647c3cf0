import type { JointKernelColumns } from '../../features/joints/columns.js'
import type { ColumnsOf } from '../../storage/columns.js'
import { columnOf, double, quaternion, reals, vector } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'

const blended = { Position: vector, Rotation: quaternion, Scale: vector, value: double }

export const BLEND_COLUMNS = {
  /** The local poses and joint values one tick ago. */
  past: blended,
  drawn: { ...blended, matrices: reals(16), joints: slotSet, mimics: slotSet },
  alpha: columnOf(Float64Array, 0, 1),
}

export type BlendKernelColumns = JointKernelColumns & ColumnsOf<typeof BLEND_COLUMNS>
