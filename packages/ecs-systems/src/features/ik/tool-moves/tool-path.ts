/** The path of a tool move, and the joint values along it. */
import { slide } from '#core/math/arc.js'
import { followScrew } from '#core/math/screw.js'
import type { Pace } from '../../joints/pace.js'
import type { Chain } from '../arms/chain.js'
import { createGoal } from '../arms/goal.js'
import { solveArm } from '../solving/solve.js'

/** An eased move is tried out, and followed, in steps of no more than one part in this many. */
export const STEPS = 200
const TOLERANCE = 1e-6
/** Covers a joint speed that peaks between two of those steps. */
const SPEED_MARGIN = 1.02
/** A planned move's points are about this many radians apart, and at most this share of the path. */
const SPACING = 0.01
const LONGEST_STRIDE = 1 / 32
/** Between points that are nearer than this, the solver's tolerance would pass for a bend. */
const LEAST_SPACING = 2e-4

/** The caller sets its weights. */
export const pathGoal = /* @__PURE__ */ createGoal()
/** One number: the share of the path that `solveAlong` solves for. */
export const share = new Float64Array(1)

const endPosition = new Float64Array(3)
const endRotation = new Float64Array(4)

/** Solves a loaded arm for the point `share[0]` of the path. */
export function solveAlong(chain: Chain, poses: readonly number[], screw: number): boolean {
  const { position, rotation } = pathGoal
  for (let i = 0; i < 4; i++) {
    rotation[i] = poses[3 + i]
    endRotation[i] = poses[10 + i]
  }
  for (let i = 0; i < 3; i++) {
    endPosition[i] = poses[7 + i]
    position[i] = screw ? poses[i] : poses[i] + share[0] * (endPosition[i] - poses[i])
  }
  pathGoal.tolerance[0] = TOLERANCE
  if (screw) followScrew(rotation, position, endRotation, endPosition, share)
  else slide(rotation, endRotation, share)
  return solveArm(chain, pathGoal).converged
}

function cannotFollow(reason: string): RangeError {
  return new RangeError(
    `The tool cannot follow this path: ${reason} ${Math.round(100 * share[0])}% of the way along.`,
  )
}

const OUT_OF_REACH = "it leaves the arm's reach or limits"

/**
 * Tries out an eased move on a loaded arm, and returns the least duration that keeps the joints within their
 * speeds. That is NaN if the speeds change too sharply for the steps to show their peak, as near a singularity.
 */
export function timeEasedPath(
  chain: Chain,
  paces: readonly Pace[],
  poses: readonly number[],
  screw: number,
  smooth: number,
  duration: number,
): number {
  const { values } = chain.arm
  // By joint and step, the duration at which that step is at the top speed.
  const needs = paces.map((): number[] => [])
  for (let step = 1; step <= STEPS; step++) {
    const t = step / STEPS
    const before = values.slice()
    share[0] = smooth ? t * t * (3 - 2 * t) : t
    if (!solveAlong(chain, poses, screw)) throw cannotFollow(OUT_OF_REACH)
    for (const [i, { topSpeed }] of paces.entries())
      needs[i].push((STEPS * (values[i] - before[i])) / topSpeed)
  }
  const time = Math.max(duration, ...needs.map((list) => SPEED_MARGIN * Math.max(...list.map(Math.abs))))
  for (const [i, list] of needs.entries()) {
    const noise = (STEPS * 10 * TOLERANCE) / paces[i].topSpeed
    for (let k = 1; k < STEPS - 1; k++) {
      if (Math.abs(list[k - 1] - 2 * list[k] + list[k + 1]) > (SPEED_MARGIN - 1) * time + noise)
        return Number.NaN
    }
    const atEnds = [3 * list[0] - list[1], 3 * list[STEPS - 1] - list[STEPS - 2]]
    if (atEnds.some((twice) => Math.abs(twice) / 2 > time + noise)) return Number.NaN
  }
  return time
}

/** Joint values along a path, and the distance in joint space from each to the next. */
export interface JointPath {
  readonly points: Float64Array[]
  readonly gaps: number[]
}

/** Follows the path with a loaded arm, in strides that shorten where the joints move fast. */
export function traceJointPath(chain: Chain, poses: readonly number[], screw: number): JointPath {
  const { values, slideRate, reach } = chain.arm
  function gapBetween(from: Float64Array, to: Float64Array): number {
    let sum = 0
    for (let i = 0; i < from.length; i++)
      sum += ((to[i] - from[i]) * (slideRate[i] > 0 ? slideRate[i] / reach[0] : 1)) ** 2
    return Math.sqrt(sum)
  }
  const points = [values.slice()]
  let before = points[0]
  for (let done = 0, stride = LONGEST_STRIDE; done < 1; ) {
    const left = 1 - done
    share[0] = left <= stride ? 1 : done + Math.min(stride, left / 2)
    const converged = solveAlong(chain, poses, screw)
    const gap = gapBetween(before, values)
    const taken = share[0] - done
    if (!converged || gap > 2 * SPACING) {
      if (taken < (converged ? 1e-10 : 1e-5))
        throw cannotFollow(converged ? 'the joints would have to jump, at a singularity' : OUT_OF_REACH)
      values.set(before)
      stride = taken * (converged ? Math.max(SPACING / gap, 0.1) : 0.25)
      continue
    }
    done = share[0]
    stride = Math.min(1.5 * taken, (taken * SPACING) / gap, LONGEST_STRIDE)
    before = values.slice()
    const isApart = gapBetween(points[points.length - 1], before) > LEAST_SPACING
    if (done === 1 && !isApart && points.length > 1) points.pop()
    if (isApart || (done === 1 && gapBetween(points[points.length - 1], before) > 0)) points.push(before)
  }
  // The joints need a point at which to turn from speeding up to braking.
  if (points.length === 2)
    points.splice(
      1,
      0,
      points[0].map((value, i) => (value + before[i]) / 2),
    )
  return { points, gaps: points.slice(1).map((point, k) => gapBetween(points[k], point)) }
}
