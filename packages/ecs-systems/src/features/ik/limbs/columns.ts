import { entity } from '../../../bitecs/serialized.js'
import { type ColumnsOf, double, integer, real } from '../../../storage/columns.js'
import { slotSet } from '../../../storage/slot-set.js'
import { queue } from '../../constraints/columns.js'

export const TWO_BONE_IK_COLUMNS = {
  /** On the limb's tip. An entity that is gone reads 0. */
  TwoBoneIk: {
    upper: entity,
    lower: entity,
    target: entity,
    pole: entity,
    /** From 0, the pose below, to 1. */
    weight: double,
    /** The rest is kept by each update. This is the elbow's axis, in the space of the lower bone's parent. */
    hingeX: real,
    hingeY: real,
    hingeZ: real,
    /** Each bone's rotation below, and the one that was left. */
    upperBelowX: real,
    upperBelowY: real,
    upperBelowZ: real,
    upperBelowW: real,
    upperShownX: real,
    upperShownY: real,
    upperShownZ: real,
    upperShownW: real,
    lowerBelowX: real,
    lowerBelowY: real,
    lowerBelowZ: real,
    lowerBelowW: real,
    lowerShownX: real,
    lowerShownY: real,
    lowerShownZ: real,
    lowerShownW: real,
    /** The upper bone's whole turn. */
    turnX: real,
    turnY: real,
    turnZ: real,
    turnW: real,
  },
  limbs: slotSet,
  limbQueue: queue,
  /** The entities of `TwoBoneIk` as last checked: each has a transform, or is 0. */
  checkedLimb: { upper: integer, lower: integer, target: integer, pole: integer },
  /** Filled by a kernel, and emptied by whoever ran it. */
  rewrittenLimbs: slotSet,
}

export type TwoBoneIkColumns = ColumnsOf<typeof TWO_BONE_IK_COLUMNS.TwoBoneIk>
