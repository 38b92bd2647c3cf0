/** Turns the angles that a search finds into joint values: polished, within the limits, and nearest first. */
import type { Arm } from '../arms/arm.js'
import type { Chain } from '../arms/chain.js'
import type { Goal } from '../arms/goal.js'
import { evaluate, polish } from '../solving/descent.js'
import { solveArm } from '../solving/solve.js'
import { geometry } from './geometry.js'
import { accuracy } from './subproblems.js'

const TURN = 2 * Math.PI
/** A flaw that moves the tip by less than this needs no polish. */
const HARMLESS = 1e-10
/** A value that is this little past a limit may be on it, but for rounding. */
const LIMIT_SLACK = 1e-5
/** Solutions that are this near in every joint are one; the second holds at a singularity. */
const SAME = 1e-5
const SAME_FAMILY = 1e-2
const SAME_VALLEY = 0.2
/** An arm with a greater flaw has valleys in place of its families: curves along which the error is tiny. */
const VISIBLE_FLAW = 1e-6
const VALLEY_COST = 1e-9
const VALLEY_ROUNDS = 3

interface Search {
  readonly chain: Chain
  readonly goal: Goal
  readonly solutions: number[][]
  /** A solution has turned up at or near a singularity, where others like it may fit the limits better. */
  metFamily: boolean
}

const { lines } = geometry
/** Null between searches, so that it keeps no world alive. */
let underWay: Search | null = null
/** The squared distance of each listed solution from the current values. */
const distances: number[] = []
const unclamped = new Float64Array(6)

/** Takes each value to the turn nearest the current one, and returns whether all are within the limits. */
function takeNearestTurns({ values: current, min, max }: Arm, values: Float64Array): boolean {
  let isWithin = true
  for (let v = 0; v < 6; v++) {
    const value = values[v] + TURN * Math.floor((current[v] - values[v]) * (1 / TURN) + 0.5)
    if (!(value >= min[v] && value <= max[v])) isWithin = false
    values[v] = value
  }
  return isWithin
}

/** Adds whole turns to values that are more than `slack` past a limit, and returns how far the worst had to be clamped. */
function fitLimits({ min, max }: Arm, values: Float64Array, slack: number): number {
  let excess = 0
  for (let v = 0; v < 6; v++) {
    let value = unclamped[v]
    if (value > max[v] + slack) value -= TURN * Math.ceil((value - max[v] - slack) / TURN)
    else if (value < min[v] - slack) value += TURN * Math.ceil((min[v] - slack - value) / TURN)
    values[v] = Math.min(Math.max(value, min[v]), max[v])
    excess = Math.max(excess, Math.abs(values[v] - value))
  }
  return excess
}

/** Brings the values within the limits, if they can be there and still reach the goal. */
function enterLimits({ chain, goal }: Search): boolean {
  const { current } = chain.workspace
  unclamped.set(current.values)
  const excess = fitLimits(chain.arm, current.values, LIMIT_SLACK)
  if (excess === 0) return true
  if (!(excess <= LIMIT_SLACK)) return false
  evaluate(chain, goal, current)
  // If it was more than rounding, the joint may still have room for another turn.
  return current.size[1] <= goal.tolerance[0] || fitLimits(chain.arm, current.values, 0) === 0
}

/** Whether a polish has stopped near a solution, but short of what rounding allows. */
function isInValley({ chain: { arm, workspace }, goal: { position } }: Search): boolean {
  if (geometry.flaw < VISIBLE_FLAW || accuracy.freeAngles > 0) return false
  const rounding = 1e-13 * (1 + Math.hypot(position[0], position[1], position[2]) / arm.reach[0])
  const cost = workspace.current.size[0]
  return cost > rounding * rounding && cost < VALLEY_COST
}

/** Polishes the values, and returns whether they then reach the goal. */
function refine(search: Search): boolean {
  const { chain, goal } = search
  polish(chain, goal, accuracy.freeAngles > 0)
  // Full steps overshoot a valley's bends, so they alternate with damped ones, which settle on its floor.
  for (let round = 0; round < VALLEY_ROUNDS && isInValley(search); round++)
    polish(chain, goal, round % 2 === 0)
  return chain.workspace.current.size[1] <= goal.tolerance[0]
}

function isListed(search: Search): boolean {
  const { values } = search.chain.workspace.current
  const limit = accuracy.freeAngles > 0 ? SAME_FAMILY : isInValley(search) ? SAME_VALLEY : SAME
  for (const solution of search.solutions) {
    let v = 0
    for (; v < 6; v++) {
      const gap = solution[v] - values[v]
      if (Math.abs(gap - TURN * Math.round(gap / TURN)) > limit) break
    }
    if (v === 6) return true
  }
  return false
}

/** Puts a copy of `values` in its place, nearest first. */
function insertSolution(solutions: number[][], values: Float64Array, current: Float64Array): void {
  let distance = 0
  for (let v = 0; v < 6; v++) distance += (values[v] - current[v]) * (values[v] - current[v])
  const solution = [values[0], values[1], values[2], values[3], values[4], values[5]]
  let place = solutions.push(solution) - 1
  for (; place > 0 && distances[place - 1] > distance; place--) {
    solutions[place] = solutions[place - 1]
    distances[place] = distances[place - 1]
  }
  solutions[place] = solution
  distances[place] = distance
}

/** Lists the lines' present angles, if they make a solution within the limits. */
export function addSolution(): boolean {
  const search = underWay
  if (!search) return false
  const { chain, solutions } = search
  const { arm } = chain
  const { values } = chain.workspace.current
  const current = arm.values
  for (let i = 0; i < 6; i++) {
    const { joint, sense, angle } = lines[i]
    values[joint] = current[joint] + sense * angle
  }
  const doubtful = accuracy.doubtful || accuracy.flaw * Math.max(arm.reach[0], 1) > HARMLESS
  if (doubtful && !refine(search)) {
    accuracy.failures++
    return false
  }
  if (accuracy.doubtful) search.metFamily = true
  if (!takeNearestTurns(arm, values) && !enterLimits(search)) return false
  if (!(doubtful && isListed(search))) insertSolution(solutions, values, current)
  return true
}

/** Runs `solve`, which calls `addSolution` for each branch. If all of those narrowly fail, a descent has a try. */
export function collectSolutions(chain: Chain, goal: Goal, solve: () => void): number[][] {
  const solutions: number[][] = []
  const search = { chain, goal, solutions, metFamily: false }
  underWay = search
  solve()
  underWay = null
  if (
    solutions.length === 0 &&
    (search.metFamily || accuracy.failures > 0) &&
    solveArm(chain, goal).converged
  )
    solutions.push(Array.from(chain.arm.values))
  return solutions
}
