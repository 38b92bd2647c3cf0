import { entity, numberList } from '../../bitecs/serialized.js'
import { byte, type ColumnsOf, double, integer, real } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'
import { queue } from '../constraints/columns.js'

export const IK_TARGET_COLUMNS = {
  IkTarget: {
    base: entity,
    /** 0 once the target is gone. The joints then hold still. */
    target: entity,
    positionWeight: double,
    rotationWeight: double,
    tolerance: double,
    /** Written by each update, as in the result of `solveIk`. */
    converged: byte,
    positionError: double,
    rotationError: double,
  },
  ikTargetQueue: queue,
}

export const TOOL_MOVE_COLUMNS = {
  ToolMove: {
    base: entity,
    /** The start and then the end in the world, each as a position and a quaternion. */
    poses: numberList,
    /** 0 for a line, 1 for a screw. */
    screw: byte,
    /** 1 if the rotation is left free. */
    positionOnly: byte,
    elapsed: double,
    duration: double,
    /** As in `Slerp`: 0 for linear, 4 for smoothstep. */
    easing: byte,
  },
  toolMoveQueue: queue,
}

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
export type IkTargetColumns = ColumnsOf<typeof IK_TARGET_COLUMNS.IkTarget>
export type ToolMoveColumns = ColumnsOf<typeof TOOL_MOVE_COLUMNS.ToolMove>
