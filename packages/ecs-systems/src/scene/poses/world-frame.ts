/**
 * World frames, computed from the current local poses in double precision. The basic bundle holds the short
 * walks here, which go down from the root. `climb.ts` has longer, quicker ones for the getters and setters.
 */
import type { EntityId } from 'bitecs'
import { compose, identityMatrix, invert, multiplyMatrices } from '#core/math/matrix.js'
import { conjugate, identity, multiply } from '#core/math/quaternion.js'
import { entityAt } from '../../bitecs/registry.js'
import { has } from '../../storage/slot-set.js'
import { currentParent } from '../hierarchy/direct-writes.js'
import { createPose, type Pose } from '../state/pose.js'
import type { Scene } from '../state/scene.js'
import { loadWorldMatrix } from './climb.js'
import { loadPose } from './local-pose.js'

export { loadWorldMatrix }

const pose = /* @__PURE__ */ createPose()
const local = new Float64Array(16)
const ancestors: number[] = []
const quat = new Float64Array(4)

/** Fills `ancestors` from `slot` up to its root, and returns their number. */
function listAncestors(scene: Scene, slot: number): number {
  let count = 0
  for (let node = slot; node; node = currentParent(scene, node)) ancestors[count++] = node
  return count
}

export function poseMatrix(out: Float64Array, { position, rotation, scale }: Pose): Float64Array {
  return compose(out, position, rotation, scale)
}

/** Cuts a parent's world matrix, in place, to the part that `slot` follows. */
export function inheritedMatrix(parent: Float64Array, { columns }: Scene, slot: number): Float64Array {
  if (has(columns.positionFollowers, slot)) for (let i = 0; i < 12; i++) parent[i] = i % 5 === 0 ? 1 : 0
  return parent
}

/** The matrix that `slot` would inherit from `parent`. */
export function loadMatrixUnder(out: Float64Array, scene: Scene, parent: number, slot: number): Float64Array {
  identityMatrix(out)
  for (let i = listAncestors(scene, parent) - 1; i >= 0; i--) {
    multiplyMatrices(
      out,
      inheritedMatrix(out, scene, ancestors[i]),
      poseMatrix(local, loadPose(pose, scene, ancestors[i])),
    )
  }
  return inheritedMatrix(out, scene, slot)
}

/** The matrix from the space that the local pose of `slot` is given in to the world. */
export function loadParentMatrix(out: Float64Array, scene: Scene, slot: number): Float64Array {
  return inheritedMatrix(loadWorldMatrix(out, scene, currentParent(scene, slot)), scene, slot)
}

/** The error for a conversion that the spaces of `eid` cannot make. */
export function flattened(eid: EntityId): RangeError {
  return new RangeError(
    `Entity ${eid} or an ancestor has a scale of zero or a NaN, so there is no way between its spaces.`,
  )
}

/** Inverts a matrix that belongs to `slot` or to its parent, or throws. */
export function invertFrame(
  out: Float64Array,
  matrix: Float64Array,
  scene: Scene,
  slot: number,
): Float64Array {
  if (!invert(out, matrix)) throw flattened(entityAt(scene, slot))
  return out
}

/**
 * An orientation is seven numbers: a quaternion, and then the sign of the scale along each axis. It
 * is what a world matrix holds apart from position, stretch and shear.
 */
export function createOrientation(): Float64Array {
  return new Float64Array(7)
}

export function resetOrientation(out: Float64Array): Float64Array {
  out[4] = out[5] = out[6] = 1
  return identity(out)
}

/** Mirrors the axis of a rotation, or an angular velocity, by the signs of `orientation`. */
export function reflect(out: Float64Array, orientation: Float64Array, q: Float64Array): Float64Array {
  out[0] = q[0] * orientation[5] * orientation[6]
  out[1] = q[1] * orientation[4] * orientation[6]
  out[2] = q[2] * orientation[4] * orientation[5]
  out[3] = q[3]
  return out
}

/** Cuts a parent's orientation, in place, to the part that `slot` follows. */
export function inheritedOrientation(parent: Float64Array, { columns }: Scene, slot: number): Float64Array {
  return has(columns.positionFollowers, slot) ? resetOrientation(parent) : parent
}

/** Turns a parent's orientation, in place, into that of its child `slot`. */
export function descend(orientation: Float64Array, scene: Scene, slot: number): void {
  inheritedOrientation(orientation, scene, slot)
  loadPose(pose, scene, slot)
  multiply(orientation, orientation, reflect(quat, orientation, pose.rotation))
  for (let i = 0; i < 3; i++) if (pose.scale[i] < 0) orientation[4 + i] *= -1
}

export function loadOrientation(out: Float64Array, scene: Scene, slot: number): Float64Array {
  resetOrientation(out)
  for (let i = listAncestors(scene, slot) - 1; i >= 0; i--) descend(out, scene, ancestors[i])
  return out
}

export function loadParentOrientation(out: Float64Array, scene: Scene, slot: number): Float64Array {
  return inheritedOrientation(loadOrientation(out, scene, currentParent(scene, slot)), scene, slot)
}

/** The local rotation that gives the world rotation `q` under `parent`. */
export function toLocalRotation(out: Float64Array, parent: Float64Array, q: Float64Array): Float64Array {
  return reflect(out, parent, multiply(out, conjugate(quat, parent), q))
}
