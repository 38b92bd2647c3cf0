import { createBasis, fromColumns } from './basis.js'
import { conjugate, multiply } from './quaternion.js'
import { copy, cross, orthonormalize, perpendicular } from './vector.js'

const basis = /* @__PURE__ */ createBasis()
const own = new Float64Array(4)

/** The rotation that takes −Z to `direction`, and +Y as near to `up` as that allows. */
function face(out: Float64Array, direction: Float64Array, up: Float64Array): Float64Array {
  const right = basis.columns[0]
  const top = basis.columns[1]
  const back = basis.columns[2]
  for (let i = 0; i < 3; i++) back[i] = -direction[i]
  if (orthonormalize(copy(top, up, 3), back)) cross(right, top, back)
  else cross(top, back, perpendicular(right, back))
  return fromColumns(out, basis.matrix)
}

/** The rotation that takes `forward` to `direction` and `localUp` towards `up`: four unit vectors. */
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
