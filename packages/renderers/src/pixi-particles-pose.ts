/** From world matrices to the position, angle and scale that a particle is drawn with. */
import type { RealArray } from '#ecs/storage/columns.js'

/** What the sync writes. Declared here, because early releases of pixi.js 8 have no particles. */
export interface ParticlePose {
  x: number
  y: number
  scaleX: number
  scaleY: number
  rotation: number
}

const STEPS = 128

/** The angles whose halves have the tangents −1 to 1, in steps of 1 / `STEPS`. */
const ANGLES = /* @__PURE__ */ Float64Array.from(
  { length: 2 * STEPS + 1 },
  (_, i) => 2 * Math.atan(i / STEPS - 1),
)

/**
 * `Math.atan2` would take most of the time. So the angle is the nearest in a table, plus a short series for
 * the rest, which is as good to within rounding. It is all one loop, so that no fraction is boxed.
 *
 * It places the first `count` of the particles, or of those that `indices` list.
 */
export function placeParticles(
  particles: readonly ParticlePose[],
  offsets: readonly number[],
  matrices: RealArray,
  count: number = offsets.length,
  indices?: Int32Array,
): void {
  for (let n = 0; n < count; n++) {
    const i = indices === undefined ? n : indices[n]
    const particle = particles[i]
    const offset = offsets[i]
    const a = matrices[offset]
    const b = matrices[offset + 1]
    const c = matrices[offset + 4]
    const d = matrices[offset + 5]
    const width = Math.sqrt(a * a + b * b)
    const height = Math.sqrt(c * c + d * d)
    particle.x = matrices[offset + 12]
    particle.y = matrices[offset + 13]
    particle.scaleX = width
    particle.scaleY = a * d < b * c ? -height : height

    // The tangent of half the angle from the nearer end of the x axis.
    const tangent = width > 0 ? b / (width + Math.abs(a)) : 0
    const step = (tangent * STEPS + (STEPS + 0.5)) | 0
    const nearest = step / STEPS - 1
    const rest = (tangent - nearest) / (1 + tangent * nearest)
    const square = rest * rest
    const angle = ANGLES[step] + rest * (2 - square * (2 / 3 - square * (2 / 5)))
    particle.rotation = a < 0 ? (b < 0 ? -Math.PI : Math.PI) - angle : angle
  }
}
