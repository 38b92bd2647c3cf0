import { difference, toTurn } from '#core/math/quaternion.js'
import { copy } from '#core/math/vector.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { type Arm, poseArm } from '../arms/arm.js'
import { type Chain, checkChain, type IkChain } from '../arms/chain.js'
import {
  AT_ONCE,
  applyJointWeights,
  createGoal,
  type Goal,
  type IkOptions,
  readOptions,
  readTarget,
} from '../arms/goal.js'
import { loadFiniteArm, storeValues } from '../arms/load-arm.js'
import { copyGuess, type IkResult } from '../arms/workspace.js'
import { BOLD, evaluate, HASTY, isSolved, measureGuess, PATIENT } from './descent.js'
import { prepareDescent } from './descent.kernels.js'
import {
  allowsRestarts,
  alwaysRestarts,
  DRIFT,
  isClearlyBetter,
  NEAR,
  NUDGE,
  searchBudgetOf,
} from './search-rules.js'

const TURN = 2 * Math.PI

const turn = new Float64Array(4)
const random = new Float64Array(1)
const state = new Int32Array(1)

/** Puts the next number in [0, 1) in `random[0]`: a counter, scrambled by a hash. */
function draw(): void {
  state[0] += 0x9e3779b9
  let bits = Math.imul(state[0] ^ (state[0] >>> 16), 0x85ebca6b)
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35)
  random[0] = ((bits ^ (bits >>> 16)) >>> 8) / 2 ** 24
}

/** Anywhere within the limits. A range that is wider than a turn is cut to one, whatever the start. */
function scatter({ arm, workspace: { current, units } }: Chain): void {
  for (let v = 0; v < units.length; v++) {
    const width = Math.min(arm.max[v] - arm.min[v], TURN * units[v])
    const low = Math.min(Math.max(-width / 2, arm.min[v]), arm.max[v] - width)
    draw()
    current.values[v] = low + random[0] * width
  }
}

/** Off a singular pose, where the error has no slope to follow. `side` is 1 or −1. */
function nudge({ arm, workspace: { current, best, units } }: Chain, goal: Goal, side: number): void {
  state[0] = goal.seed
  for (let v = 0; v < units.length; v++) {
    draw()
    const step = side * NUDGE * units[v] * (random[0] < 0.5 ? random[0] - 1 : random[0])
    current.values[v] = Math.min(Math.max(best.values[v] + step, arm.min[v]), arm.max[v])
  }
}

function keepIfBetter({ workspace: { current, best } }: Chain, goal: Goal, settled: boolean): void {
  if (isSolved(current, goal) || isClearlyBetter(current, best, settled)) copyGuess(best, current)
}

/** Takes whole turns off the way from the start to the result, where the limits allow. True if it took any. */
function unwind({ arm, workspace: { best } }: Chain): boolean {
  let changed = false
  for (let v = 0; v < best.values.length; v++) {
    if (!arm.periodic[v]) continue
    let value = best.values[v] + TURN * Math.round((arm.values[v] - best.values[v]) / TURN)
    if (value > arm.max[v]) value -= TURN
    if (value < arm.min[v]) value += TURN
    if (!(value >= arm.min[v] && value <= arm.max[v] && Math.abs(value - best.values[v]) > 1)) continue
    best.values[v] = value
    changed = true
  }
  return changed
}

function search(chain: Chain, goal: Goal): void {
  const { current, best, result } = chain.workspace
  const descend = prepareDescent(chain, goal)
  const startError = Math.sqrt(best.size[0])
  const { restarts } = goal
  const budget = searchBudgetOf(goal.maxIterations)
  const nearBudget = restarts === AT_ONCE ? 0 : budget
  copyGuess(current, best)
  descend(startError < NEAR ? PATIENT : HASTY, chain, goal, nearBudget >> 1)
  copyGuess(best, current)

  // An arm that was in its best pose a moment ago cannot gain more than its target has moved.
  const gain = startError - Math.sqrt(best.size[0])
  const settled = gain < NEAR
  const tracking = startError < NEAR && gain < DRIFT
  for (let side = 1; settled && side >= -1 && !isSolved(best, goal); side -= 2) {
    nudge(chain, goal, side)
    descend(PATIENT, chain, goal, Math.min(nearBudget, result.iterations + 100))
    keepIfBetter(chain, goal, false)
  }

  const mayRestart = allowsRestarts(restarts, tracking, settled)
  state[0] = goal.seed
  while (mayRestart && result.iterations < budget && !(best.size[1] <= goal.tolerance[0])) {
    scatter(chain)
    descend(BOLD, chain, goal, budget)
    keepIfBetter(chain, goal, settled && !alwaysRestarts(restarts))
  }
  unwind(chain)
  // A turn taken off can free a joint from its limit, and then there is more to gain.
  for (let freed = true; freed && !isSolved(best, goal); freed = unwind(chain)) {
    copyGuess(current, best)
    descend(PATIENT, chain, goal, goal.maxIterations)
    copyGuess(best, current)
  }
}

