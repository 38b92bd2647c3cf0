import { entity } from '../../bitecs/serialized.js'
import type { ColumnsOf } from '../../storage/columns.js'
import { byte, double, integer } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'
import { queue } from '../constraints/columns.js'

export const FOLLOW_COLUMNS = {
  Follow: {
    /** 0 once the target is gone. The entity then stays where it is. */
    target: entity,
    /** The seconds in which half of the gap closes. */
    halfLife: double,
    /** From the target, in the world's axes. */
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
  /** `Follow.target` as the plan knows it. */
  plannedTarget: integer,
}

export type FollowColumns = ColumnsOf<typeof FOLLOW_COLUMNS.Follow>
