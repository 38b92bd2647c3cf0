/**
 * One update of an IK target. The tracker keeps a solution, the aim, on the target, and the joints follow the aim
 * as fast as their limits allow. See docs/tracking.md.
 */

import type { Chain } from '../arms/chain.js'
import { storeValues } from '../arms/load-arm.js'
import { tipOf } from '../driven/driven-chains.js'
import { descendInBox } from './bounded-descent.js'
import type { IkTargetColumns, IkTrackingColumns } from './columns.js'
import { probeNearby, searchEverywhere, solveJump } from './detours.js'
import { compareGap, gapChange, keepGap, loadGap, NO_MOVE } from './gap.js'
import { pullToPosture } from './posture.js'
import { isProbeDue } from './probe.js'
import {
  COST,
  DISTANCE,
  error,
  goal,
  lengths,
  loadPursuit,
  measureError,
  offset,
  type Pursuit,
  REACH,
  SIZE,
  STAND,
  turn,
  turnQuaternion,
} from './pursuit.js'
import { jointList, limitStep, loadBounds, MAX_STEP } from './step-limits.js'
import { ikTargetColumns, loadTargetGoal } from './target-goal.js'
import { ikTrackingFeature } from './tracking.js'

/** Moves of the target, as shares of the reach or in radians. A small one is twice what the manual promises. */
const SMALL_MOVE = 0.02
const JUMP = 0.08
/** The aim turns by at most this many radians for each share of error, so that noise does not spin a straight wrist. */
const STEP_PER_ERROR = 100
const SHORTEST_BOUND = 0.04
/** A slide gets this share of a turning joint's bound, in units of the reach. */
const SLIDE_SHARE = 0.25
const ITERATIONS = 12
const ITERATIONS_FOR_LARGER_MOVES = 60
/** The seconds between two searches of `recover`. */
const RECOVERY_PERIOD = 0.1

const move = new Float64Array(1)

/** How far the target has moved against the aim's tip since the last update, whether it, the base or a link did. */
function measureMove(IkTracking: IkTrackingColumns, tip: number): void {
  loadGap(offset, turnQuaternion, goal.weights)
  compareGap(IkTracking, tip, goal.weights)
  const size = lengths[REACH] + Math.min(lengths[STAND], lengths[REACH] / 2)
  move[0] = Math.max(gapChange[0] / size, gapChange[1])
}

/** Moves the aim down the slope of its error, and says whether it ran into this update's bound on a step. */
function followSlope(pursuit: Pursuit): boolean {
  const { aim, units, low, high, min, max } = pursuit
  const bound =
    Math.min(Math.max(STEP_PER_ERROR * Math.sqrt(error[COST]), SHORTEST_BOUND), 0.999 * MAX_STEP) *
    Math.max(1, move[0] / SMALL_MOVE)
  for (let v = 0; v < aim.length; v++) {
    const step = units[v] === 1 ? bound : SLIDE_SHARE * bound * units[v]
    low[v] = Math.max(aim[v] - step, min[v])
    high[v] = Math.min(aim[v] + step, max[v])
  }
  if (error[SIZE] <= goal.tolerance[0]) return false
  descendInBox(pursuit, aim, move[0] > SMALL_MOVE ? ITERATIONS_FOR_LARGER_MOVES : ITERATIONS)
  for (let v = 0; v < aim.length; v++)
    if ((aim[v] <= low[v] && low[v] > min[v]) || (aim[v] >= high[v] && high[v] < max[v])) return true
  return false
}

/** Counts an update in which the aim is stuck, looks for a way out when one is due, and says whether it found one. */
function tryDetours(chain: Chain, pursuit: Pursuit, IkTracking: IkTrackingColumns, dt: number): boolean {
  const tip = tipOf(chain)
  const updates = ++IkTracking.stuckUpdates[tip]
  IkTracking.stuckTime[tip] += dt
  if (isProbeDue(updates) && probeNearby(pursuit, updates)) return true
  if (!IkTracking.recover[tip] || IkTracking.stuckTime[tip] < RECOVERY_PERIOD) return false
  IkTracking.stuckTime[tip] = 0
  return searchEverywhere(chain, pursuit, updates)
}

