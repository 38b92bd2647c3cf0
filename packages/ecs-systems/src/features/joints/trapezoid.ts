/** Takes a joint from any speed to rest at a goal: it ramps to a cruising speed, holds that, and brakes. */
import type { Pace } from './pace.js'

/** The lowest number from `low` to `high` that passes `test`, which all higher ones pass too. Else `high`. */
export function findLowest(low: number, high: number, test: (x: number) => boolean, steps = 60): number {
  let [fails, passes] = [low, high]
  for (let i = 0; i < steps; i++) {
    const middle = (fails + passes) / 2
    if (test(middle)) passes = middle
    else fails = middle
  }
  return passes
}

export function leastTime({ value, speed, topSpeed }: Pace, goal: number, ramp: number): number {
  if (goal === value && speed === 0) return 0
  const side = goal - value >= (speed * Math.abs(speed)) / (2 * ramp) ? 1 : -1
  const distance = side * (goal - value)
  const start = side * speed
  const peak = Math.sqrt(Math.max(ramp * distance + start ** 2 / 2, 0))
  const cruise = Math.min(peak, topSpeed)
  const [rise, fall] = [Math.abs(cruise - start) / ramp, cruise / ramp]
  if (cruise === peak) return rise + fall
  return rise + fall + Math.max(distance - ((start + cruise) * rise + cruise * fall) / 2, 0) / cruise
}

/** The lowest acceleration that arrives in `time` without passing the goal needlessly, or staying too fast. */
function gentlestRamp(pace: Pace, goal: number, time: number): number {
  const { value, speed, ramp } = pace
  const goesAstray = speed !== 0 && speed * (goal - value) <= 0
  if (goesAstray || Math.abs(speed) > pace.topSpeed * (1 + 1e-9)) return ramp
  const least = speed === 0 ? 0 : Math.min(speed ** 2 / Math.abs(goal - value), ramp)
  return findLowest(least, ramp, (trial) => leastTime(pace, goal, trial) <= time)
}

/** The knots of a motion from `start` to `end`, which must be at least `leastTime` apart. */
export function planTrapezoid(pace: Pace, goal: number, start: number, end: number): number[] {
  const { value, speed, topSpeed } = pace
  const time = end - start
  if (time === 0 || (goal === value && speed === 0)) return [start, goal, 0]
  const ramp = gentlestRamp(pace, goal, time)
  const cruise = findLowest(
    Math.max((speed - ramp * time) / 2, -topSpeed),
    Math.min((speed + ramp * time) / 2, topSpeed),
    (trial) =>
      trial * time + ((speed - trial) * Math.abs(speed - trial) - trial * Math.abs(trial)) / (2 * ramp) >=
      goal - value,
  )
  const rise = Math.min(Math.abs(cruise - speed) / ramp, time)
  const fall = Math.min(Math.abs(cruise) / ramp, time - rise)
  return [
    [start, value, speed],
    [start + rise, value + ((speed + cruise) * rise) / 2, cruise],
    [end - fall, goal - (cruise * fall) / 2, cruise],
    [end, goal, 0],
  ].flat()
}

/** Gives joints at rest limits in proportion to their distances, so that they keep to a line in joint space. */
export function keepInProportion(paces: readonly Pace[], distances: readonly number[]): void {
  const speed = Math.min(...paces.map((pace, i) => pace.topSpeed / distances[i]))
  const ramp = Math.min(...paces.map((pace, i) => pace.topAcceleration / distances[i]))
  for (const [i, pace] of paces.entries()) {
    if (distances[i] === 0) continue
    pace.topSpeed = speed * distances[i]
    pace.ramp = ramp * distances[i]
  }
}
