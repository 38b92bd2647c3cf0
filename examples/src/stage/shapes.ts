import { vec3 } from 'gl-matrix'

/** Indexed triangles, counter-clockwise from outside. Make a shape once and draw it many times. */
export interface Shape {
  readonly positions: Float32Array
  readonly normals: Float32Array
  readonly indices: Uint32Array
}

export type ProfilePoint = readonly [radius: number, z: number]

/** Makes a flat-shaded shape from x, y, z triples. Without `indices`, every three points are a triangle. */
export function triangleMesh(points: ArrayLike<number>, indices?: ArrayLike<number>): Shape {
  const cornerCount = indices ? indices.length : points.length / 3
  const positions = Float32Array.from({ length: cornerCount * 3 }, (_, i) =>
    indices ? points[indices[Math.floor(i / 3)] * 3 + (i % 3)] : points[i],
  )
  const normals = new Float32Array(positions.length)
  for (let start = 0; start < positions.length; start += 9) {
    const [a, b, c] = [0, 3, 6].map((offset) => positions.subarray(start + offset, start + offset + 3))
    const normal = vec3.cross([], vec3.subtract([], b, a), vec3.subtract([], c, a))
    vec3.normalize(normal, normal)
    for (const offset of [0, 3, 6]) normals.set(normal, start + offset)
  }
  return { positions, normals, indices: Uint32Array.from({ length: cornerCount }, (_, i) => i) }
}

/** Sweeps a profile, listed from bottom to top, about the z axis. Repeat a point to make a sharp edge. */
export function lathe(profile: readonly ProfilePoint[], sides = 40): Shape {
  const positions: number[] = []
  const normals: number[] = []
  const indices: number[] = []
  profile.forEach(([radius, z], ring) => {
    const [radiusBelow, zBelow] = profile[Math.max(ring - 1, 0)]
    const [radiusAbove, zAbove] = profile[Math.min(ring + 1, profile.length - 1)]
    const length = Math.hypot(zAbove - zBelow, radiusBelow - radiusAbove)
    const outward = (zAbove - zBelow) / length
    const upward = (radiusBelow - radiusAbove) / length
    const joinsRingBelow = radius !== radiusBelow || z !== zBelow
    for (let side = 0; side < sides; side++) {
      const cos = Math.cos((2 * Math.PI * side) / sides)
      const sin = Math.sin((2 * Math.PI * side) / sides)
      positions.push(radius * cos, radius * sin, z)
      normals.push(outward * cos, outward * sin, upward)
      const here = ring * sides + side
      const next = ring * sides + ((side + 1) % sides)
      if (joinsRingBelow) indices.push(here - sides, next - sides, next, here - sides, next, here)
    }
  })
  return {
    positions: Float32Array.from(positions),
    normals: Float32Array.from(normals),
    indices: Uint32Array.from(indices),
  }
}

/** Points on a circle in a profile's plane, counter-clockwise. Angles are in turns from the outward direction. */
export function profileArc(
  [centerRadius, centerZ]: ProfilePoint,
  radius: number,
  fromTurns: number,
  toTurns: number,
  steps: number,
): ProfilePoint[] {
  return Array.from({ length: steps + 1 }, (_, step) => {
    const angle = 2 * Math.PI * (fromTurns + ((toTurns - fromTurns) * step) / steps)
    return [centerRadius + radius * Math.cos(angle), centerZ + radius * Math.sin(angle)]
  })
}

/** A cube of side 1, centred on the origin. */
export const box: Shape = triangleMesh(
  [0, 1, 2, 3, 4, 5, 6, 7].flatMap((corner) => [1, 2, 4].map((bit) => (corner & bit ? 0.5 : -0.5))),
  [
    [0, 4, 6, 2],
    [1, 3, 7, 5],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 2, 3, 1],
    [4, 5, 7, 6],
  ].flatMap(([a, b, c, d]) => [a, b, c, a, c, d]),
)

/** Radius 1, from z = 0 to z = 1. */
export const cylinder: Shape = lathe([
  [0, 0],
  [1, 0],
  [1, 0],
  [1, 1],
  [1, 1],
  [0, 1],
])

/** Radius 1 at z = 0, with its tip at z = 1. */
export const cone: Shape = lathe([
  [0, 0],
  [1, 0],
  [1, 0],
  [0, 1],
])

/** Radius 1, centred on the origin. */
export const sphere: Shape = lathe(profileArc([0, 0], 1, -0.25, 0.25, 16), 32)

/** The half of the unit square nearest the origin, in the xy plane. */
export const triangle: Shape = triangleMesh([0, 0, 0, 1, 0, 0, 0, 1, 0])
