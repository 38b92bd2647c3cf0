export type { Numbers, ReadonlyNumbers } from '#core/types.js'
export { type AllComponents, getSnapshotComponents, getTransformComponents } from './all-components.js'
export {
  type AnimatorOptions,
  isPlaying,
  playClip,
  stopClip,
  updateAnimations,
} from './animation/animator.js'
export { applyClip, bindClip, type Clip, type ClipOptions, createClip } from './animation/clip.js'
export type { Channel } from './animation/keys.js'
export { createSkin, type PaletteOptions, type Skin, writeSkinPalette } from './animation/skin.js'
export {
  addRotationChain,
  type ChainAxes,
  type ChainStep,
  getChainLine,
  type RotationChainOptions,
  setChainAngle,
  setChainVelocity,
  updateRotationChains,
} from './chains/rotation-chain.js'
export type { Components } from './components.js'
export { addLookAt, type LookAtOptions } from './constraints/look-at.js'
export { updateConstraints } from './constraints/order.js'
export { addSwingTwistLimit, type SwingTwistOptions } from './constraints/swing-twist.js'
export { getChildren, getParent, type SetParentOptions, setParent } from './hierarchy/parent.js'
export { mirrorRelation } from './hierarchy/relation-bridge.js'
export { refreshStatic } from './hierarchy/static.js'
export { createIkChain, type IkChain } from './ik/chain.js'
export type { IkOptions } from './ik/goal.js'
export { getJacobian, getManipulability, getToolVelocity } from './ik/jacobian.js'
export { solveIk } from './ik/solve.js'
export { addIkTarget, type IkTargetOptions } from './ik/target.js'
export { moveTool, type ToolMoveOptions } from './ik/tool-move.js'
export { type Limb, solveTwoBone } from './ik/two-bone.js'
export type { IkResult } from './ik/workspace.js'
export { getBackend, type InstallOptions, installTransforms } from './install.js'
export {
  addJoint,
  getJointLine,
  type JointOptions,
  type JointType,
  type Mimic,
  setMimic,
} from './joints/joint.js'
export { isMoving, moveJoints, updateJointMoves } from './joints/move.js'
export { setSpeedLimit } from './joints/speed-limit.js'
export { updateJoints } from './joints/system.js'
export type { MoveOptions } from './joints/timing.js'
export { createFixedStep, type FixedStep, type FixedStepOptions, teleport } from './loop/fixed-step.js'
export {
  type Easing,
  isSlerping,
  onSlerpEnd,
  type SlerpOptions,
  slerpTo,
  updateSlerps,
} from './motion/slerp.js'
export { addSpin, updateSpins } from './motion/spin.js'
export { getAngle, getAxisAngle, getEuler, setAngle, setAxisAngle, setEuler } from './transform/angles.js'
export {
  getLocalMatrix,
  getPosition,
  getRotation,
  getScale,
  setPosition,
  setRotation,
  setScale,
} from './transform/local.js'
export { type AimOptions, lookAt } from './transform/look-at.js'
export { rotate, rotateAboutLine, translate } from './transform/moves.js'
export { convertDirection, convertPoint, convertVector, type Space } from './transform/spaces.js'
export { addTransform, hasTransform, removeTransform, type TransformOptions } from './transform/transform.js'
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
} from './transform/world.js'
export { propagateTransforms, updateTransforms } from './update.js'
