/** The pose in the world. All but the view are current between updates, and cost by the entity's depth. */
import type { EntityId, World } from 'bitecs'
import { decompose } from '#core/affine.js'
import { readNumbers, readPairOrVector, readRotation, readScale, write } from '#core/arguments.js'
import { multiplyMatrices, transformPoint } from '#core/math/matrix.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import type { RealArray } from '../../storage/columns.js'
import {
  loadSignedLengths,
  loadWorldMatrix,
  loadWorldOrientation,
  loadWorldPosition,
  turningParent,
} from '../poses/climb.js'
import { loadPose, storePose } from '../poses/local-pose.js'
import { storePosition, storeRotation, storeScale } from '../poses/pose-parts.js'
import {
  createOrientation,
  invertFrame,
  loadParentMatrix,
  poseMatrix,
  toLocalRotation,
} from '../poses/world-frame.js'
import { createPose, WHOLE_POSE } from '../state/pose.js'
import { type Scene, sceneOf } from '../state/scene.js'
import { sceneSlot } from '../state/slots.js'

const pose = /* @__PURE__ */ createPose()
const orientation = /* @__PURE__ */ createOrientation()
const matrix = new Float64Array(16)
const other = new Float64Array(16)
const inverse = new Float64Array(16)
const vector = new Float64Array(3)

function parentInverse(scene: Scene, slot: number): Float64Array {
  return invertFrame(inverse, loadParentMatrix(matrix, scene, slot), scene, slot)
}

/** The 4×4 matrix from the entity's space to the world, current even between updates. */
export function getWorldMatrix<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const scene = sceneOf(world)
  return write(out, loadWorldMatrix(matrix, scene, sceneSlot(scene, eid)), 16)
}

/**
 * A `mat4` that is the entity's part of `WorldMatrix.data`, with no copy. Every update rewrites it.
 * Each call makes a new view, so keep it, for as long as the entity lives.
 */
export function getWorldMatrixView<Real extends RealArray = Float32Array>(world: World, eid: EntityId): Real {
  const scene = sceneOf(world)
  const start = 16 * sceneSlot(scene, eid)
  return scene.columns.WorldMatrix.data.subarray(start, start + 16) as Real
}

/** The position in the world. */
export function getWorldPosition<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const scene = sceneOf(world)
  return write(out, loadWorldPosition(vector, scene, sceneSlot(scene, eid)), 3)
}

/**
 * The product of the rotations from the root down, as a unit quaternion. Stretch and shear play no part. An
 * ancestor's mirror reflects the rotations below it, so that the result goes with the signs of `getWorldScale`.
 */
export function getWorldRotation<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const scene = sceneOf(world)
  return write(out, loadWorldOrientation(orientation, scene, sceneSlot(scene, eid)), 4)
}

/** The length in the world of each of the entity's axes, negative where it is mirrored. */
export function getWorldScale<Out extends Numbers>(out: Out, world: World, eid: EntityId): Out {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  return write(out, loadSignedLengths(vector, loadWorldMatrix(matrix, scene, slot), scene, slot), 3)
}

/**
 * Moves an entity to a position in the world. `[x, y]` leaves its world z as it is.
 *
 * @throws RangeError if an ancestor has a scale of zero.
 */
export function setWorldPosition(world: World, eid: EntityId, position: ReadonlyNumbers): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  if (readPairOrVector(vector, 'position', position))
    vector[2] = loadWorldPosition(pose.position, scene, slot)[2]
  transformPoint(pose.position, parentInverse(scene, slot), vector)
  storePosition(scene, slot, pose)
}

/** Turns an entity so that `getWorldRotation` gives `rotation`. */
export function setWorldRotation(world: World, eid: EntityId, rotation: ReadonlyNumbers): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  loadWorldOrientation(orientation, scene, turningParent(scene, slot))
  toLocalRotation(pose.rotation, orientation, readRotation(pose.rotation, 'rotation', rotation))
  storeRotation(scene, slot, pose)
}

/**
 * Scales an entity so that `getWorldScale` gives `scale`. One number is for all three axes, and `[x, y]`
 * leaves z as it is.
 *
 * @throws RangeError if an ancestor has a scale of zero.
 */
export function setWorldScale(world: World, eid: EntityId, scale: number | ReadonlyNumbers): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  parentInverse(scene, slot)
  loadPose(pose, scene, slot)
  pose.scale[0] = pose.scale[1] = pose.scale[2] = 1
  multiplyMatrices(matrix, matrix, poseMatrix(other, pose))
  loadSignedLengths(vector, matrix, scene, turningParent(scene, slot))
  const isPair = readScale(pose.scale, scale)
  for (let i = 0; i < 3; i++) pose.scale[i] /= vector[i]
  if (isPair) pose.scale[2] = scene.columns.Scale.z[slot]
  storeScale(scene, slot, pose)
}

/**
 * Sets the whole local pose so that the world matrix becomes `worldMatrix`.
 *
 * @returns False if that needed shear, which is dropped. The position is still exact.
 * @throws RangeError if an ancestor has a scale of zero.
 */
export function setWorldMatrix(world: World, eid: EntityId, worldMatrix: ReadonlyNumbers): boolean {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  multiplyMatrices(inverse, parentInverse(scene, slot), readNumbers(other, 'worldMatrix', worldMatrix, 16))
  const exact = decompose(pose.rotation, pose.position, pose.scale, inverse)
  storePose(scene, slot, pose, WHOLE_POSE)
  return exact
}
