/** Finds how fast the joints can go along a path: a pass backwards for braking, and one forwards for speeding up. */
import type { Pace } from '../../joints/pace.js'
import { findLowest } from '../../joints/trapezoid.js'
import type { JointPath } from './tool-path.js'

/** The shares of the limits that the path may use. The rest is for getting onto it, and staying there. */
const SPEED_SHARE = 0.98
const RAMP_SHARE = 0.9

export interface Course {
  /** The time from each knot to the next. */
  readonly steps: number[]
  /** By joint, its speed at each knot. */
  readonly speeds: number[][]
}

/** At each point, the joints' change per distance: the slope of a parabola through its neighbours. */
function findTangents({ points, gaps }: JointPath): Float64Array[] {
  return points.map((point, k) => {
    const middle = Math.min(Math.max(k, 1), gaps.length - 1)
    const [behind, ahead] = [gaps[middle - 1], gaps[middle]]
    const offset = k < middle ? -behind : k > middle ? ahead : 0
    return point.map((_, i) => {
      const before = (points[middle][i] - points[middle - 1][i]) / behind
      const after = (points[middle + 1][i] - points[middle][i]) / ahead
      return before + ((after - before) * (behind + 2 * offset)) / (behind + ahead)
    })
  })
}

/** The part of the joints' speeds that already goes along the path. */
function speedAlong(paces: readonly Pace[], tangent: Float64Array): number {
  let [along, size] = [0, 0]
  for (const [i, { speed, ramp }] of paces.entries()) {
    along += (speed * tangent[i]) / ramp ** 2
    size += (tangent[i] / ramp) ** 2
  }
  return along > 0 ? along / size : 0
}

/** The speed along the path at each point. Inside, speeds are squared, which makes the limits linear. */
function findPathSpeeds(
  { gaps }: JointPath,
  tangents: readonly Float64Array[],
  paces: readonly Pace[],
  duration: number,
  caution: number,
): number[] {
  /** Over gap `k`, the highest square that `square` can rise to, or else the lowest that it can fall to. */
  function change(k: number, square: number, rises: boolean): number {
    let bound = rises ? Infinity : 0
    for (let i = 0; i < paces.length; i++) {
      const slope = Math.abs(tangents[k][i] + tangents[k + 1][i]) / 2
      const bend = 2 * Math.abs(tangents[k + 1][i] - tangents[k][i])
      const push = (2 * gaps[k] * RAMP_SHARE * paces[i].ramp) / caution
      if (rises) bound = Math.min(bound, (square * slope + push) / (slope + bend))
      else if (slope > 0) bound = Math.max(bound, Math.min(square + (square * bend - push) / slope, square))
    }
    return bound
  }
  // What bends and the end allow, and what the speed limits allow. A move may start above the second.
  const safe = tangents.map(() => 0)
  const allowed = tangents.map(() => 0)
  for (let k = gaps.length - 1; k >= 0; k--) {
    let [bends, limits] = [Infinity, Infinity]
    for (const [i, { topSpeed, ramp }] of paces.entries()) {
      for (let gap = Math.max(k - 1, 0); gap <= k; gap++) {
        const bend = Math.abs(tangents[gap + 1][i] - tangents[gap][i]) / gaps[gap]
        bends = Math.min(bends, (RAMP_SHARE ** 2 * ramp) / (caution * bend))
      }
      limits = Math.min(limits, ((SPEED_SHARE * topSpeed) / tangents[k][i]) ** 2 / caution)
    }
    safe[k] = Math.min(bends, change(k, safe[k + 1], true))
    allowed[k] = Math.min(safe[k], limits, change(k, allowed[k + 1], true))
  }
  const start = Math.min(speedAlong(paces, tangents[0]) ** 2, safe[0])
  function speedsUnder(cap: number): number[] {
    const speeds = [Math.sqrt(start)]
    for (let k = 0, square = start; k < gaps.length; k++) {
      const wanted = Math.min(allowed[k + 1], cap * cap)
      const reached =
        wanted > square
          ? Math.min(wanted, change(k, square, true))
          : Math.max(wanted, change(k, square, false))
      square = Math.min(reached, safe[k + 1])
      speeds.push(Math.sqrt(square))
    }
    return speeds
  }
  const timeOf = (speeds: number[]): number =>
    gaps.reduce((sum, gap, k) => sum + (2 * gap) / (speeds[k] + speeds[k + 1]), 0)
  const fastest = speedsUnder(Infinity)
  if (timeOf(fastest) >= duration) return fastest
  const top = fastest.reduce((a, b) => Math.max(a, b))
  return speedsUnder(findLowest(0, top, (cap) => timeOf(speedsUnder(cap)) <= duration, 40))
}

/**
 * Times a path so that it ends at rest, and takes about `duration` or more. Each gap becomes two steps of
 * constant acceleration, which is the fewest that meet both the next value and the next speed.
 *
 * @param caution - Divides the accelerations and the squared speeds.
 */
export function timePath(path: JointPath, paces: readonly Pace[], duration: number, caution: number): Course {
  const { points, gaps } = path
  if (gaps.length === 0) return { steps: [], speeds: paces.map(() => [0]) }
  const tangents = findTangents(path)
  const along = findPathSpeeds(path, tangents, paces, duration, caution)
  const steps: number[] = []
  const speeds = paces.map((_, i) => [along[0] * tangents[0][i]])
  for (const [k, gap] of gaps.entries()) {
    const step = gap / (along[k] + along[k + 1])
    steps.push(step, step)
    for (let i = 0; i < paces.length; i++) {
      const [before, after] = [along[k] * tangents[k][i], along[k + 1] * tangents[k + 1][i]]
      speeds[i].push((points[k + 1][i] - points[k][i]) / step - (before + after) / 2, after)
    }
  }
  return { steps, speeds }
}
