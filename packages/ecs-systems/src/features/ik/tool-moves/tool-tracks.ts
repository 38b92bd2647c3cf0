/**
 * Plans a tool move in joint space. Each joint pursues the timed path in steps that are cut to its limits,
 * so the limits hold whatever the path and the starting speed are. What gives is the nearness to the path.
 */
import type { Pace } from '../../joints/pace.js'
import { addTrack } from '../../joints/track.js'
import { leastTime, planTrapezoid } from '../../joints/trapezoid.js'
import { timePath } from './path-timing.js'
import type { JointPath } from './tool-path.js'

/** The share of its acceleration that a joint counts on for settling onto the path. */
const SETTLING = 0.25
/** A move from rest is slowed until no joint strays further than this from the path. */
const STRAY = 1e-5
const MOST_CAUTION = 16

/** The highest speed after `step` from which a joint can still stop within `room`. */
function speedWithin(room: number, speed: number, ramp: number, step: number): number {
  if (room === Infinity) return Infinity
  const left = room - (speed * step) / 2
  if (left >= 0) return (4 * left) / (step + Math.sqrt(step ** 2 + (8 * left) / ramp))
  // It has to turn round within the step.
  return room > 0 ? speed - (step * speed ** 2) / (2 * room) : -Math.abs(speed)
}

function pursue(
  pace: Pace,
  steps: readonly number[],
  speeds: readonly number[],
): { knots: number[]; stray: number; end: Pace } {
  const { min, max, topSpeed, ramp } = pace
  let { value, speed } = pace
  let [time, lead, stray] = [0, 0, 0]
  const knots = [time, value, speed]
  for (let k = 0; k < steps.length; k++) {
    const step = steps[k]
    const coming = lead + ((speed - speeds[k]) * step) / 2
    const closing = Math.min(
      speedWithin(Math.abs(coming), 0, SETTLING * ramp, step),
      (2 * Math.abs(coming)) / (step + (steps[k + 1] ?? step)),
    )
    let next = Math.min(Math.max(speeds[k + 1] - Math.sign(coming) * closing, -topSpeed), topSpeed)
    const side = speed < 0 ? -1 : 1
    const [room, behind] = speed < 0 ? [value - min, max - value] : [max - value, value - min]
    const highest = speedWithin(room, side * speed, ramp, step)
    next = side * Math.max(side * next, -speedWithin(behind, -side * speed, ramp, step))
    let way = side * Math.max(room, 0)
    if (highest < 0 && side * next > highest) {
      // It rests at its end stop. Turning round there would throw it back, and perhaps at the other one.
      knots.push(time + (2 * way) / speed, value + way, 0)
      next = 0
    } else {
      next = side * Math.min(side * next, highest)
      next = Math.min(Math.max(next, speed - ramp * step), speed + ramp * step)
      way = ((speed + next) * step) / 2
    }
    lead += way - ((speeds[k] + speeds[k + 1]) * step) / 2
    stray = Math.max(stray, Math.abs(lead))
    value += way
    speed = next
    time += step
    knots.push(time, value, speed)
  }
  return { knots, stray, end: { ...pace, value, speed } }
}

export function planToolTracks(
  path: JointPath,
  paces: readonly Pace[],
  duration: number,
  caution = 1,
): { tracks: number[]; time: number } {
  const { steps, speeds } = timePath(path, paces, duration, caution)
  const pursuits = paces.map((pace, i) => pursue(pace, steps, speeds[i]))
  const isFromRest = paces.every(({ speed }) => speed === 0)
  if (isFromRest && caution < MOST_CAUTION && pursuits.some(({ stray }) => stray > STRAY))
    return planToolTracks(path, paces, duration, 2 * caution)

  const goals = path.points[path.points.length - 1]
  const pathTime = steps.reduce((sum, step) => sum + step, 0)
  const tracks: number[] = []
  let time = duration
  for (const [i, { knots, end }] of pursuits.entries()) {
    const hasArrived = Math.abs(goals[i] - end.value) < 1e-13 && Math.abs(end.speed) < 1e-10
    const arrival = pathTime + (hasArrived ? 0 : leastTime(end, goals[i], end.ramp))
    addTrack(tracks, end.ramp, knots.concat(planTrapezoid(end, goals[i], pathTime, arrival)))
    time = Math.max(time, arrival)
  }
  return { tracks, time }
}
