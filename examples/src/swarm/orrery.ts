import { mat4, vec3 } from 'gl-matrix'
import { type Color, type Painter, palette, type Shape, series, withOpacity } from '../stage'

/** A body on a circle about its parent's y axis. Lengths are in the parent's radii. */
export interface Body {
  /** An index into the list, or −1 for the sun, which has no parent. */
  parent: number
  distance: number
  height: number
  size: number
  /** Tips the plane in which its own satellites circle. */
  tilt: number
  phase: number
  speed: number
  color: Color
}

const PLANETS = series.length
const MOONS = 2 * PLANETS
/** The sun, the planets and the moons come first in the list. The rest is dust. */
const LARGE_BODIES = 1 + PLANETS + MOONS

const corners = Float32Array.of(1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1).map((part) => part / Math.sqrt(3))
/** The cheapest solid, since most are a pixel or two across. */
export const grain: Shape = {
  positions: corners,
  normals: corners,
  indices: Uint32Array.of(0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2),
}

/** Evenly scattered in [0, 1), and the same on every visit. */
function scatter(index: number, stream: number): number {
  return Math.abs(Math.sin(index * 12.9898 + stream * 78.233) * 43758.5453) % 1
}

export function bodyAt(index: number, count: number): Body {
  const [u, v, w] = [1, 2, 3].map((stream) => scatter(index, stream))
  const planet = index % PLANETS
  const orbit = (parent: number, distance: number, size: number, color: Color): Body => {
    const speed = parent === 0 ? 2.5 / distance ** 1.5 : 3 / distance
    return { parent, distance, size, color, speed, height: 0, tilt: 0, phase: 2 * Math.PI * u }
  }
  if (index === 0) return { ...orbit(-1, 0, 1, [1.2, 0.95, 0.55, 1]), height: 2.2, speed: 0 }
  if (index <= PLANETS)
    return {
      ...orbit(0, 1.3 + 1.2 * index, 0.24 + 0.16 * v, series[index - 1]),
      tilt: 0.25 + 0.4 * w,
      phase: 2.4 * index,
    }
  if (index < LARGE_BODIES) return orbit(1 + planet, 3 + v, 0.22, palette.silver)

  // More dust is finer dust, so that the rings never clog.
  const size = (0.5 + w) * 0.85 * count ** -0.33
  if (scatter(index, 4) < 0.25) return orbit(1 + planet, 1.5 + v, 1.6 * size, series[planet])
  const belt = orbit(0, 3.1 + 1.2 * planet + 0.6 * (v - scatter(index, 5)), size, series[planet])
  return { ...belt, height: 0.25 * (scatter(index, 6) - 0.5) }
}

const largeColors = Array.from({ length: LARGE_BODIES }, (_, i) => bodyAt(i, LARGE_BODIES).color)
const center = vec3.create()

/** Covers the grains of the sun, the planets and the moons with smooth balls. */
export function paintLargeBodies(painter: Painter, matrices: Float32Array): void {
  for (const [i, color] of largeColors.entries()) {
    const matrix = matrices.subarray(16 * i, 16 * i + 16)
    const radius = 1.02 * Math.hypot(matrix[0], matrix[1], matrix[2])
    painter.dot(mat4.getTranslation(center, matrix), radius, color)
    if (i === 0) painter.dot(center, 1.25 * radius, withOpacity(color, 0.12))
  }
}
