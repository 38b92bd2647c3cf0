import { entity } from '../../bitecs/serialized.js'
import type { SceneColumns } from '../../scene/state/columns.js'
import type { ColumnsOf, RealArray } from '../../storage/columns.js'
import { byte, double, real } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'

export const JOINT_COLUMNS = {
  Joint: {
    /** Radians, or length units for a prismatic joint. Clamped to `min` and `max`, and never wrapped. */
    value: double,
    /** Added to `value` per second. */
    velocity: double,
    min: double,
    max: double,
    /** 0 for revolute, 1 for prismatic. */
    type: byte,
    /** The joint's line, in the parent's space. */
    pointX: real,
    pointY: real,
    pointZ: real,
    axisX: real,
    axisY: real,
    axisZ: real,
    /** The local pose at a value of 0. */
    restX: real,
    restY: real,
    restZ: real,
    restRotationX: real,
    restRotationY: real,
    restRotationZ: real,
    restRotationW: real,
    /** The joint that this one mimics, or 0. The value is then `multiplier` times the source's, plus `offset`. */
    source: entity,
    multiplier: double,
    offset: double,
  },
  joints: slotSet,
  /** Filled by the kernel, and emptied by the system. */
  mimics: slotSet,
}

export type JointColumns<Real extends RealArray = RealArray> = ColumnsOf<typeof JOINT_COLUMNS.Joint, Real>
export type JointKernelColumns = SceneColumns & ColumnsOf<typeof JOINT_COLUMNS>
