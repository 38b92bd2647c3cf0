import type { SceneColumns } from '../../scene/state/columns.js'
import type { ColumnsOf, RealArray } from '../../storage/columns.js'
import { byte, double, real } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'

export const SLERP_COLUMNS = {
  Slerp: {
    x: real,
    y: real,
    z: real,
    w: real,
    /** The rotation vector from the start to the target, in the entity's own axes. */
    turnX: real,
    turnY: real,
    turnZ: real,
    elapsed: double,
    duration: real,
    /** 0 for linear, then easeIn, easeOut, easeInOut and smoothstep. */
    easing: byte,
  },
  slerps: slotSet,
  /** Filled by the kernel, and emptied by the system. */
  endedSlerps: slotSet,
}

/** `x`, `y`, `z` and `w` are the target. The tween runs while `elapsed` is below `duration`. */
export type SlerpColumns<Real extends RealArray = RealArray> = ColumnsOf<typeof SLERP_COLUMNS.Slerp, Real>
export type SlerpKernelColumns = SceneColumns & ColumnsOf<typeof SLERP_COLUMNS>
