import { mat4, type ReadonlyMat4, type ReadonlyVec3, vec3 } from 'gl-matrix'
import type { Color } from './palette'
import { box, cylinder, type Shape, sphere } from './shapes'

/** One solid of a rigid model, placed in the model's own space. */
export interface Part {
  readonly shape: Shape
  readonly matrix: ReadonlyMat4
  readonly color: Color
}

const along = vec3.create()
const across = vec3.create()
const third = vec3.create()

/** The matrix that lays a shape's z axis, from 0 to 1, between two points, and scales x and y by `radius`. */
export function placeBetween(out: mat4, from: ReadonlyVec3, to: ReadonlyVec3, radius: number): mat4 {
  vec3.subtract(along, to, from)
  if (Math.abs(along[0]) > Math.abs(along[2])) vec3.set(across, -along[1], along[0], 0)
  else vec3.set(across, 0, -along[2], along[1])
  vec3.normalize(across, across)
  vec3.normalize(third, vec3.cross(third, along, across))
  return fromColumns(out, radius, from)
}

/** The matrix that takes the origin and the tips of the x and y axes to three points. */
export function placeTriangle(out: mat4, a: ReadonlyVec3, b: ReadonlyVec3, c: ReadonlyVec3): mat4 {
  vec3.subtract(across, b, a)
  vec3.subtract(third, c, a)
  vec3.normalize(along, vec3.cross(along, across, third))
  return fromColumns(out, 1, a)
}

/** Takes its axes from the scratch vectors, with x and y scaled by `width`. */
function fromColumns(out: mat4, width: number, origin: ReadonlyVec3): mat4 {
  mat4.identity(out)
  for (let i = 0; i < 3; i++) {
    out[i] = across[i] * width
    out[4 + i] = third[i] * width
    out[8 + i] = along[i]
    out[12 + i] = origin[i]
  }
  return out
}

export function rod(
  from: ReadonlyVec3,
  to: ReadonlyVec3,
  radius: number,
  color: Color,
  shape = cylinder,
): Part {
  return { shape, matrix: placeBetween(mat4.create(), from, to, radius), color }
}

export function block(center: ReadonlyVec3, size: ReadonlyVec3, color: Color): Part {
  return {
    shape: box,
    matrix: mat4.fromRotationTranslationScale(mat4.create(), [0, 0, 0, 1], center, size),
    color,
  }
}

export function ball(center: ReadonlyVec3, radius: number, color: Color): Part {
  return { ...block(center, [radius, radius, radius], color), shape: sphere }
}
