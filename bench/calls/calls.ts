/** Each getter and setter, with the three.js code that does the same. */
import type { EntityId, World } from 'bitecs'
import * as api from 'bitecs-transform'
import { Euler, Matrix4, type Object3D, Quaternion, Vector3 } from 'three'

/** The same arguments in the forms that the two libraries take. */
export interface Input {
  vector: number[]
  quat: number[]
  matrix: number[]
  three: { vector: Vector3; axis: Vector3; euler: Euler; quat: Quaternion; matrix: Matrix4 }
}

export interface Call {
  ours(world: World, eid: EntityId, input: Input): unknown
  /** A getter returns an object with `toArray`. */
  theirs(object: Object3D, input: Input['three']): unknown
  /** How many numbers a getter writes into `out`. Setters are checked by the world matrices that follow. */
  size?: number
  maxLoops?: number
  /** Makes all the calls on the first so many entities, which then stay in the caches. */
  entities?: number
}

export const out = new Float64Array(16)
const [vector, quat, matrix, euler] = [new Vector3(), new Quaternion(), new Matrix4(), new Euler()]

function currentMatrix(object: Object3D): Matrix4 {
  object.updateWorldMatrix(true, false)
  return object.matrixWorld
}

/** Every object of the scene has a parent, if only the scene's root. */
const parentOf = (object: Object3D): Object3D => object.parent as Object3D

const lookAt: Call = {
  ours: (world, eid, input) => api.lookAt(world, eid, input.vector),
  theirs: (object, input) => object.lookAt(input.vector),
}

export const CALLS: Record<string, Call> = {
  setPosition: {
    ours: (world, eid, input) => api.setPosition(world, eid, input.vector),
    theirs: (object, input) => object.position.copy(input.vector),
    maxLoops: 0.4,
  },
  setRotation: {
    ours: (world, eid, input) => api.setRotation(world, eid, input.quat),
    theirs: (object, input) => object.quaternion.copy(input.quat),
  },
  setScale: {
    ours: (world, eid, input) => api.setScale(world, eid, input.vector),
    theirs: (object, input) => object.scale.copy(input.vector),
  },
  setEuler: {
    ours: (world, eid, input) => api.setEuler(world, eid, input.vector, 'XYZ'),
    theirs: (object, input) => object.setRotationFromEuler(input.euler),
  },
  setAxisAngle: {
    ours: (world, eid, input) => api.setAxisAngle(world, eid, input.vector, 0.7),
    theirs: (object, input) => object.setRotationFromAxisAngle(input.axis, 0.7),
  },
  translate: {
    ours: (world, eid, input) => api.translate(world, eid, input.vector, 'local'),
    theirs: (object, input) => object.translateOnAxis(input.vector, 1),
  },
  rotate: {
    ours: (world, eid, input) => api.rotate(world, eid, input.quat),
    theirs: (object, input) => object.applyQuaternion(input.quat),
  },
  getPosition: {
    ours: (world, eid) => api.getPosition(out, world, eid),
    theirs: (object) => vector.copy(object.position),
    size: 3,
  },
  getRotation: {
    ours: (world, eid) => api.getRotation(out, world, eid),
    theirs: (object) => quat.copy(object.quaternion),
    size: 4,
  },
  getScale: {
    ours: (world, eid) => api.getScale(out, world, eid),
    theirs: (object) => vector.copy(object.scale),
    size: 3,
  },
  getEuler: {
    ours: (world, eid) => api.getEuler(out, world, eid, 'XYZ'),
    theirs: (object) => euler.setFromQuaternion(object.quaternion, 'XYZ'),
    size: 3,
  },
  getLocalMatrix: {
    ours: (world, eid) => api.getLocalMatrix(out, world, eid),
    theirs: (object) => matrix.compose(object.position, object.quaternion, object.scale),
    size: 16,
  },
  getWorldPosition: {
    ours: (world, eid) => api.getWorldPosition(out, world, eid),
    theirs: (object) => object.getWorldPosition(vector),
    size: 3,
    maxLoops: 2,
  },
  getWorldRotation: {
    ours: (world, eid) => api.getWorldRotation(out, world, eid),
    theirs: (object) => object.getWorldQuaternion(quat),
    size: 4,
  },
  getWorldScale: {
    ours: (world, eid) => api.getWorldScale(out, world, eid),
    theirs: (object) => object.getWorldScale(vector),
    size: 3,
  },
  getWorldMatrix: {
    ours: (world, eid) => api.getWorldMatrix(out, world, eid),
    theirs: currentMatrix,
    size: 16,
  },
  convertPoint: {
    ours: (world, eid, input) => api.convertPoint(out, world, eid, input.vector, 'world', 'local'),
    theirs: (object, input) => object.worldToLocal(vector.copy(input.vector)),
    size: 3,
  },
  setWorldPosition: {
    ours: (world, eid, input) => api.setWorldPosition(world, eid, input.vector),
    theirs: (object, input) => parentOf(object).worldToLocal(object.position.copy(input.vector)),
  },
  setWorldRotation: {
    ours: (world, eid, input) => api.setWorldRotation(world, eid, input.quat),
    theirs: (object, input) =>
      object.quaternion.multiplyQuaternions(parentOf(object).getWorldQuaternion(quat).invert(), input.quat),
  },
  setWorldMatrix: {
    ours: (world, eid, input) => api.setWorldMatrix(world, eid, input.matrix),
    theirs: (object, input) =>
      matrix
        .copy(currentMatrix(parentOf(object)))
        .invert()
        .multiply(input.matrix)
        .decompose(object.position, object.quaternion, object.scale),
  },
  lookAt,
  'lookAt-one-tree': { ...lookAt, entities: 50 },
  'lookAt-one-root': { ...lookAt, entities: 1 },
}
