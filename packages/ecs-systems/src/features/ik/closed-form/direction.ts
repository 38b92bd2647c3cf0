/** The angle of a direction in a plane. A search needs some thirty, so `Math.atan2` would be its main cost. */
import type { Line } from './lines.js'
import type { PlaneVector } from './vectors.js'

const STEPS = 32
/** The arc tangents of −1 to 1, in steps of `1 / STEPS`. */
const ARCS = /* @__PURE__ */ Float64Array.from({ length: 2 * STEPS + 1 }, (_, i) => Math.atan(i / STEPS - 1))

/** Turns a line to a direction of any length, or to 0 if it has none. The angle is −π/2 to 3π/2. */
export function setDirection(line: Line, direction: PlaneVector): void {
  const y = direction.y
  const isZero = !(direction.x * direction.x + y * y > 0)
  const x = isZero ? 1 : direction.x
  const length = Math.sqrt(x * x + y * y)
  line.cosine = x / length
  line.sine = y / length
  // The tangent of half the angle from the nearer end of the x axis, and what the table leaves of it.
  const tangent = y / (length + Math.abs(x))
  const step = (tangent * STEPS + (STEPS + 0.5)) | 0
  const listed = step / STEPS - 1
  const rest = (tangent - listed) / (1 + tangent * listed)
  const r2 = rest * rest
  const half = ARCS[step] + rest + rest * r2 * (-1 / 3 + r2 * (1 / 5 - r2 * (1 / 7)))
  // A factor, since the processor could not predict a branch.
  const isLeft = Number(x < 0)
  line.angle = isLeft * Math.PI + (2 - 4 * isLeft) * half
}
