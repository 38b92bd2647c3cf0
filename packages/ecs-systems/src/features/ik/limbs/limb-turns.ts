/** The two turns that put a limb's tip on its target, in closed form and with no trigonometry. */
import { invert, transformVector } from '#core/math/matrix.js'
import { multiply, normalizeQuat, rotate } from '#core/math/quaternion.js'
import { add, copy, cross } from '#core/math/vector.js'

/** The _shoulder's space_ is that of the upper bone's parent, and the _elbow's space_ that of the lower bone's. */
export interface LimbShape {
  /** From the shoulder, in its space. `pole` is zero for none. */
  readonly elbow: Float64Array
  readonly aim: Float64Array
  readonly pole: Float64Array
  /** From the elbow's space to the shoulder's. */
  readonly axes: Float64Array
  /** In the elbow's space. `hinge` comes in as the last one, or zero. */
  readonly forearm: Float64Array
  readonly hinge: Float64Array
  /** The results, each in its bone's parent's space. */
  readonly upperTurn: Float64Array
  readonly lowerTurn: Float64Array
}

/** The sine below which an elbow shows no hinge. */
const STRAIGHT = 5e-4
const PARALLEL = 1e-7

const [bone, along, side, wrist, normal, spare] = /* @__PURE__ */ Array.from(
  { length: 6 },
  () => new Float64Array(3),
)
const twist = new Float64Array(4)
const toElbow = new Float64Array(16)
/** Dot products, which would be boxed if they were returned. */
const dots = new Float64Array(6)

function dotInto(index: number, a: Float64Array, b: Float64Array): void {
  dots[index] = a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/** The direction of `v`, or `fallback` if `v` is no longer than `least`. */
function directionOr(
  out: Float64Array,
  v: Float64Array,
  least: number,
  fallback: Float64Array,
): Float64Array {
  const size = Math.sqrt(v[0] * v[0] + v[1] * v[1] + v[2] * v[2])
  for (let i = 0; i < 3; i++) out[i] = size <= least ? fallback[i] : v[i] / size
  return out
}

/** Takes from `v` its part along the unit vector `axis`. */
function flatten(v: Float64Array, axis: Float64Array): Float64Array {
  const height = v[0] * axis[0] + v[1] * axis[1] + v[2] * axis[2]
  for (let i = 0; i < 3; i++) v[i] -= height * axis[i]
  return v
}

/** Leaves in `side` a hinge that bends the forearm away from the pole, or else towards the target, or else anyhow. */
function guessHinge({ aim, pole }: LimbShape): void {
  const sign = along[2] < 0 || Object.is(along[2], -0) ? -1 : 1
  const slope = along[0] / (sign + along[2])
  side[0] = 1 - sign * along[0] * slope
  side[1] = -sign * along[1] * slope
  side[2] = -sign * along[0]
  directionOr(spare, transformVector(spare, toElbow, aim), 0, spare)
  directionOr(side, cross(spare, along, spare), STRAIGHT, side)
  directionOr(spare, cross(spare, transformVector(spare, toElbow, pole), along), 0, side)
  directionOr(side, flatten(spare, along), 0.5, side)
}

/** Leaves the elbow's cosine and sine in `dots`. Returns whether the hinge is more than a guess. */
function findHinge(limb: LimbShape): boolean {
  const { forearm, hinge } = limb
  dotInto(0, along, directionOr(spare, forearm, 0, forearm))
  dotInto(2, cross(normal, along, spare), normal)
  dotInto(3, flatten(hinge, along), hinge)
  const isKnown = dots[2] > STRAIGHT * STRAIGHT || dots[3] > 0.25
  if (!isKnown) guessHinge(limb)
  directionOr(hinge, normal, STRAIGHT, directionOr(hinge, hinge, 0.5, side))
  dotInto(1, normal, hinge)
  return isKnown
}

/** Turns about the hinge until the limb spans the distance. Returns whether it is then bent. */
function bendElbow({ elbow, aim, forearm, hinge, lowerTurn }: LimbShape): boolean {
  dotInto(2, bone, bone)
  dotInto(3, forearm, forearm)
  dotInto(4, aim, aim)
  dotInto(5, elbow, elbow)
  const exact = ((dots[4] * dots[2]) / dots[5] - dots[2] - dots[3]) / (2 * Math.sqrt(dots[2] * dots[3]))
  const cosine = Math.min(Math.max(exact, -1), 1)
  // Each pair is in proportion to the sine and the cosine of half an angle.
  const toSine = Math.sqrt(1 - cosine)
  const toCosine = Math.sqrt(1 + cosine)
  const fromSine = dots[1] + (1 - dots[0])
  const fromCosine = dots[1] + (1 + dots[0])
  for (let i = 0; i < 3; i++) lowerTurn[i] = hinge[i] * (toSine * fromCosine - toCosine * fromSine)
  lowerTurn[3] = toCosine * fromCosine + toSine * fromSine
  normalizeQuat(lowerTurn)
  return cosine < 1
}

/** The shortest turn between unit vectors. It passes through `detour` if they are opposite. */
function findArc(
  out: Float64Array,
  from: Float64Array,
  to: Float64Array,
  detour: Float64Array,
): Float64Array {
  directionOr(spare, add(spare, from, to), PARALLEL, detour)
  cross(out, from, spare)[3] = from[0] * spare[0] + from[1] * spare[1] + from[2] * spare[2]
  return out
}

/** Finds, in the shoulder's space, the direction of the bent limb's `wrist` and the elbow's `side` of that line. */
function placeWrist({ axes, forearm, hinge, lowerTurn }: LimbShape): void {
  add(wrist, rotate(wrist, lowerTurn, forearm), bone)
  dotInto(0, bone, along)
  for (let i = 0; i < 3; i++) wrist[i] /= dots[0]
  directionOr(wrist, wrist, PARALLEL, cross(side, hinge, along))
  directionOr(side, cross(spare, wrist, hinge), PARALLEL, along)
  directionOr(wrist, transformVector(wrist, axes, wrist), 0, wrist)
  directionOr(side, flatten(transformVector(side, axes, side), wrist), 0, side)
}

/**
 * Bends the elbow, swings the limb onto the line to the target, and twists it about that line towards the
 * pole. A turn is NaN if there is none. Returns whether the hinge is worth keeping.
 */
export function findTurns(limb: LimbShape): boolean {
  const { aim, pole, upperTurn } = limb
  if (!invert(toElbow, limb.axes)) toElbow.fill(Number.NaN)
  directionOr(along, transformVector(bone, toElbow, limb.elbow), 0, bone)
  const isKnown = findHinge(limb)
  const isBent = bendElbow(limb)
  placeWrist(limb)
  findArc(upperTurn, wrist, directionOr(aim, aim, 0, wrist), side)
  copy(side, rotate(spare, upperTurn, side), 3)
  directionOr(pole, flatten(directionOr(pole, pole, 0, pole), aim), PARALLEL, side)
  multiply(upperTurn, findArc(twist, side, pole, cross(normal, aim, side)), upperTurn)
  return isKnown || isBent
}
