/**
 * Two angles from two equations, each of which sets a wave of one angle equal to a wave of the other.
 * Each side draws an ellipse, and the solutions are where the two cross. On most arms one ellipse is
 * flat, so the angles follow one after the other; otherwise they are the roots of a quartic.
 */
import { setDirection } from './direction.js'
import { createLine, type Line, setAngle } from './lines.js'
import { accuracy, chooseFreely, findZeros, type Next, nearMiss } from './subproblems.js'
import { PlaneVector } from './vectors.js'

/** One side of both equations. */
export interface Ellipse {
  line: Line
  readonly x: Float64Array
  readonly y: Float64Array
  /** Set by `measure`. Roundness is width over length. */
  area: number
  width: number
  roundness: number
}

const FLAT = 1e-5

const outer = new Float64Array(3)
const inner = new Float64Array(3)
const direction = /* @__PURE__ */ new PlaneVector()

export function createEllipse(): Ellipse {
  return {
    line: createLine(),
    x: new Float64Array(3),
    y: new Float64Array(3),
    area: Number.NaN,
    width: Number.NaN,
    roundness: Number.NaN,
  }
}

function measure(ellipse: Ellipse): void {
  const { x, y } = ellipse
  const squaredSize = x[1] * x[1] + x[2] * x[2] + y[1] * y[1] + y[2] * y[2]
  ellipse.area = x[1] * y[2] - x[2] * y[1]
  ellipse.width = Math.abs(ellipse.area) / Math.sqrt(squaredSize + 1e-300)
  // An ellipse that is only rounding has no direction, and counts as round.
  ellipse.roundness = (Math.abs(ellipse.area) + 1e-18) / squaredSize
}

const heightOf = (wave: Float64Array, line: Line): number =>
  wave[0] + wave[1] * line.cosine + wave[2] * line.sine

function crossFlat(flat: Ellipse, other: Ellipse, next: Next): boolean {
  const { x, y } = flat
  accuracy.flaw += flat.width
  const longer = x[1] * x[1] + y[1] * y[1] > x[2] * x[2] + y[2] * y[2] ? 1 : 2
  const length = Math.sqrt(x[longer] * x[longer] + y[longer] * y[longer])
  const alongX = length > 0 ? x[longer] / length : 1
  const alongY = length > 0 ? y[longer] / length : 0
  // Across the flat ellipse, its own angle drops out.
  for (let i = 0; i < 3; i++) outer[i] = alongX * other.y[i] - alongY * other.x[i]
  outer[0] -= alongX * y[0] - alongY * x[0]
  return findZeros(other.line, outer, () => {
    for (let i = 0; i < 3; i++) inner[i] = alongX * x[i] + alongY * y[i]
    inner[0] -= alongX * heightOf(other.x, other.line) + alongY * heightOf(other.y, other.line)
    return findZeros(flat.line, inner, next)
  })
}

/** Coefficients come highest power first. */
const evaluate = (polynomial: readonly number[], t: number): number =>
  polynomial.reduce((sum, coefficient) => sum * t + coefficient)

const derive = (polynomial: readonly number[]): number[] =>
  polynomial.slice(0, -1).map((coefficient, i) => coefficient * (polynomial.length - 1 - i))

/** The real roots in rising order, by bisection between the polynomial's turning points. */
function findRoots(polynomial: readonly number[]): number[] {
  if (polynomial.length === 2) return [-polynomial[1] / polynomial[0]]
  const bound = 1 + Math.max(...polynomial.map((coefficient) => Math.abs(coefficient / polynomial[0])))
  const fences = [-bound, ...findRoots(derive(polynomial)), bound]
  const roots: number[] = []
  for (let i = 1; i < fences.length; i++) {
    let low = fences[i - 1]
    let high = fences[i]
    const rises = evaluate(polynomial, low) < 0
    if (rises === evaluate(polynomial, high) < 0) continue
    for (let step = 0; step < 56; step++) {
      const middle = (low + high) / 2
      if (rises === evaluate(polynomial, middle) < 0) low = middle
      else high = middle
    }
    roots.push(low)
  }
  return roots
}

/** The square of a wave times `(1 + t²)²`, where `t` is the tangent of half the angle from `origin`. */
function squareWave(wave: Float64Array, origin: Line): number[] {
  const swing = wave[1] * origin.cosine + wave[2] * origin.sine
  const a = wave[0] - swing
  const b = 2 * (wave[2] * origin.cosine - wave[1] * origin.sine)
  const c = wave[0] + swing
  return [a * a, 2 * a * b, b * b + 2 * a * c, 2 * b * c, c * c]
}

function crossRound(wide: Ellipse, other: Ellipse, next: Next): boolean {
  const { x, y, area } = wide
  const { line } = other
  // The cosine and the sine of the wide one's angle, as waves of the other's. Their squares add up to 1.
  const cosine = outer
  const sine = inner
  for (let i = 0; i < 3; i++) {
    const offsetX = other.x[i] - (i === 0 ? x[0] : 0)
    const offsetY = other.y[i] - (i === 0 ? y[0] : 0)
    cosine[i] = (y[2] * offsetX - x[2] * offsetY) / area
    sine[i] = (x[1] * offsetY - y[1] * offsetX) / area
  }
  const missAt = (angle: number): number => {
    setAngle(line, angle)
    return Math.abs(heightOf(cosine, line) ** 2 + heightOf(sine, line) ** 2 - 1)
  }
  const follow = (): boolean => {
    direction.x = heightOf(cosine, line)
    direction.y = heightOf(sine, line)
    setDirection(wide.line, direction)
    return next()
  }
  // The half-angle tangent has a pole, which goes where no root is near.
  let pole = 0
  for (let angle = 1; angle < 6; angle++) if (missAt(angle) > missAt(pole)) pole = angle
  if (missAt(pole) < 1e-9) return chooseFreely(line, follow)
  const origin = pole - Math.PI
  setAngle(line, origin)
  const squaredSine = squareWave(sine, line)
  const quartic = squareWave(cosine, line).map((term, i) => term + squaredSine[i] - [1, 0, 2, 0, 1][i])
  const toAngle = (t: number): number => origin + 2 * Math.atan(t)
  const angles = findRoots(quartic).map(toAngle)
  // Ellipses that touch, or nearly do, give a turning point in place of two roots.
  const spread = Math.sqrt(accuracy.flaw)
  for (const angle of findRoots(derive(quartic)).map(toAngle))
    if (missAt(angle) * wide.width < nearMiss()) angles.push(angle - spread, angle + spread)
  accuracy.doubtful = true
  let found = false
  for (const angle of angles) {
    setAngle(line, angle)
    found = follow() || found
  }
  return found
}

/** Sets both lines to each pair of angles at which the ellipses cross, and calls `next`. */
export function findCrossings(a: Ellipse, b: Ellipse, next: Next): boolean {
  measure(a)
  measure(b)
  const aIsFlat = a.width < FLAT
  const bIsFlat = b.width < FLAT
  if (aIsFlat && (!bIsFlat || a.roundness < b.roundness)) return crossFlat(a, b, next)
  if (bIsFlat) return crossFlat(b, a, next)
  return a.width > b.width ? crossRound(a, b, next) : crossRound(b, a, next)
}
