import type { SceneColumns } from '../../scene/state/columns.js'
import type { ColumnsOf, RealArray } from '../../storage/columns.js'
import { byte, integer, quaternion, real } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'

export const SPIN_COLUMNS = {
  Spin: {
    x: real,
    y: real,
    z: real,
    /** The axes of the velocity: 0 for local, 1 for parent, 2 for world. */
    space: byte,
  },
  /** What rounding has kept out of `Rotation` so far, for spins too slow to change it in one step. */
  spinCarry: quaternion,
  spins: slotSet,
  /** The children that spin in world axes, during the system. */
  worldSpins: slotSet,
  /** Those and their ancestors, parents first, and the same as a set. See `lineage.ts`. */
  lineage: integer,
  listed: slotSet,
  /**
   * The orientation that each slot of `lineage` inherits at the start of the step. It needs no signs of
   * scale: to an angular velocity, a mirror along an axis is a half turn about it.
   */
  inherited: quaternion,
}

export type SpinColumns<Real extends RealArray = RealArray> = ColumnsOf<typeof SPIN_COLUMNS.Spin, Real>
export type SpinKernelColumns = SceneColumns & ColumnsOf<typeof SPIN_COLUMNS>
