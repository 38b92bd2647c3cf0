/**
 * The Paden-Kahan subproblems. Each sets a line to every angle that meets a condition, calls `next`
 * for each, and returns whether any of those calls led to a solution.
 */
import { setDirection } from './direction.js'
import { type Line, setAngle } from './lines.js'
import { PlaneVector, type Vector } from './vectors.js'

export type Next = () => boolean

/** What the subproblems of one search know about their own accuracy. */
export const accuracy = {
  /** How far the arm is from its ideal form. */
  flaw: Number.NaN,
  /** Set once a step has lost digits, so that solutions need a polish and a check. */
  doubtful: false,
  /** How many of the angles now set were free to choose. */
  freeAngles: 0,
  /** How many polishes have not reached the goal. */
  failures: 0,
}

/** Below this, a lever has no direction and its joint is free. */
const SINGULAR = 1e-6
/** Below this, a lever or the gap between two roots costs digits. */
const DELICATE = 1e-3
const FREE_STEPS = 64
const BLURRED_STEPS = 12
/** Where several singularities meet, the searches below nest. So they end after this many polishes in vain. */
const MAX_FAILURES = 300

const direction = /* @__PURE__ */ new PlaneVector()
/** The lesser squared length of the two levers that `direction` compares. */
const squaredLever = new Float64Array(1)

/** A condition that is missed by less than this may still be met after a polish. */
export const nearMiss = (): number => 1e-5 + 2 * Math.sqrt(accuracy.flaw)

const isSingular = (lever: number): boolean => lever < SINGULAR + Math.min(10 * accuracy.flaw, 10 * SINGULAR)

/**
 * Writes `e · turn(v)`, for a turn about `axis`, as a wave: a constant and the factors of the angle's
 * cosine and sine. Swapping `e` and `v` gives the wave of the turn back.
 */
export function loadWave(out: Float64Array, e: Vector, axis: Vector, v: Vector): Float64Array {
  // Written out, since a call that is not inlined boxes its result.
  out[0] = (e.x * axis.x + e.y * axis.y + e.z * axis.z) * (axis.x * v.x + axis.y * v.y + axis.z * v.z)
  out[1] = e.x * v.x + e.y * v.y + e.z * v.z - out[0]
  out[2] =
    e.x * (axis.y * v.z - axis.z * v.y) +
    e.y * (axis.z * v.x - axis.x * v.z) +
    e.z * (axis.x * v.y - axis.y * v.x)
  return out
}

/** At a singularity: tries angles ever farther from the current one, and stops at the first that works. */
export function chooseFreely(line: Line, next: Next): boolean {
  accuracy.doubtful = true
  accuracy.freeAngles++
  let found = false
  for (let i = 0; i < FREE_STEPS && !found && (i === 0 || accuracy.failures < MAX_FAILURES); i++) {
    setAngle(line, ((i % 2 ? i + 1 : -i) * Math.PI) / FREE_STEPS)
    found = next()
  }
  accuracy.freeAngles--
  return found
}

/** Where a lever is no longer than the arm's flaw, it says nothing, so the polish starts from all round. */
function tryAllRound(line: Line, lever: number, next: Next): boolean {
  let found = false
  for (let i = 0; i < BLURRED_STEPS && !isSingular(lever) && accuracy.failures < MAX_FAILURES; i++) {
    setAngle(line, (2 * Math.PI * i) / BLURRED_STEPS)
    found = next() || found
  }
  return found
}

/** The angles at which a wave is zero. This covers a given height and a given distance. */
export function findZeros(line: Line, wave: Float64Array, next: Next): boolean {
  const level = -wave[0]
  const a = wave[1]
  const b = wave[2]
  const lever = Math.sqrt(a * a + b * b)
  const room = lever - Math.abs(level)
  if (!(room > 0 || room > -nearMiss())) return false
  if (isSingular(lever) && chooseFreely(line, next)) return true
  // A flaw can hide two close roots, so they are kept apart for the polish to find both.
  const clearance = Math.max(room, accuracy.flaw > 1e-13 ? accuracy.flaw : 0)
  const spread = Math.sqrt(clearance * (lever + Math.abs(level)))
  if (spread < DELICATE) accuracy.doubtful = true
  let found = lever < 30 * accuracy.flaw && tryAllRound(line, lever, next)
  for (let side = spread > 0 ? -1 : 1; side <= 1; side += 2) {
    direction.x = a * level - side * b * spread
    direction.y = b * level + side * a * spread
    setDirection(line, direction)
    found = next() || found
  }
  return found
}

/** Turns a line to `direction`, as far as its levers are long enough to tell. */
function followLevers(line: Line, next: Next): boolean {
  const { x, y } = direction
  const lever = Math.sqrt(squaredLever[0])
  if (lever < DELICATE) accuracy.doubtful = true
  if (isSingular(lever) && chooseFreely(line, next)) return true
  const found = lever < 30 * accuracy.flaw && tryAllRound(line, lever, next)
  // The searches above use the scratch too.
  direction.x = x
  direction.y = y
  setDirection(line, direction)
  return next() || found
}

/** The angle that turns the direction `from` onto `to`. */
export function findTurn(line: Line, from: Vector, to: Vector, next: Next): boolean {
  const { x, y, z } = line.axis
  // Cross products with the axis keep the digits of a short lever, which a difference of squares loses.
  const fromX = y * from.z - z * from.y
  const fromY = z * from.x - x * from.z
  const fromZ = x * from.y - y * from.x
  const toX = y * to.z - z * to.y
  const toY = z * to.x - x * to.z
  const toZ = x * to.y - y * to.x
  direction.x = fromX * toX + fromY * toY + fromZ * toZ
  direction.y =
    x * (fromY * toZ - fromZ * toY) + y * (fromZ * toX - fromX * toZ) + z * (fromX * toY - fromY * toX)
  squaredLever[0] = Math.min(fromX * fromX + fromY * fromY + fromZ * fromZ, toX * toX + toY * toY + toZ * toZ)
  return followLevers(line, next)
}

/** The same for two directions in the plane across the line. */
export function findTurnInPlane(line: Line, from: PlaneVector, to: PlaneVector, next: Next): boolean {
  direction.x = from.x * to.x + from.y * to.y
  direction.y = from.x * to.y - from.y * to.x
  squaredLever[0] = Math.min(from.x * from.x + from.y * from.y, to.x * to.x + to.y * to.y)
  return followLevers(line, next)
}
