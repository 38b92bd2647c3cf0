/** Works out the local pose that gives a three.js object the world matrix that it has. */
import { type Matrix4, type Object3D, Quaternion, Vector3 } from 'three'
import { decompose } from '#core/affine.js'

const rotation = [0, 0, 0, 1]
const position = [0, 0, 0]
const scale = [1, 1, 1]

/** Inverts a parent's matrix. An axis that it flattens has no inverse, and counts as one of length 1. */
function invertFrame(out: Matrix4, frame: Matrix4): Matrix4 {
  if (frame.determinant() !== 0) return out.copy(frame).invert()
  decompose(rotation, position, scale, frame.elements)
  const lengths = new Vector3().fromArray(scale.map((length) => length || 1))
  return out
    .compose(new Vector3().fromArray(position), new Quaternion().fromArray(rotation), lengths)
    .invert()
}

/**
 * Sets `matrix`, `position`, `quaternion` and `scale` from `matrixWorld`. Returns whether three.js could
 * split that `matrix` and rebuild it, which it cannot with shear or a scale of zero.
 */
export function writeLocalPose(object: Object3D): boolean {
  const { matrix, matrixWorld, parent } = object
  if (parent) {
    parent.updateWorldMatrix(true, false)
    invertFrame(matrix, parent.matrixWorld).multiply(matrixWorld)
  } else matrix.copy(matrixWorld)
  object.matrixWorldNeedsUpdate = true
  // This runs inside `removeEntity`, which a NaN in a column must not interrupt.
  if (!matrix.elements.every(Number.isFinite)) return false

  const exact = decompose(rotation, position, scale, matrix.elements)
  object.position.fromArray(position)
  object.scale.fromArray(scale)
  if (scale.some(Boolean)) object.quaternion.fromArray(rotation)
  // Later releases of three.js turn and scale an object about its pivot.
  const { pivot } = object
  if (pivot)
    object.position.add(pivot.clone().multiply(object.scale).applyQuaternion(object.quaternion)).sub(pivot)
  return exact && scale.every(Boolean) && !pivot
}
