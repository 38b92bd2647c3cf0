/**
 * Passive rotations: the object stays, and the axes that describe it turn by `q`. Each result is the
 * inverse of what the active rotation `q` would give.
 */
import { readDirection, readNumbers, readRotation, readVector, write, writeFinite } from './arguments.js'
import { checkFinite } from './checks.js'
import { toColumns } from './math/basis.js'
import { conjugate, fromTurn, rotateBack } from './math/quaternion.js'
import { readRotationMatrix } from './matrix-arguments.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

const quat = new Float64Array(4)
const change = new Float64Array(9)
const components = new Float64Array(81)

function changeBy(q: Float64Array): Float64Array {
  return toColumns(change, conjugate(q, q), 3)
}

/**
 * The column-major 3×3 matrix `Q` that takes components in the old axes to components in axes turned
 * by `q`. For Roe angles, take `q` from `euler.toQuat(q, [ψ, θ, φ], 'ZYZ')`.
 *
 * @throws RangeError if `q` is zero or not finite.
 */
export function toMat3<Out extends Numbers>(out: Out, q: ReadonlyNumbers): Out {
  return write(out, changeBy(readRotation(quat, 'q', q)), 9)
}

/**
 * The rotation of the axes that the frame-change matrix `m` stands for. Its Roe angles are
 * `euler.fromQuat(angles, q, 'ZYZ')`.
 *
 * @throws RangeError if `m` is a mirror, has scale or shear, or is not finite.
 */
export function fromMat3<Out extends Numbers>(out: Out, m: ReadonlyNumbers): Out {
  return write(out, conjugate(quat, readRotationMatrix(quat, 'm', m)), 4)
}

/**
 * The frame-change matrix for axes turned by `angle` radians about `axis`, given by its direction
 * cosines or at any other length.
 *
 * @throws RangeError if `axis` is zero, or an argument is not finite.
 */
export function axisAngleMatrix<Out extends Numbers>(out: Out, axis: ReadonlyNumbers, angle: number): Out {
  checkFinite('angle', angle)
  readDirection(quat, 'axis', axis)[3] = angle
  return write(out, changeBy(fromTurn(quat, quat)), 9)
}

/**
 * The components of `v` in axes turned by `q`.
 *
 * @throws RangeError if `q` is zero, or an argument is not finite.
 */
export function changeVector<Out extends Numbers>(out: Out, v: ReadonlyNumbers, q: ReadonlyNumbers): Out {
  return writeFinite(
    out,
    rotateBack(components, readRotation(quat, 'q', q), readVector(components, 'v', v)),
    3,
  )
}

/** Applies `Q` to each index in turn, which for rank 4 takes 972 products where the plain sum takes 26,244. */
function changeTensor(tensor: ReadonlyNumbers, q: ReadonlyNumbers, size: number): Float64Array {
  changeBy(readRotation(quat, 'q', q))
  readNumbers(components, 'tensor', tensor, size)
  for (let stride = 1; stride < size; stride *= 3) {
    for (let i = 0; i < size; i++) {
      if (i % (3 * stride) >= stride) continue
      const x = components[i]
      const y = components[i + stride]
      const z = components[i + 2 * stride]
      for (let row = 0; row < 3; row++)
        components[i + row * stride] = change[row] * x + change[3 + row] * y + change[6 + row] * z
    }
  }
  return components
}

/**
 * The components of a rank-2 tensor, such as inertia or stress, in axes turned by `q`: `Q·T·Qᵀ`.
 * To turn the body instead, pass the conjugate of `q`.
 *
 * @throws RangeError if `q` is zero, or `tensor` is not 9 finite numbers.
 */
export function changeTensor2<Out extends Numbers>(
  out: Out,
  tensor: ReadonlyNumbers,
  q: ReadonlyNumbers,
): Out {
  return writeFinite(out, changeTensor(tensor, q, 9), 9)
}

/**
 * The components of a rank-4 tensor, such as stiffness, in axes turned by `q`. `Cijkl` is at
 * `27i + 9j + 3k + l`; any other order of the four indices works too, and is kept.
 *
 * @throws RangeError if `q` is zero, or `tensor` is not 81 finite numbers.
 */
export function changeTensor4<Out extends Numbers>(
  out: Out,
  tensor: ReadonlyNumbers,
  q: ReadonlyNumbers,
): Out {
  return writeFinite(out, changeTensor(tensor, q, 81), 81)
}
