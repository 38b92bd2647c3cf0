import { entity, numberList } from '../../../bitecs/serialized.js'
import { byte, type ColumnsOf, double, integer } from '../../../storage/columns.js'
import { queue } from '../../constraints/columns.js'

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

export const IK_TRACKING_COLUMNS = {
  IkTracking: {
    speedLimits: byte,
    recover: byte,
    /** A number for each joint of the chain, or none. */
    posture: numberList,
    jointWeights: numberList,
    /** Factors on `IkTarget.positionWeight` along the world's axes, and on `rotationWeight` about the tool's. */
    positionWeightX: double,
    positionWeightY: double,
    positionWeightZ: double,
    rotationWeightX: double,
    rotationWeightY: double,
    rotationWeightZ: double,
    /** Written by each update: each joint's velocity, and how far it lags behind the solution that it is heading for. */
    velocities: numberList,
    lags: numberList,
    /** The offset and the turn from that solution's tip to the target. Their change is how far the target has moved. */
    gapX: double,
    gapY: double,
    gapZ: double,
    gapRotationX: double,
    gapRotationY: double,
    gapRotationZ: double,
    gapRotationW: double,
    /** For how many updates the arm has been stuck, and the seconds of that since `recover` last searched. */
    stuckUpdates: integer,
    stuckTime: double,
  },
}

export type IkTargetColumns = ColumnsOf<typeof IK_TARGET_COLUMNS.IkTarget>
export type IkTrackingColumns = ColumnsOf<typeof IK_TRACKING_COLUMNS.IkTracking>
