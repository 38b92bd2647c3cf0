// Topic: Setup and the frame

export type { Numbers, ReadonlyNumbers } from '#core/types.js'
export { getBackend, type InstallOptions, installTransforms } from './frame/install.js'
export { propagateTransforms, updateTransforms } from './frame/update.js'

// Topic: Components

export { type AllComponents, getSnapshotComponents, getTransformComponents } from './frame/components.js'
export type { Components } from './frame/install.js'

// Topic: Local poses

export {
  getAngle,
  getAxisAngle,
  getEuler,
  setAngle,
  setAxisAngle,
  setEuler,
} from './scene/transforms/angles.js'
export {
  getLocalMatrix,
  getPosition,
  getRotation,
  getScale,
  setPosition,
  setRotation,
  setScale,
} from './scene/transforms/local.js'
export { type AimOptions, lookAt } from './scene/transforms/look-at.js'
export { rotate, rotateAboutLine, translate } from './scene/transforms/moves.js'
export {
  addTransform,
  hasTransform,
  removeTransform,
  type TransformOptions,
} from './scene/transforms/transform.js'

// Topic: World poses and spaces

export { convertDirection, convertPoint, convertVector, type Space } from './scene/poses/spaces.js'
export {
  getWorldMatrix,
  getWorldMatrixView,
  getWorldPosition,
  getWorldRotation,
  getWorldScale,
  setWorldMatrix,
  setWorldPosition,
  setWorldRotation,
  setWorldScale,
} from './scene/transforms/world.js'

// Topic: Parents and children

export { mirrorRelation } from './scene/hierarchy/relation-bridge.js'
export { refreshStatic } from './scene/hierarchy/static.js'
export { getChildren, getParent, type SetParentOptions, setParent } from './scene/transforms/parent.js'

// Topic: Spins and tweens

export type { TweenPart } from './features/pose-tweens/component.js'
export type { TweenEasing } from './features/pose-tweens/easings.js'
export {
  isTweening,
  onTweenEnd,
  stopTween,
  type TweenOptions,
  type TweenTarget,
  tweenTo,
  updateTweens,
} from './features/pose-tweens/tween.js'
export { addSpin, updateSpins } from './features/spins/spin.js'
export {
  type Easing,
  isSlerping,
  onSlerpEnd,
  type SlerpOptions,
  slerpTo,
  updateSlerps,
} from './features/tweens/slerp.js'

// Topic: Joints and rotation chains

export {
  addRotationChain,
  type ChainAxes,
  type ChainStep,
  getChainLine,
  type RotationChainOptions,
  setChainAngle,
  setChainVelocity,
  updateRotationChains,
} from './features/chains/rotation-chain.js'
export {
  addJoint,
  getJointLine,
  type JointOptions,
  type JointType,
  type Mimic,
  setMimic,
  updateJoints,
} from './features/joints/joint.js'

// Topic: Joint and tool moves

export { moveTool, type ToolMoveOptions } from './features/ik/tool-moves/tool-move.js'
export { setAccelerationLimit } from './features/joints/acceleration-limit.js'
export { isMoving, moveJoints, updateJointMoves } from './features/joints/move.js'
export { setSpeedLimit } from './features/joints/speed-limit.js'
export type { MoveOptions } from './features/joints/timing.js'

// Topic: Constraints

export { addLookAt, type LookAtOptions, setLookAtWeight } from './features/constraints/look-at.js'
export { updateConstraints } from './features/constraints/schedule.js'
export { addSwingTwistLimit, type SwingTwistOptions } from './features/constraints/swing-twist.js'
export { addFollow, type FollowOptions } from './features/follow/follow.js'

// Topic: Inverse kinematics

export { createIkChain, type IkChain } from './features/ik/arms/chain.js'
export type { IkOptions } from './features/ik/arms/goal.js'
export { getJacobian, getManipulability, getToolVelocity } from './features/ik/arms/jacobian.js'
export type { IkResult } from './features/ik/arms/workspace.js'
export type { IkTipResult } from './features/ik/bodies/body.js'
export { solveIkTree } from './features/ik/bodies/solve-tree.js'
export { createIkTree, type IkTree, type IkTreeResult } from './features/ik/bodies/tree.js'
export type { IkTreeOptions, IkTreeTargets } from './features/ik/bodies/tree-goals.js'
export { findIkSolutions } from './features/ik/closed-form/solutions.js'
export { type Limb, solveTwoBone } from './features/ik/limbs/two-bone.js'
export { addTwoBoneIk, type TwoBoneIkOptions } from './features/ik/limbs/two-bone-ik.js'
export { solveIk } from './features/ik/solving/solve.js'
export { addIkTarget, type IkTargetOptions } from './features/ik/tracking/target.js'

// Topic: Clips, skins and morphs

export { freeClip } from './features/animation/animators/free-clip.js'
export {
  applyClip,
  bindClip,
  type Clip,
  type ClipOptions,
  createClip,
} from './features/animation/clips/clip.js'
export { getMorphWeights, setMorphWeights } from './features/animation/clips/morph-weights.js'
export type { Channel, Marker } from './features/animation/keys/keys.js'
export {
  createSkin,
  type PaletteOptions,
  type Skin,
  writeSkinPalette,
} from './features/animation/skins/skin.js'

// Topic: Playing and blending

export {
  isPlaying,
  playBlend,
  playClip,
  type StopOptions,
  stopClip,
  updateAnimations,
} from './features/animation/animators/animator.js'
export { getBlendWeights1D, getBlendWeights2D } from './features/animation/animators/blend-weights.js'
export type { ClipEvent } from './features/animation/animators/event-queue.js'
export { onClipEvent } from './features/animation/animators/events.js'
export {
  addLayer,
  type LayerOptions,
  removeLayer,
  setBlendWeights,
  setLayerWeight,
} from './features/animation/animators/layers.js'
export type { AnimatorOptions, BlendOptions } from './features/animation/animators/play-options.js'
export { getRootMotion } from './features/animation/extras/root-motion.js'

// Topic: Fixed steps

export {
  createFixedStep,
  type FixedStep,
  type FixedStepOptions,
  teleport,
} from './frame/fixed-step/fixed-step.js'

// Topic: What moved

export { type MovedEntities, trackMoved } from './frame/moved/track-moved.js'