/** Moves the aim for a target that has not jumped, and says whether it took a detour. */
function advanceAim(chain: Chain, pursuit: Pursuit, IkTracking: IkTrackingColumns, dt: number): boolean {
  const { scene, variables } = chain
  const tip = tipOf(chain)
  const isHeldBack = followSlope(pursuit)
  if (error[SIZE] > goal.tolerance[0] && lengths[DISTANCE] <= lengths[REACH])
    return !isHeldBack && tryDetours(chain, pursuit, IkTracking, dt)
  IkTracking.stuckUpdates[tip] = IkTracking.stuckTime[tip] = 0
  const posture = IkTracking.posture[tip]
  if (posture.length === variables.length && dt > 0 && error[SIZE] <= goal.tolerance[0]) {
    const bounds = IkTracking.speedLimits[tip] ? loadBounds(scene, variables) : null
    pullToPosture(pursuit, posture, jointList(IkTracking.velocities, tip, variables.length), bounds, dt)
  }
  return false
}

/** Moves the joints towards the aim, which then holds the values that they reach. */
function moveJoints(chain: Chain, { values, aim }: Pursuit, isSmallMove: boolean, dt: number): void {
  limitStep(chain.scene, tipOf(chain), chain.variables, values, aim, isSmallMove, dt)
  storeValues(chain, aim)
}

/** Without a target to follow, the joints stop as soon as their limits allow. */
function halt(chain: Chain, pursuit: Pursuit, lags: number[], dt: number): void {
  const { values, aim } = pursuit
  for (let v = 0; v < aim.length; v++) {
    if (!Number.isFinite(values[v])) return
    aim[v] = values[v]
    lags[v] = 0
  }
  moveJoints(chain, pursuit, true, dt)
}

function report(IkTarget: IkTargetColumns, tip: number): void {
  IkTarget.converged[tip] = error[SIZE] <= goal.tolerance[0] && error[COST] < Infinity ? 1 : 0
  IkTarget.positionError[tip] = Math.sqrt(
    offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2],
  )
  IkTarget.rotationError[tip] = Math.sqrt(turn[0] * turn[0] + turn[1] * turn[1] + turn[2] * turn[2])
}

function isLagging(lags: readonly number[]): boolean {
  for (let v = 0; v < lags.length; v++) if (lags[v] !== 0) return true
  return false
}

/** One update of an IK target that shares no joint. */
export function trackChain(chain: Chain, dt: number): void {
  const { scene } = chain
  const { IkTarget } = ikTargetColumns(scene)
  const { IkTracking } = ikTrackingFeature(scene)
  const tip = tipOf(chain)
  const hasTarget = loadTargetGoal(goal, scene, tip)
  const pursuit = loadPursuit(chain, IkTracking.jointWeights[tip])
  const { values, aim, min, max } = pursuit
  const lags = jointList(IkTracking.lags, tip, aim.length)
  for (let v = 0; v < aim.length; v++) aim[v] = Math.min(Math.max(values[v] + lags[v], min[v]), max[v])
  measureError(pursuit, aim)
  if (!hasTarget || !(error[COST] < Infinity)) {
    if (hasTarget) report(IkTarget, tip)
    IkTarget.converged[tip] = 0
    halt(chain, pursuit, lags, dt)
    return
  }
  measureMove(IkTracking, tip)
  const hasLimits = IkTracking.speedLimits[tip] !== 0
  // With no time to move in, or nothing new to move for, an update only reports.
  if (dt === 0 && (hasLimits || move[0] < NO_MOVE)) {
    if (isLagging(lags)) measureError(pursuit, values)
    report(IkTarget, tip)
    return
  }
  const hasJumped = move[0] > JUMP
  let isSmallMove = move[0] <= SMALL_MOVE
  if (hasJumped) {
    solveJump(chain, pursuit, IkTracking.jointWeights[tip].length === aim.length)
    IkTracking.stuckUpdates[tip] = IkTracking.stuckTime[tip] = 0
  } else if ((advanceAim(chain, pursuit, IkTracking, dt) || isLagging(lags)) && !hasLimits) isSmallMove = true
  loadGap(offset, turnQuaternion, goal.weights)
  keepGap(IkTracking, tip)
  moveJoints(chain, pursuit, isSmallMove, dt)
  if (isLagging(lags)) measureError(pursuit, aim)
  report(IkTarget, tip)
}
