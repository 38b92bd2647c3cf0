/** Other solutions for a tracked arm, when following the slope of its error is not enough. */

import type { Chain } from '../arms/chain.js'
import { ALWAYS, createGoal, ON_JUMPS, readOptions } from '../arms/goal.js'
import { loadArm } from '../arms/load-arm.js'
import { tipOf } from '../driven/driven-chains.js'
import { solveArm } from '../solving/solve.js'
import { descendInBox } from './bounded-descent.js'
import { COST, error, goal, measureError, type Pursuit, SIZE } from './pursuit.js'
import { loadTargetGoal } from './target-goal.js'

/** How far from the stuck pose a probe may end, in radians: enough to bend a knee the other way, and too little to flip. */
const PROBE_RANGE = 1.2
const PROBE_ITERATIONS = 20
const RECOVERY_ITERATIONS = 400

const searchGoal = /* @__PURE__ */ createGoal()
const stuckCost = new Float64Array(1)

/** Makes `other`, which was measured last, the aim if it is solved or has half the error. */
function adoptIfBetter(pursuit: Pursuit): boolean {
  const isBetter = error[SIZE] <= goal.tolerance[0] || error[COST] < 0.25 * stuckCost[0]
  if (isBetter) pursuit.aim.set(pursuit.other)
  else measureError(pursuit, pursuit.aim)
  return isBetter
}

/**
 * Descends again from beside the aim: well away from the limits that it is at, and off a straight pose, where the
 * error has no slope. The first attempt bends each joint to the side on which it has more room.
 */
export function probeNearby(pursuit: Pursuit, attempt: number): boolean {
  const { aim, other, units, min, max, low, high } = pursuit
  stuckCost[0] = error[COST]
  for (let v = 0; v < aim.length; v++) {
    const above = max[v] - aim[v]
    const below = aim[v] - min[v]
    const bits = attempt === 1 ? 0 : Math.imul(Math.imul(attempt, 0x9e3779b9) ^ (v + 1), 0x85ebca6b) >>> 29
    const isAtLimit = Math.min(above, below) < 0.1 * units[v]
    const size = isAtLimit ? 0.6 - 0.15 * (bits & 3) + (bits & 4 ? 0.4 : 0) : bits & 4 ? -0.15 : 0.15
    low[v] = Math.max(aim[v] - PROBE_RANGE * units[v], min[v])
    high[v] = Math.min(aim[v] + PROBE_RANGE * units[v], max[v])
    other[v] = Math.min(Math.max(aim[v] + (above < below ? -size : size) * units[v], low[v]), high[v])
  }
  measureError(pursuit, other)
  descendInBox(pursuit, other, PROBE_ITERATIONS)
  return adoptIfBetter(pursuit)
}

/** Runs the solver of `solveIk` from the joints' values, and measures its answer in `other`. */
function search(chain: Chain, pursuit: Pursuit): void {
  loadTargetGoal(searchGoal, chain.scene, tipOf(chain))
  const arm = loadArm(chain)
  solveArm(chain, searchGoal)
  for (let v = 0; v < pursuit.other.length; v++) pursuit.other[v] = arm.values[v]
  measureError(pursuit, pursuit.other)
}

/** Looks anywhere within the limits. Each attempt tries other starts. */
export function searchEverywhere(chain: Chain, pursuit: Pursuit, attempt: number): boolean {
  stuckCost[0] = error[COST]
  readOptions(searchGoal).restarts = ALWAYS
  searchGoal.maxIterations = RECOVERY_ITERATIONS
  searchGoal.seed = attempt
  search(chain, pursuit)
  return adoptIfBetter(pursuit)
}

/** Solves afresh for a target that has jumped. Only the tracker's own descent knows joint weights, so with those it goes first. */
export function solveJump(chain: Chain, pursuit: Pursuit, isWeighted: boolean): void {
  const { aim, values, low, high } = pursuit
  if (isWeighted) {
    aim.set(values)
    low.set(pursuit.min)
    high.set(pursuit.max)
    measureError(pursuit, aim)
    descendInBox(pursuit, aim, 100)
    if (error[SIZE] <= goal.tolerance[0]) return
  }
  readOptions(searchGoal).restarts = ON_JUMPS
  search(chain, pursuit)
  aim.set(pursuit.other)
}
