/** Between the rate of a rotation vector `v` and the angular velocity in the body's axes. `out` may be the rate. */
import { cross } from './vector.js'

const once = new Float64Array(3)
const twice = new Float64Array(3)

/** Below this angle the closed forms cancel more digits than their series leave out. */
const SMALL = 0.02

export function rateToVelocity(out: Float64Array, v: Float64Array, rate: Float64Array): Float64Array {
  const squared = v[0] * v[0] + v[1] * v[1] + v[2] * v[2]
  const angle = Math.sqrt(squared)
  const first = angle > 1e-8 ? (2 * Math.sin(angle / 2) ** 2) / squared : 0.5
  const second =
    angle > SMALL
      ? (angle - Math.sin(angle)) / (squared * angle)
      : 1 / 6 - squared * (1 / 120 - squared / 5040)
  cross(twice, v, cross(once, v, rate))
  for (let i = 0; i < 3; i++) out[i] = rate[i] - first * once[i] + second * twice[i]
  return out
}

export function velocityToRate(out: Float64Array, v: Float64Array, velocity: Float64Array): Float64Array {
  const squared = v[0] * v[0] + v[1] * v[1] + v[2] * v[2]
  const half = Math.sqrt(squared) / 2
  const second =
    2 * half > SMALL ? (1 - half / Math.tan(half)) / squared : 1 / 12 + squared * (1 / 720 + squared / 30240)
  cross(twice, v, cross(once, v, velocity))
  for (let i = 0; i < 3; i++) out[i] = velocity[i] + once[i] / 2 + second * twice[i]
  return out
}

/** The angular acceleration that a constant `rate` gives at `v`. `out` may not be an input. */
export function drift(out: Float64Array, v: Float64Array, rate: Float64Array): Float64Array {
  const squared = v[0] * v[0] + v[1] * v[1] + v[2] * v[2]
  const angle = Math.sqrt(squared)
  const [sine, cosine, small] = [Math.sin(angle), Math.cos(angle), angle < SMALL]
  const along = v[0] * rate[0] + v[1] * rate[1] + v[2] * rate[2]
  const first = small ? 1 / 12 - squared / 180 : (2 * (1 - cosine) - angle * sine) / squared ** 2
  const second = small ? squared / 1260 - 1 / 60 : (3 * sine - angle * cosine - 2 * angle) / angle ** 5
  const third = small ? 1 / 6 - squared / 120 : (angle - sine) / angle ** 3
  cross(twice, v, cross(once, v, rate))
  cross(out, rate, once)
  for (let i = 0; i < 3; i++) out[i] = along * (first * once[i] + second * twice[i]) + third * out[i]
  return out
}
