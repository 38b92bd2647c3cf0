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

/**
 * Steps the `aim`, which is solved and was measured last, within the box of this update.
 * With `bounds`, it takes half of what they allow, so that the joints keep up and the tool stays.
 */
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
  let share = Math.min(1 - Math.exp(-dt / SETTLING_TIME), 0.5)
  let longest = 0
  for (let v = 0; v < count; v++) {
    const way = Math.abs(other[v])
    if (!(way > SHORTEST_STEP * units[v])) continue
    let speed = TOP_SPEED * units[v]
    if (bounds) {
      const acceleration = bounds[BOUNDS_SIZE * v + ACCELERATION] / 2
      const gained = Math.max(other[v] > 0 ? velocities[v] : -velocities[v], 0) + acceleration * dt
      speed = Math.min(speed, bounds[BOUNDS_SIZE * v + SPEED] / 2, acceleration * SETTLING_TIME, gained)
    }
    const room = other[v] > 0 ? high[v] - aim[v] : aim[v] - low[v]
    share = Math.min(share, Math.min(speed * dt, LONGEST_STEP * units[v], room) / way)
    longest = Math.max(longest, way / units[v])
  }
  if (!(share * longest > SHORTEST_STEP)) return
  for (let v = 0; v < count; v++) other[v] = Math.min(Math.max(aim[v] + share * other[v], low[v]), high[v])
  measureError(pursuit, other)
  descendInBox(pursuit, other, 6)
  if (error[SIZE] <= goal.tolerance[0]) aim.set(other)
  else measureError(pursuit, aim)
}
