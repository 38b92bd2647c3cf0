/** The pose in the world. All but the view are current between updates, and cost by the entity's depth. */
import type { EntityId, World } from 'bitecs'
import { decompose } from '#core/affine.js'
import { readNumbers, readRotation, readVector, write } from '#core/arguments.js'
import { multiplyMatrices, transformPoint, translationOf } from '#core/math/matrix.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import type { RealArray } from '../components.js'
import { type Store, sceneSlot, storeOf } from '../storage/store.js'
import {
  createOrientation,
  invertFrame,
  loadOrientation,
  loadParentMatrix,
  loadParentOrientation,
  loadWorldMatrix,
  poseMatrix,
  toLocalRotation,
} from './frame.js'
import { createPose, loadPose, POSITION, ROTATION, SCALE, storePose, WHOLE_POSE } from './pose.js'

const pose = /* @__PURE__ */ createPose()
const orientation = /* @__PURE__ */ createOrientation()
const matrix = new Float64Array(16)
const other = new Float64Array(16)
const inverse = new Float64Array(16)
const vector = new Float64Array(3)

function parentInverse(store: Store, slot: number): Float64Array {
  return invertFrame(inverse, loadParentMatrix(matrix, store, slot), store, slot)
}

/** The length of each axis of `matrix`, with the sign that `orientation` gives it. */
function signedLengths(out: Float64Array): Float64Array {
  for (let i = 0; i < 3; i++) {
    out[i] =
      orientation[4 + i] * Math.sqrt(matrix[4 * i] ** 2 + matrix[4 * i + 1] ** 2 + matrix[4 * i + 2] ** 2)
  }
  return out
}

/** The 4×4 matrix from the entity's space to the world, current even between updates. */
export function getWorldMatrix<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const store = storeOf(world)
  return write(out, loadWorldMatrix(matrix, store, sceneSlot(store, eid)), 16)
}

/**
 * A `mat4` that is the entity's part of `WorldMatrix.data`, with no copy. Every update rewrites it.
 * Each call makes a new view, so keep it, for as long as the entity lives.
 */
export function getWorldMatrixView<Real extends RealArray = Float32Array>(world: World, eid: EntityId): Real {
  const store = storeOf(world)
  const start = 16 * sceneSlot(store, eid)
  return store.columns.WorldMatrix.data.subarray(start, start + 16) as Real
}

/** The position in the world. */
export function getWorldPosition<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const store = storeOf(world)
  return write(out, translationOf(vector, loadWorldMatrix(matrix, store, sceneSlot(store, eid))), 3)
}

/** The product of the rotations from the root down, as a unit quaternion. Stretch and shear play no part. */
export function getWorldRotation<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const store = storeOf(world)
  return write(out, loadOrientation(orientation, store, sceneSlot(store, eid)), 4)
}

/** The length in the world of each of the entity's axes, negative where it is mirrored. */
export function getWorldScale<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const store = storeOf(world)
  const slot = sceneSlot(store, eid)
  loadWorldMatrix(matrix, store, slot)
  loadOrientation(orientation, store, slot)
  return write(out, signedLengths(vector), 3)
}

/**
 * Moves an entity to a position in the world.
 *
 * @throws RangeError if an ancestor has a scale of zero.
 */
export function setWorldPosition(world: World, eid: EntityId, position: ReadonlyNumbers): void {
  const store = storeOf(world)
  const slot = sceneSlot(store, eid)
  transformPoint(pose.position, parentInverse(store, slot), readVector(vector, 'position', position))
  storePose(store, slot, pose, POSITION)
}

/** Turns an entity so that `getWorldRotation` gives `rotation`. */
export function setWorldRotation(world: World, eid: EntityId, rotation: ReadonlyNumbers): void {
  const store = storeOf(world)
  const slot = sceneSlot(store, eid)
  loadParentOrientation(orientation, store, slot)
  toLocalRotation(pose.rotation, orientation, readRotation(pose.rotation, 'rotation', rotation))
  storePose(store, slot, pose, ROTATION)
}

/**
 * Scales an entity so that `getWorldScale` gives `scale`.
 *
 * @throws RangeError if an ancestor has a scale of zero.
 */
export function setWorldScale(world: World, eid: EntityId, scale: ReadonlyNumbers): void {
  const store = storeOf(world)
  const slot = sceneSlot(store, eid)
  parentInverse(store, slot)
  loadPose(pose, store, slot).scale.fill(1)
  multiplyMatrices(matrix, matrix, poseMatrix(other, pose))
  loadParentOrientation(orientation, store, slot)
  signedLengths(vector)
  readVector(pose.scale, 'scale', scale)
  for (let i = 0; i < 3; i++) pose.scale[i] /= vector[i]
  storePose(store, slot, pose, SCALE)
}

/**
 * Sets the whole local pose so that the world matrix becomes `worldMatrix`.
 *
 * @returns False if that needed shear, which is dropped. The position is still exact.
 * @throws RangeError if an ancestor has a scale of zero.
 */
export function setWorldMatrix(world: World, eid: EntityId, worldMatrix: ReadonlyNumbers): boolean {
  const store = storeOf(world)
  const slot = sceneSlot(store, eid)
  multiplyMatrices(inverse, parentInverse(store, slot), readNumbers(other, 'worldMatrix', worldMatrix, 16))
  const exact = decompose(pose.rotation, pose.position, pose.scale, inverse)
  storePose(store, slot, pose, WHOLE_POSE)
  return exact
}
