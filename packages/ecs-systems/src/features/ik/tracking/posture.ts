/** Moves an arm's spare joints towards a rest pose, while the tool stays on its target. */
import { descendInBox, keepToSelfMotion } from './bounded-descent.js'
import { error, goal, measureError, type Pursuit, SIZE } from './pursuit.js'
import { ACCELERATION, BOUNDS_SIZE, SPEED } from './step-limits.js'

/** The time in which the way to the posture shrinks by a factor of e, and the top speed on it, in radians a second. */
const SETTLING_TIME = 0.1
const TOP_SPEED = 2
/** A longer step than this leaves the curve of self-motion too far behind. */
const LONGEST_STEP = 0.1
const SHORTEST_STEP = 1e-8
/** An end stop that is nearer than this needs no braking. */
const LAST_STEP = 1e-6

/** By joint: what a step is measured in, and may not leave. */
export interface Ranges {
  readonly units: Float64Array
  readonly min: Float64Array
  readonly max: Float64Array
}

/** One number: the result of `pacePosture`. */
export const postureShare = new Float64Array(1)

/**
 * Finds the share of the self-motion `way` that joints at `values` take in this update.
 * With `bounds`, it takes half of what they allow, so that the joints keep up and the tool stays.
 */
export function pacePosture(
  { units, min, max }: Ranges,
  values: Float64Array,
  way: Float64Array,
  velocities: readonly number[],
  bounds: Float64Array | null,
  dt: number,
): void {
  let share = Math.min(1 - Math.exp(-dt / SETTLING_TIME), 0.5)
  let longest = 0
  // In shares of the way: how far it is to the first end stop, and how hard all joints can brake together.
  let room = Infinity
  let braking = Infinity
  for (let v = 0; v < velocities.length; v++) {
    const length = Math.abs(way[v])
    if (!(length > SHORTEST_STEP * units[v])) continue
    let speed = TOP_SPEED * units[v]
    if (bounds) {
      const acceleration = bounds[BOUNDS_SIZE * v + ACCELERATION] / 2
      const gained = Math.max(way[v] > 0 ? velocities[v] : -velocities[v], 0) + acceleration * dt
      speed = Math.min(speed, bounds[BOUNDS_SIZE * v + SPEED] / 2, acceleration * SETTLING_TIME, gained)
      braking = Math.min(braking, acceleration / length)
    }
    room = Math.min(room, (way[v] > 0 ? max[v] - values[v] : values[v] - min[v]) / length)
    share = Math.min(share, Math.min(speed * dt, LONGEST_STEP * units[v]) / length)
    longest = Math.max(longest, length / units[v])
  }
  if (!(share * longest > SHORTEST_STEP)) share = 0
  // The root of v·dt + v²/2a = room never quite arrives, and only a joint that is at its stop lets the others go on.
  if (room * longest > LAST_STEP && room < Infinity)
    room *= (2 * dt) / (dt + Math.sqrt(dt * dt + (2 * room) / braking))
  postureShare[0] = Math.min(share, room)
}

/** Steps the `aim`, which is solved and was measured last, within the box of this update. */
export function pullToPosture(
  pursuit: Pursuit,
  posture: readonly number[],
  velocities: readonly number[],
  bounds: Float64Array | null,
  dt: number,
): void {
  const { aim, other, units, low, high } = pursuit
  const count = aim.length
  for (let v = 0; v < count; v++) other[v] = posture[v] - aim[v]
  keepToSelfMotion(pursuit, aim, other)
  pacePosture(pursuit, aim, other, velocities, bounds, dt)
  let share = postureShare[0]
  for (let v = 0; v < count; v++)
    if (Math.abs(other[v]) > SHORTEST_STEP * units[v])
      share = Math.min(share, ((other[v] > 0 ? high[v] : low[v]) - aim[v]) / other[v])
  if (!(share > 0)) return
  for (let v = 0; v < count; v++) other[v] = Math.min(Math.max(aim[v] + share * other[v], low[v]), high[v])
  measureError(pursuit, other)
  descendInBox(pursuit, other, 6)
  if (error[SIZE] <= goal.tolerance[0]) aim.set(other)
  else measureError(pursuit, aim)
}
