/**
 * The search is hundreds of small steps on vectors, and fields need none of the checks that each access to
 * a typed array does. They are classes so that no other `{ x, y }` shares their shape and boxes their numbers.
 */

export class Vector {
  x = Number.NaN
  y = Number.NaN
  z = Number.NaN
}

export class PlaneVector {
  x = Number.NaN
  y = Number.NaN
}

export const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z

export function set(out: Vector, x: number, y: number, z: number): Vector {
  out.x = x
  out.y = y
  out.z = z
  return out
}

export const copy = (out: Vector, v: Vector): Vector => set(out, v.x, v.y, v.z)

export const add = (out: Vector, a: Vector, b: Vector): Vector => set(out, a.x + b.x, a.y + b.y, a.z + b.z)

export const subtract = (out: Vector, a: Vector, b: Vector): Vector =>
  set(out, a.x - b.x, a.y - b.y, a.z - b.z)

export function cross(out: Vector, a: Vector, b: Vector): Vector {
  return set(out, a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x)
}

/** A unit vector at right angles to the unit vector `v`. */
export function perpendicular(out: Vector, { x, y, z }: Vector): Vector {
  const isSteep = Math.abs(z) > 0.7
  const scale = 1 / Math.sqrt(y * y + (isSteep ? z * z : x * x))
  return isSteep ? set(out, 0, -z * scale, y * scale) : set(out, -y * scale, x * scale, 0)
}
