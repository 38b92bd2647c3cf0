import type { ComponentRef, World } from 'bitecs'
import { animatorFeature } from '../features/animation/animators/component.js'
import { type MorphWeightsColumns, morphFeature } from '../features/animation/clips/morph-weights.js'
import { type MorphPlayerColumns, morphPlayerFeature } from '../features/animation/extras/morph-player.js'
import { rootMotionFeature } from '../features/animation/extras/root-motion.js'
import type { RootMotionColumns } from '../features/animation/extras/root-motion-columns.js'
import type {
  AnimationLayersColumns,
  AnimatorColumns,
  ClipSettingsColumns,
} from '../features/animation/playback/columns.js'
import type { RotationChainColumns } from '../features/chains/columns.js'
import { chainFeature } from '../features/chains/component.js'
import type {
  LookAtColumns,
  LookAtWeightColumns,
  SwingTwistColumns,
} from '../features/constraints/columns.js'
import { lookAtFeature } from '../features/constraints/look-at.js'
import { swingTwistFeature } from '../features/constraints/swing-twist.js'
import type { FollowColumns } from '../features/follow/columns.js'
import { followFeature } from '../features/follow/follow.js'
import type { TwoBoneIkColumns } from '../features/ik/limbs/columns.js'
import { twoBoneIkFeature } from '../features/ik/limbs/two-bone-ik.js'
import type { ToolMoveColumns } from '../features/ik/tool-moves/columns.js'
import { toolMoveFeature } from '../features/ik/tool-moves/tool-move.js'
import type { IkTargetColumns, IkTrackingColumns } from '../features/ik/tracking/columns.js'
import { ikTargetFeature } from '../features/ik/tracking/target.js'
import { ikTrackingFeature } from '../features/ik/tracking/tracking.js'
import {
  type AccelerationLimitColumns,
  accelerationLimitFeature,
} from '../features/joints/acceleration-limit.js'
import { type JointMoveColumns, jointMoveFeature } from '../features/joints/move.js'
import type { MovePlanColumns } from '../features/joints/plan.js'
import { type SpeedLimitColumns, speedLimitFeature } from '../features/joints/speed-limit.js'
import type { RotationTweenColumns, VectorTweenColumns } from '../features/pose-tweens/columns.js'
import { tweenFeature } from '../features/pose-tweens/system.js'
import type { Tag } from '../scene/state/columns.js'
import { sceneOf } from '../scene/state/scene.js'
import { perFrameFeature } from './fixed-step/per-frame.js'
import type { Components } from './install.js'
import { basicComponents } from './install.js'

/** The components of every feature, from `getTransformComponents`. */
export interface AllComponents extends Components {
  readonly PositionTween: VectorTweenColumns
  readonly RotationTween: RotationTweenColumns
  readonly ScaleTween: VectorTweenColumns
  readonly RotationChain: RotationChainColumns
  readonly SpeedLimit: SpeedLimitColumns
  readonly AccelerationLimit: AccelerationLimitColumns
  readonly JointMove: JointMoveColumns
  readonly ToolMove: ToolMoveColumns
  readonly JointMovePlan: MovePlanColumns
  readonly ToolMovePlan: MovePlanColumns
  readonly IkTarget: IkTargetColumns
  readonly IkTracking: IkTrackingColumns
  readonly LookAt: LookAtColumns
  readonly LookAtWeight: LookAtWeightColumns
  readonly TwoBoneIk: TwoBoneIkColumns
  readonly SwingTwistLimit: SwingTwistColumns
  readonly Animator: AnimatorColumns
  readonly ClipSettings: ClipSettingsColumns
  readonly AnimationLayers: AnimationLayersColumns
  readonly MorphWeights: MorphWeightsColumns
  readonly MorphPlayer: MorphPlayerColumns
  readonly RootMotion: RootMotionColumns
  /** For what moves once a frame, such as a camera: a fixed step draws its local pose as it is, unblended. */
  readonly PerFrame: Tag
  readonly Follow: FollowColumns
  /** Has the offset of a `Follow` turn with its target. */
  readonly TargetSpaceOffset: Tag
}

/**
 * The components of `installTransforms`, and those of every optional feature. They are apart so that
 * a program which does not use a feature carries none of its code or memory.
 */
export function getTransformComponents(world: World): AllComponents {
  const scene = sceneOf(world)
  return {
    ...basicComponents(scene),
    RotationChain: chainFeature(scene).RotationChain,
    SpeedLimit: speedLimitFeature(scene).SpeedLimit,
    JointMove: jointMoveFeature(scene).JointMove,
    ToolMove: toolMoveFeature(scene).ToolMove,
    IkTarget: ikTargetFeature(scene).IkTarget,
    IkTracking: ikTrackingFeature(scene).IkTracking,
    LookAt: lookAtFeature(scene).LookAt,
    LookAtWeight: lookAtFeature(scene).LookAtWeight,
    TwoBoneIk: twoBoneIkFeature(scene).TwoBoneIk,
    SwingTwistLimit: swingTwistFeature(scene).SwingTwistLimit,
    Animator: animatorFeature(scene).Animator,
    ClipSettings: animatorFeature(scene).ClipSettings,
    AnimationLayers: animatorFeature(scene).AnimationLayers,
    MorphWeights: morphFeature(scene).MorphWeights,
    MorphPlayer: morphPlayerFeature(scene).MorphPlayer,
    RootMotion: rootMotionFeature(scene).RootMotion,
    AccelerationLimit: accelerationLimitFeature(scene).AccelerationLimit,
    PositionTween: tweenFeature(scene).position.columns.Tween,
    RotationTween: tweenFeature(scene).rotation.columns.Tween,
    ScaleTween: tweenFeature(scene).scale.columns.Tween,
    JointMovePlan: jointMoveFeature(scene).plans.component,
    ToolMovePlan: toolMoveFeature(scene).plans.component,
    PerFrame: perFrameFeature(scene).PerFrame,
    Follow: followFeature(scene).Follow,
    TargetSpaceOffset: followFeature(scene).TargetSpaceOffset,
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
 * The components of snapshot format 1, as a list for bitecs's serializers. It never changes, so append the newer
 * ones of `getTransformComponents` that you use. Load a snapshot into a world of the precision that saved it.
 */
export function getSnapshotComponents(world: World): ComponentRef[] {
  const components = getTransformComponents(world)
  return SNAPSHOT_FORMAT.map((name) => components[name])
}
