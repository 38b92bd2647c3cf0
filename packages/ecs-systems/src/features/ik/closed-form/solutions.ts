import type { ReadonlyNumbers } from '#core/types.js'
import type { Arm } from '../arm.js'
import { type Chain, checkChain, type IkChain } from '../chain.js'
import { evaluate, polish } from '../descent.js'
import { createGoal, readOptions, readTarget } from '../goal.js'
import { loadFiniteArm } from '../load-arm.js'
import { createGeometry, loadGeometry } from './geometry.js'
import { solveParallelAxes } from './parallel-axes.js'
import { solveSphericalWrist } from './spherical-wrist.js'
import { accuracy } from './subproblems.js'

const TURN = 2 * Math.PI
/** In length units and in radians. */
const TOLERANCE = 9e-8
/** A flaw that moves the tip by less than this needs no polish. */
const HARMLESS = 1e-10
/** A value that is this little past a limit may be on it, but for rounding. */
const LIMIT_SLACK = 1e-5
/** Solutions that are this near in every joint are one; the second holds at a singularity. */
const SAME = 1e-5
const SAME_FAMILY = 1e-2

const goal = /* @__PURE__ */ createGoal()
const geometry = /* @__PURE__ */ createGeometry()
/** The squared distance of each listed solution from the current values. */
const distances: number[] = []

/** Takes each value to its nearest turn within the limits, and returns how far the worst had to be clamped. */
function fitLimits({ values: current, min, max }: Arm, values: Float64Array): number {
  let excess = 0
  for (let v = 0; v < 6; v++) {
    let value = values[v]
    if (Math.abs(current[v] - value) > Math.PI) value += TURN * Math.round((current[v] - value) / TURN)
    if (value > max[v] + LIMIT_SLACK) value -= TURN
    else if (value < min[v] - LIMIT_SLACK) value += TURN
    values[v] = Math.min(Math.max(value, min[v]), max[v])
    excess = Math.max(excess, Math.abs(values[v] - value))
  }
  return excess
}

function isListed(solutions: readonly number[][], values: Float64Array): boolean {
  const limit = accuracy.freeAngles > 0 ? SAME_FAMILY : SAME
  for (const solution of solutions) {
    let v = 0
    for (; v < 6; v++) {
      const gap = solution[v] - values[v]
      if (Math.abs(gap - TURN * Math.round(gap / TURN)) > limit) break
    }
    if (v === 6) return true
  }
  return false
}

/** Lists the lines' present angles, if they make a solution within the limits. */
function addSolution(solutions: number[][], chain: Chain): boolean {
  const { arm, workspace } = chain
  const { values, size } = workspace.current
  for (const { joint, angle } of geometry.lines)
    values[joint] = arm.values[joint] + angle * arm.joints[joint].gear[0]
  const doubtful = accuracy.doubtful || accuracy.flaw * Math.max(arm.reach[0], 1) > HARMLESS
  if (doubtful) polish(chain, goal, accuracy.freeAngles > 0)
  const excess = fitLimits(arm, values)
  if (!(excess <= LIMIT_SLACK)) return false
  if (excess > 0) evaluate(chain, goal, workspace.current)
  if ((doubtful || excess > 0) && !(size[1] <= goal.tolerance[0])) return false
  if (!(doubtful && isListed(solutions, values))) insertSolution(solutions, values, arm.values)
  return true
}

/** Puts a copy of `values` in its place, nearest first. */
function insertSolution(solutions: number[][], values: Float64Array, current: Float64Array): void {
  let distance = 0
  for (let v = 0; v < 6; v++) distance += (values[v] - current[v]) * (values[v] - current[v])
  let place = solutions.length
  for (; place > 0 && distances[place - 1] > distance; place--) {
    solutions[place] = solutions[place - 1]
    distances[place] = distances[place - 1]
  }
  solutions[place] = [values[0], values[1], values[2], values[3], values[4], values[5]]
  distances[place] = distance
}

/**
 * Every way for a six-joint arm to put its tip on a world matrix, in closed form. The arm needs three
 * neighbouring axes that meet, as in a spherical wrist, or that are parallel, as in a UR5. Nothing moves.
 *
 * @returns New arrays of values for `chain.joints`: one for each branch within the limits, at the turn
 * nearest the current values, and the nearest branch first. At a singularity one stands for its whole
 * family. The list is empty if the target is out of reach.
 * @throws RangeError if the target is not finite, or is mirrored while the tip is not.
 * @throws Error if the arm is of another kind, or its entities are gone or rearranged, or hold a NaN.
 */
export function findIkSolutions(chain: IkChain, targetWorldMatrix: ReadonlyNumbers): ReadonlyNumbers[] {
  const checked = checkChain(chain)
  const arm = loadFiniteArm(checked)
  readTarget(readOptions(goal), arm, 'targetWorldMatrix', targetWorldMatrix)
  const fault = loadGeometry(geometry, arm, goal)
  if (fault)
    throw new Error(
      `The chain from entity ${chain.base} to entity ${chain.tip} has no closed form, because ${fault}. Use solveIk().`,
    )
  // Far from the origin, rounding alone is more than the tolerance.
  const extent = arm.reach[0] + Math.abs(arm.start[12]) + Math.abs(arm.start[13]) + Math.abs(arm.start[14])
  goal.tolerance[0] = Math.max(TOLERANCE, 1e-14 * extent)
  accuracy.flaw = geometry.flaw
  accuracy.doubtful = false
  accuracy.freeAngles = 0
  const solutions: number[][] = []
  const solve = geometry.spherical ? solveSphericalWrist : solveParallelAxes
  solve(geometry, () => addSolution(solutions, checked))
  return solutions
}
