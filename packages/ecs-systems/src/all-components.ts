import type { World } from 'bitecs'
import { chainFeature } from './chains/component.js'
import type { RotationChainColumns } from './chains/steps.js'
import type { Components } from './components.js'
import { type IkTargetColumns, ikTargetFeature } from './ik/target.js'
import { type ToolMoveColumns, toolMoveFeature } from './ik/tool-move.js'
import { type JointMoveColumns, jointMoveFeature } from './joints/move.js'
import { type SpeedLimitColumns, speedLimitFeature } from './joints/speed-limit.js'
import { storeOf } from './storage/store.js'

export interface AllComponents extends Components {
  readonly RotationChain: RotationChainColumns
  readonly SpeedLimit: SpeedLimitColumns
  readonly JointMove: JointMoveColumns
  readonly ToolMove: ToolMoveColumns
  readonly IkTarget: IkTargetColumns
}

/**
 * The components of `installTransforms`, and those of every optional feature. They are apart so that
 * a program which does not use a feature carries none of its code or memory.
 */
export function getTransformComponents(world: World): AllComponents {
  const store = storeOf(world)
  return {
    ...store.components,
    RotationChain: chainFeature(store).RotationChain,
    SpeedLimit: speedLimitFeature(store).SpeedLimit,
    JointMove: jointMoveFeature(store).JointMove,
    ToolMove: toolMoveFeature(store).ToolMove,
    IkTarget: ikTargetFeature(store).IkTarget,
  }
}
