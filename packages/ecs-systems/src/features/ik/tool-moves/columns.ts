import { entity, numberList } from '../../../bitecs/serialized.js'
import { byte, type ColumnsOf, double } from '../../../storage/columns.js'
import { queue } from '../../constraints/columns.js'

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

export type ToolMoveColumns = ColumnsOf<typeof TOOL_MOVE_COLUMNS.ToolMove>
