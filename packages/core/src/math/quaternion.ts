/** Unchecked double-precision quaternions. `out` may be an input. */
import { rescale, subtract } from './vector.js'

export function identity(out: Float64Array): Float64Array {
  out[0] = out[1] = out[2] = 0
  out[3] = 1
  return out
}

/** Scales `q` to length 1 in place. Returns false, and leaves it, if it is zero or not finite. */
export function normalizeQuat(q: Float64Array): boolean {
  const x = q[0]
  const y = q[1]
  const z = q[2]
  const w = q[3]
  const squared = x * x + y * y + z * z + w * w
  const excess = squared - 1
  // Already as near to 1 as rounding allows: scaling would only add error.
  if (Math.abs(excess) < 5e-16) return true
  if (!(squared > 1e-200 && squared < 1e200)) return rescale(q, 4) && normalizeQuat(q)
  // For the rounding of single precision, two terms of the series are exact and much quicker.
  const scale = Math.abs(excess) < 1e-6 ? 1 - excess * (0.5 - 0.375 * excess) : 1 / Math.sqrt(squared)
  q[0] = x * scale
  q[1] = y * scale
  q[2] = z * scale
  q[3] = w * scale
  return true
}

export function conjugate(out: Float64Array, q: Float64Array): Float64Array {
  out[0] = -q[0]
  out[1] = -q[1]
  out[2] = -q[2]
  out[3] = q[3]
  return out
}

/** `a · b`: first `b`, then `a`. */
export function multiply(out: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  const ax = a[0]
  const ay = a[1]
  const az = a[2]
  const aw = a[3]
  const bx = b[0]
  const by = b[1]
  const bz = b[2]
  const bw = b[3]
  out[0] = aw * bx + ax * bw + (ay * bz - az * by)
  out[1] = aw * by + ay * bw + (az * bx - ax * bz)
  out[2] = aw * bz + az * bw + (ax * by - ay * bx)
  out[3] = aw * bw - (ax * bx + ay * by + az * bz)
  return out
}

const inverse = new Float64Array(4)

/** `a⁻¹ · b` for a unit `a`: the turn from `a` to `b`, in `a`'s own axes. */
export function difference(out: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  return multiply(out, conjugate(inverse, a), b)
}

export const ORIGIN = new Float64Array(3)

/** Turns `v` by the unit quaternion `q`. */
export function rotate(out: Float64Array, q: Float64Array, v: Float64Array): Float64Array {
  return rotateAbout(out, q, v, ORIGIN)
}

/** Turns `v` by the inverse of the unit quaternion `q`. */
export function rotateBack(out: Float64Array, q: Float64Array, v: Float64Array): Float64Array {
  return rotateAbout(out, conjugate(inverse, q), v, ORIGIN)
}

/**
 * The quaternion of `turn`: a unit axis followed by an angle.
 * The angle travels in the array because a fraction passed to a call that is not inlined is boxed.
 */
export function fromTurn(out: Float64Array, turn: Float64Array): Float64Array {
  const half = turn[3] / 2
  const sine = Math.sin(half)
  out[0] = turn[0] * sine
  out[1] = turn[1] * sine
  out[2] = turn[2] * sine
  out[3] = Math.cos(half)
  return out
}

/** The unit axis and the angle in [0, π] of the unit quaternion `q`. No rotation is about x. */
export function toTurn(out: Float64Array, q: Float64Array): Float64Array {
  // Scaled up so that the squares of the tiniest angles do not underflow.
  const scale = q[3] < 0 ? -(2 ** 500) : 2 ** 500
  const x = q[0] * scale
  const y = q[1] * scale
  const z = q[2] * scale
  const sine = Math.sqrt(x * x + y * y + z * z)
  out[3] = 2 * Math.atan(sine / Math.abs(q[3] * scale))
  out[0] = sine > 0 ? x / sine : 1
  out[1] = sine > 0 ? y / sine : 0
  out[2] = sine > 0 ? z / sine : 0
  return out
}

/** The quaternion of a rotation vector. */
export function exp(out: Float64Array, v: Float64Array): Float64Array {
  let half = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2]) / 2
  if (half === Infinity) half = Math.hypot(v[0] / 2, v[1] / 2, v[2] / 2)
  const factor = half > 1e-8 ? Math.sin(half) / half / 2 : 0.5
  out[0] = v[0] * factor
  out[1] = v[1] * factor
  out[2] = v[2] * factor
  out[3] = Math.cos(half)
  return out
}

const turn = /* @__PURE__ */ new Float64Array(4)

/** The rotation vector, no longer than π, of the unit quaternion `q`. */
export function log(out: Float64Array, q: Float64Array): Float64Array {
  toTurn(turn, q)
  for (let i = 0; i < 3; i++) out[i] = turn[i] * turn[3]
  return out
}

const arm = new Float64Array(3)

/**
 * Turns `p` by `q` about a line through `pivot`. It adds the displacement to `p`, so a small turn
 * about a far line keeps its digits.
 */
export function rotateAbout(
  out: Float64Array,
  q: Float64Array,
  p: Float64Array,
  pivot: Float64Array,
): Float64Array {
  subtract(arm, p, pivot)
  const x = 2 * (q[1] * arm[2] - q[2] * arm[1])
  const y = 2 * (q[2] * arm[0] - q[0] * arm[2])
  const z = 2 * (q[0] * arm[1] - q[1] * arm[0])
  out[0] = p[0] + (q[3] * x + q[1] * z - q[2] * y)
  out[1] = p[1] + (q[3] * y + q[2] * x - q[0] * z)
  out[2] = p[2] + (q[3] * z + q[0] * y - q[1] * x)
  return out
}

/** `a·b + b·a` scaled to length 1. Returns false for half turns about perpendicular axes, where it is zero. */
export function symmetricProduct(out: Float64Array, a: Float64Array, b: Float64Array): boolean {
  const w = a[3] * b[3] - (a[0] * b[0] + a[1] * b[1] + a[2] * b[2])
  for (let i = 0; i < 3; i++) out[i] = a[3] * b[i] + a[i] * b[3]
  out[3] = w
  return out[0] * out[0] + out[1] * out[1] + out[2] * out[2] + w * w > 1e-28 && normalizeQuat(out)
}
