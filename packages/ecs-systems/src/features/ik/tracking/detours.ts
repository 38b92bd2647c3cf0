/** Other solutions for a tracked arm, when following the slope of its error is not enough. */

import type { Chain } from '../arms/chain.js'
import { AT_ONCE, createGoal, ON_JUMPS, readOptions } from '../arms/goal.js'
import { loadArm } from '../arms/load-arm.js'
import { tipOf } from '../driven/driven-chains.js'
import { solveArm } from '../solving/solve.js'
import { descendInBox } from './bounded-descent.js'
import { boundProbe, displace } from './probe.js'
import { COST, error, goal, measureError, type Pursuit, SIZE } from './pursuit.js'
import { loadTargetGoal } from './target-goal.js'

const PROBE_ITERATIONS = 20
const RECOVERY_ITERATIONS = 400

const searchGoal = /* @__PURE__ */ createGoal()
const stuckCost = new Float64Array(1)
const adoptedCost = new Float64Array(1)

/** Makes `other` the aim, but for the joints that gained nothing by moving, such as the wrist for a position. */
function adopt(pursuit: Pursuit): void {
  const { aim, other } = pursuit
  adoptedCost[0] = error[COST]
  for (let v = 0; v < aim.length; v++) {
    const value = other[v]
    other[v] = aim[v]
    measureError(pursuit, other)
    if (!(error[SIZE] <= goal.tolerance[0] || error[COST] <= adoptedCost[0] * (1 + 1e-6))) other[v] = value
  }
  aim.set(other)
}

/** Adopts `other`, which was measured last, if it is solved or has half the error. It leaves the aim measured. */
function adoptIfBetter(pursuit: Pursuit): boolean {
  const isBetter = error[SIZE] <= goal.tolerance[0] || error[COST] < 0.25 * stuckCost[0]
  if (isBetter) adopt(pursuit)
  measureError(pursuit, pursuit.aim)
  return isBetter
}

/** Descends again from beside the aim. */
export function probeNearby(pursuit: Pursuit, attempt: number): boolean {
  const { aim, other, low, high } = pursuit
  stuckCost[0] = error[COST]
  boundProbe(low, high, aim, pursuit)
  other.set(aim)
  for (let v = 0; v < aim.length; v++) displace(other, v, pursuit, attempt)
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
  readOptions(searchGoal).restarts = AT_ONCE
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
