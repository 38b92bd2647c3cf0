import type { ComponentRef, World } from 'bitecs'
import { type AnimatorColumns, animatorFeature } from './animation/component.js'
import { chainFeature } from './chains/component.js'
import type { RotationChainColumns } from './chains/steps.js'
import type { Components, Tag } from './components.js'
import { type LookAtColumns, lookAtFeature } from './constraints/look-at.js'
import { type SwingTwistColumns, swingTwistFeature } from './constraints/swing-twist.js'
import { type IkTargetColumns, ikTargetFeature } from './ik/target.js'
import { type ToolMoveColumns, toolMoveFeature } from './ik/tool-move.js'
import { type JointMoveColumns, jointMoveFeature } from './joints/move.js'
import { type SpeedLimitColumns, speedLimitFeature } from './joints/speed-limit.js'
import { perFrameFeature } from './loop/per-frame.js'
import { storeOf } from './storage/store.js'

export interface AllComponents extends Components {
  readonly RotationChain: RotationChainColumns
  readonly SpeedLimit: SpeedLimitColumns
  readonly JointMove: JointMoveColumns
  readonly ToolMove: ToolMoveColumns
  readonly IkTarget: IkTargetColumns
  readonly LookAt: LookAtColumns
  readonly SwingTwistLimit: SwingTwistColumns
  readonly Animator: AnimatorColumns
  /** For what moves once a frame, such as a camera: a fixed step draws its local pose as it is, unblended. */
  readonly PerFrame: Tag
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
    LookAt: lookAtFeature(store).LookAt,
    SwingTwistLimit: swingTwistFeature(store).SwingTwistLimit,
    Animator: animatorFeature(store).Animator,
    PerFrame: perFrameFeature(store).PerFrame,
  }
}

/** Snapshots store no names, so this order, like the columns of each, is the saved format and never changes. */
const SNAPSHOT_FORMAT: readonly (keyof AllComponents)[] = [
  'Position',
  'Rotation',
  'Scale',
  'Parent',
  'Spin',
  'Joint',
  'Slerp',
  'Static',
  'FollowPosition',
  'RotationChain',
  'SpeedLimit',
  'JointMove',
  'ToolMove',
  'IkTarget',
  'LookAt',
  'SwingTwistLimit',
  'Animator',
]

/**
 * Every component that holds state, as a list for bitecs's serializers. `WorldMatrix` is not among them:
 * the next update writes it. Load a snapshot into a world of the precision that saved it.
 */
export function getSnapshotComponents(world: World): ComponentRef[] {
  const components = getTransformComponents(world)
  return SNAPSHOT_FORMAT.map((name) => components[name])
}