/**
 * Counts no more of a slide's travel as reach than this target can call for. So endless slides, and
 * limits that stand for none, work alike in any unit of length.
 */
function fitReach({ reach, linkLength, slideRate, min, max, start, position }: Arm, goal: Goal): void {
  let toTarget = 0
  let toTip = 0
  for (let i = 0; i < 3; i++) {
    toTarget += (goal.position[i] - start[12 + i]) ** 2
    toTip += (position[i] - start[12 + i]) ** 2
  }
  const needed = Math.max(linkLength[0] + Math.sqrt(toTarget), NEAR * Math.sqrt(toTip))
  let length = linkLength[0]
  for (let v = 0; v < slideRate.length; v++)
    if (slideRate[v] > 0) length += Math.min((slideRate[v] * (max[v] - min[v])) / 2, needed)
  if (length > 1e-9 && length < Infinity) reach[0] = length
}

function loadStrides({ arm, workspace: { units, strides } }: Chain, goal: Goal): void {
  for (let v = 0; v < units.length; v++)
    strides[v] = units[v] = arm.slideRate[v] > 0 ? arm.reach[0] / arm.slideRate[v] : 1
  applyJointWeights(strides, units.length, goal)
}

function solvePosedArm(chain: Chain, goal: Goal): IkResult {
  const { arm } = chain
  const { best, units, result } = chain.workspace
  const reach = arm.reach[0]
  fitReach(arm, goal)
  loadStrides(chain, goal)
  result.iterations = 0
  copy(best.values, arm.values, units.length)
  measureGuess(chain, goal, best)
  const startCost = best.size[0]
  if (units.length > 0 && Number.isFinite(startCost) && best.size[1] > goal.tolerance[0]) {
    search(chain, goal)
    // An unreachable target would otherwise let the arm creep by a hair on every call.
    if (best.size[1] <= goal.tolerance[0] || best.size[0] < startCost * (1 - 1e-6))
      copy(arm.values, best.values, units.length)
    else copy(best.values, arm.values, units.length)
    evaluate(chain, goal, best)
  }
  arm.reach[0] = reach
  const { position } = goal
  result.converged = best.size[1] <= goal.tolerance[0]
  result.positionError = Math.sqrt(
    (position[0] - arm.position[0]) ** 2 +
      (position[1] - arm.position[1]) ** 2 +
      (position[2] - arm.position[2]) ** 2,
  )
  result.rotationError = toTurn(turn, difference(turn, arm.orientation, goal.rotation))[3]
  return result
}

/** Solves from `arm.values` of a loaded arm, and leaves the answer there. */
export function solveArm(chain: Chain, goal: Goal): IkResult {
  poseArm(chain.arm, chain.arm.values)
  return solvePosedArm(chain, goal)
}

const goal = /* @__PURE__ */ createGoal()

/**
 * Moves a chain's joints, within their limits, so that its tip has the position and the rotation of
 * a world matrix, or comes as near as it can. It starts from the current values, works in double
 * precision, and writes `Joint.value`. The same input always gives the same output.
 *
 * @returns The chain's own result object, which the next solve overwrites.
 * @throws RangeError if the target is not finite, or an option is not valid.
 * @throws Error if the chain's entities are gone or rearranged, or hold a NaN.
 */
export function solveIk(chain: IkChain, targetWorldMatrix: ReadonlyNumbers, options?: IkOptions): IkResult {
  const checked = checkChain(chain)
  const arm = loadFiniteArm(checked)
  readTarget(readOptions(goal, options), arm, 'targetWorldMatrix', targetWorldMatrix)
  const result = solvePosedArm(checked, goal)
  storeValues(checked, arm.values)
  return result
}
