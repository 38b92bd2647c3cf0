import { entity } from '../../bitecs/serialized.js'
import type { ColumnsOf } from '../../storage/columns.js'
import { byte, double } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'
import { type FrameKernelColumns, queue, TARGET_COLUMNS } from '../constraints/columns.js'

export const FOLLOW_COLUMNS = {
  Follow: {
    /** 0 once the target is gone. The entity then stays where it is. */
    target: entity,
    /** The seconds in which half of the gap closes. */
    halfLife: double,
    /** From the target, in the world's axes or, with `TargetSpaceOffset`, in the target's. */
    offsetX: double,
    offsetY: double,
    offsetZ: double,
    /** Kept by each update: the point that was followed, in the parent's space, if `hasGoal` is 1. */
    goalX: double,
    goalY: double,
    goalZ: double,
    hasGoal: byte,
  },
  followers: slotSet,
  followQueue: queue,
  /** The members of `TargetSpaceOffset`. */
  turningOffsets: slotSet,
  ...TARGET_COLUMNS,
}

export type FollowColumns = ColumnsOf<typeof FOLLOW_COLUMNS.Follow>
export type FollowKernelColumns = FrameKernelColumns & ColumnsOf<typeof FOLLOW_COLUMNS>
