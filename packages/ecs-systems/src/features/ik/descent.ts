/** Damped least squares from one starting point, within the joint limits. */
import { difference, log, rotateBack } from '#core/math/quaternion.js'
import { velocityToRate } from '#core/math/tangent.js'
import { differentiate, poseArm } from './arm.js'
import type { Chain } from './chain.js'
import type { Goal } from './goal.js'
import { copyGuess, type Guess } from './workspace.js'

/** A radian counts as much as this share of the arm's reach. */
const ROTATION_SCALE = 0.3
/** Stopping well inside the tolerance leaves room for the rounding of single-precision matrices. */
const MARGIN = 0.25

const turn = new Float64Array(4)
const column = new Float64Array(3)
const system = new Float64Array(36)
const solution = new Float64Array(6)
const damping = new Float64Array(1)

/** Poses the arm at a guess, and measures its error. The rotation's is in the tool's axes. */
export function evaluate({ arm }: Chain, goal: Goal, { values, error, size }: Guess): void {
  const { weights } = goal
  poseArm(arm, values)
  log(turn, difference(turn, arm.orientation, goal.rotation))
  let cost = 0
  let distance = 0
  let angle = 0
  for (let i = 0; i < 3; i++) {
    const offset = goal.position[i] - arm.position[i]
    error[i] = (offset * weights[i]) / arm.reach[0]
    error[3 + i] = turn[i] * weights[3 + i] * ROTATION_SCALE
    cost += error[i] * error[i] + error[3 + i] * error[3 + i]
    if (weights[i] > 0) distance += offset * offset
    if (weights[3 + i] > 0) angle += turn[i] * turn[i]
  }
  size[0] = cost
  size[1] = Math.sqrt(Math.max(distance, angle))
}

/** Weighs the Jacobian of the guess just evaluated, and blanks each joint that presses against a limit. */
function linearize({ arm, workspace }: Chain, { weights }: Goal): void {
  const { values, error } = workspace.current
  const jacobian = differentiate(arm)
  // With even weights the plain angular velocity already gives the exact gradient.
  const uneven = weights[3] !== weights[4] || weights[4] !== weights[5]
  for (let i = 0; i < 3; i++) turn[i] = -turn[i]
  for (let v = 0; v < values.length; v++) {
    for (let i = 0; i < 3; i++) column[i] = jacobian[6 * v + 3 + i]
    rotateBack(column, arm.orientation, column)
    if (uneven) velocityToRate(column, turn, column)
    let pull = 0
    for (let i = 0; i < 3; i++) {
      jacobian[6 * v + i] *= (workspace.units[v] * weights[i]) / arm.reach[0]
      jacobian[6 * v + 3 + i] = column[i] * workspace.units[v] * weights[3 + i] * ROTATION_SCALE
      pull += jacobian[6 * v + i] * error[i] + jacobian[6 * v + 3 + i] * error[3 + i]
    }
    if (pull > 0 ? values[v] >= arm.max[v] : values[v] <= arm.min[v])
      for (let i = 0; i < 6; i++) jacobian[6 * v + i] = 0
  }
}

/** Solves `(J·Jᵀ + damping·I)·solution = error` by Cholesky's method. */
function solveDamped(jacobian: Float64Array, error: Float64Array): void {
  for (let i = 0; i < 6; i++) {
    let rest = error[i]
    for (let j = 0; j <= i; j++) {
      let sum = i === j ? damping[0] : 0
      for (let v = 0; v < jacobian.length; v += 6) sum += jacobian[v + i] * jacobian[v + j]
      for (let k = 0; k < j; k++) sum -= system[6 * i + k] * system[6 * j + k]
      system[6 * i + j] = i === j ? 1 / Math.sqrt(Math.max(sum, damping[0])) : sum * system[7 * j]
      if (j < i) rest -= system[6 * i + j] * solution[j]
    }
    solution[i] = rest * system[7 * i]
  }
  for (let i = 5; i >= 0; i--) {
    for (let j = i + 1; j < 6; j++) solution[i] -= system[6 * j + i] * solution[j]
    solution[i] *= system[7 * i]
  }
}

function propose({ arm, workspace }: Chain): void {
  const { current, trial, units } = workspace
  const { jacobian, min, max } = arm
  solveDamped(jacobian, current.error)
  for (let v = 0; v < units.length; v++) {
    let step = 0
    for (let i = 0; i < 6; i++) step += jacobian[6 * v + i] * solution[i]
    trial.values[v] = Math.min(Math.max(current.values[v] + step * units[v], min[v]), max[v])
  }
}

export function isSolved({ size }: Guess, goal: Goal): boolean {
  return size[1] <= MARGIN * goal.tolerance[0]
}

/**
 * Improves `workspace.current` until it is solved, stalls, or the solve has used `budget` iterations.
 * A hasty descent gives up when progress slows; a patient one settles in its minimum.
 */
export function descend(chain: Chain, goal: Goal, patient: boolean, budget: number): void {
  const { current, trial, result } = chain.workspace
  evaluate(chain, goal, current)
  linearize(chain, goal)
  // Damping in proportion to the squared error is cautious far away and converges fast up close.
  let caution = 0.3
  let checkpoint = current.size[0]
  for (let count = 1; result.iterations < budget && !isSolved(current, goal); count++) {
    result.iterations++
    damping[0] = caution * current.size[0] + 1e-14
    propose(chain)
    evaluate(chain, goal, trial)
    if (trial.size[0] < current.size[0]) {
      copyGuess(current, trial)
      linearize(chain, goal)
      caution = Math.max(caution / 2, 1e-9)
    } else caution *= 5
    if (count % (patient ? 20 : 5) !== 0) continue
    if (!(current.size[0] < checkpoint * (patient ? 1 - 1e-10 : 0.6))) return
    checkpoint = current.size[0]
  }
}
