import { createBasis, fromColumns } from './basis.js'
import { conjugate, multiply } from './quaternion.js'
import { copy, cross, orthonormalize, perpendicular } from './vector.js'

const basis = /* @__PURE__ */ createBasis()
const own = new Float64Array(4)

/**
 * Whether two vectors have ordinary lengths, and lines more than 14° apart. Their cross product then
 * keeps its digits.
 */
export function areWellApart(a: Float64Array, b: Float64Array): boolean {
  const first = a[0] * a[0] + a[1] * a[1] + a[2] * a[2]
  const second = b[0] * b[0] + b[1] * b[1] + b[2] * b[2]
  const dot = a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
  return first > 1e-100 && second > 1e-100 && first + second < 1e100 && 16 * dot * dot < 15 * first * second
}

function faceDirectly(out: Float64Array, direction: Float64Array, up: Float64Array): Float64Array {
  const { matrix } = basis
  const x = direction[0]
  const y = direction[1]
  const z = direction[2]
  const rightX = y * up[2] - z * up[1]
  const rightY = z * up[0] - x * up[2]
  const rightZ = x * up[1] - y * up[0]
  const length = Math.sqrt(x * x + y * y + z * z)
  const width = Math.sqrt(rightX * rightX + rightY * rightY + rightZ * rightZ)
  matrix[0] = rightX / width
  matrix[1] = rightY / width
  matrix[2] = rightZ / width
  matrix[6] = -x / length
  matrix[7] = -y / length
  matrix[8] = -z / length
  matrix[3] = matrix[7] * matrix[2] - matrix[8] * matrix[1]
  matrix[4] = matrix[8] * matrix[0] - matrix[6] * matrix[2]
  matrix[5] = matrix[6] * matrix[1] - matrix[7] * matrix[0]
  return fromColumns(out, matrix)
}

/** The rotation that takes −Z to `direction`, and +Y as near to `up` as that allows. */
function face(out: Float64Array, direction: Float64Array, up: Float64Array): Float64Array {
  if (areWellApart(direction, up)) return faceDirectly(out, direction, up)
  const right = basis.columns[0]
  const top = basis.columns[1]
  const back = basis.columns[2]
  for (let i = 0; i < 3; i++) back[i] = -direction[i]
  if (orthonormalize(copy(top, up, 3), back)) cross(right, top, back)
  else cross(top, back, perpendicular(right, back))
  return fromColumns(out, basis.matrix)
}

/**
 * The rotation that takes `forward` to `direction` and `localUp` towards `up`: four unit vectors, though
 * a pair that is well apart may have any lengths.
 */
export function facing(
  out: Float64Array,
  direction: Float64Array,
  up: Float64Array,
  forward: Float64Array,
  localUp: Float64Array,
): Float64Array {
  face(out, direction, up)
  if (forward[2] === -1 && localUp[1] === 1 && forward[0] === 0 && forward[1] === 0 && localUp[0] === 0)
    return out
  return multiply(out, out, conjugate(own, face(own, forward, localUp)))
}
