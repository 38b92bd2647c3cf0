export type { Numbers, ReadonlyNumbers } from '#core/types.js'
export { type AllComponents, getTransformComponents } from './all-components.js'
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
export { getChildren, getParent, type SetParentOptions, setParent } from './hierarchy/parent.js'
export { refreshStatic } from './hierarchy/static.js'
export { getBackend, type InstallOptions, installTransforms } from './install.js'
export {
  addJoint,
  getJointLine,
  type JointOptions,
  type JointType,
  type Mimic,
  setMimic,
} from './joints/joint.js'
export { updateJoints } from './joints/system.js'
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
