/** Damped least squares from one starting point, within the joint limits. */

import { toColumns } from '#core/math/basis.js'
import { difference, log } from '#core/math/quaternion.js'
import { velocityToRate } from '#core/math/tangent.js'
import { differentiate, poseArm } from '../arms/arm.js'
import type { Chain } from '../arms/chain.js'
import type { Goal } from '../arms/goal.js'
import { MARGIN, ROTATION_SCALE } from '../arms/goal.js'
import { copyGuess, type Guess } from '../arms/workspace.js'
import { solveDamped } from './damped-system.js'

const POLISH_STEPS = 30
const POLISH_STRIDE = 0.3
const TURN = 2 * Math.PI

const turn = new Float64Array(4)
const column = new Float64Array(3)
const axes = new Float64Array(9)
const solution = new Float64Array(6)
const damping = new Float64Array(1)
const caution = new Float64Array(1)

/** Gives a guess the error of the arm's last pose. The rotation's is in the tool's axes. */
export function measureGuess({ arm }: Chain, goal: Goal, { error, size }: Guess): void {
  const { weights } = goal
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

/** Poses the arm at a guess, and measures its error. */
export function evaluate(chain: Chain, goal: Goal, guess: Guess): void {
  poseArm(chain.arm, guess.values)
  measureGuess(chain, goal, guess)
}

/** Weighs the Jacobian of the guess just evaluated, and takes its rotations to the tool's axes. */
function linearize({ arm, workspace: { strides } }: Chain, { weights }: Goal): void {
  const jacobian = differentiate(arm)
  toColumns(axes, arm.orientation, 3)
  // With even weights the plain angular velocity already gives the exact gradient.
  const uneven = weights[3] !== weights[4] || weights[4] !== weights[5]
  for (let i = 0; i < 3; i++) turn[i] = -turn[i]
  const perLength = 1 / arm.reach[0]
  for (let v = 0, at = 0; v < strides.length; v++, at += 6) {
    const x = jacobian[at + 3]
    const y = jacobian[at + 4]
    const z = jacobian[at + 5]
    column[0] = axes[0] * x + axes[1] * y + axes[2] * z
    column[1] = axes[3] * x + axes[4] * y + axes[5] * z
    column[2] = axes[6] * x + axes[7] * y + axes[8] * z
    if (uneven) velocityToRate(column, turn, column)
    const linear = strides[v] * perLength
    const angular = strides[v] * ROTATION_SCALE
    jacobian[at] *= linear * weights[0]
    jacobian[at + 1] *= linear * weights[1]
    jacobian[at + 2] *= linear * weights[2]
    jacobian[at + 3] = column[0] * angular * weights[3]
    jacobian[at + 4] = column[1] * angular * weights[4]
    jacobian[at + 5] = column[2] * angular * weights[5]
  }
}

/** Writes the dot product of each of the Jacobian's columns with six numbers. */
function project(out: Float64Array, jacobian: Float64Array, six: Float64Array): void {
  for (let v = 0, at = 0; v < out.length; v++, at += 6) {
    const linear = jacobian[at] * six[0] + jacobian[at + 1] * six[1] + jacobian[at + 2] * six[2]
    out[v] = linear + (jacobian[at + 3] * six[3] + jacobian[at + 4] * six[4] + jacobian[at + 5] * six[5])
  }
}

/** Blanks the column of each joint that presses against a limit. */
function holdAtLimits({ arm: { jacobian, min, max }, workspace: { current } }: Chain): void {
  const { values, error } = current
  for (let v = 0; v < values.length; v++) {
    if (values[v] > min[v] && values[v] < max[v]) continue
    let pull = 0
    for (let i = 0; i < 6; i++) pull += jacobian[6 * v + i] * error[i]
    if (pull > 0 ? values[v] >= max[v] : values[v] <= min[v])
      for (let i = 0; i < 6; i++) jacobian[6 * v + i] = 0
  }
}

function propose({ arm, workspace }: Chain, wraps: boolean): void {
  const { current, trial, strides } = workspace
  const { jacobian, min, max } = arm
  const { values } = trial
  solveDamped(solution, jacobian, current.error, damping)
  project(values, jacobian, solution)
  for (let v = 0; v < values.length; v++) {
    let value = current.values[v] + values[v] * strides[v]
    if (wraps && arm.periodic[v] && (value > max[v] || value < min[v])) {
      const middle = (min[v] + max[v]) / 2
      if (Number.isFinite(middle)) value -= TURN * Math.round((value - middle) / TURN)
    }
    values[v] = Math.min(Math.max(value, min[v]), max[v])
  }
}

/**
 * Newton's method on `workspace.current`, which is all but solved, without regard to limits or weights.
 * At a singularity it is damped more, so as not to slide along the family of solutions.
 */
export function polish(chain: Chain, goal: Goal, singular: boolean): void {
  const { current, trial, best, strides } = chain.workspace
  strides.fill(1)
  damping[0] = singular ? 1e-10 : 1e-15
  evaluate(chain, goal, current)
  copyGuess(best, current)
  for (let count = 0; count < POLISH_STEPS && current.size[0] > 1e-29; count++) {
    linearize(chain, goal)
    solveDamped(solution, chain.arm.jacobian, current.error, damping)
    const steps = trial.values
    project(steps, chain.arm.jacobian, solution)
    let longest = 0
    for (let v = 0; v < steps.length; v++) longest = Math.max(longest, Math.abs(steps[v]))
    for (let v = 0; v < steps.length; v++)
      current.values[v] += steps[v] * Math.min(1, POLISH_STRIDE / longest)
    evaluate(chain, goal, current)
    if (current.size[0] < best.size[0]) copyGuess(best, current)
    if (longest < 1e-9) break
  }
  copyGuess(current, best)
}

export function isSolved({ size }: Guess, goal: Goal): boolean {
  return size[1] <= MARGIN * goal.tolerance[0]
}

/** How a descent goes about it. */
export interface Pace {
  /** The damping over the squared error at the start, and its factors after a good and a bad step. */
  readonly caution: number
  readonly relax: number
  readonly tighten: number
  /** It gives up unless every so many iterations cut the squared error to this share. */
  readonly period: number
  readonly progress: number
  /** Whether it takes bad steps too, and goes the other way round past a limit. */
  readonly leaps: boolean
}

/** Settles in its minimum. */
export const PATIENT: Pace = {
  caution: 0.3,
  relax: 0.5,
  tighten: 5,
  period: 20,
  progress: 1 - 1e-10,
  leaps: false,
}
/** Stays on the branch where it starts, and gives up when progress slows. */
export const HASTY: Pace = { caution: 0.2, relax: 0.6, tighten: 5, period: 3, progress: 0.6, leaps: false }
/** For a random start, which has no branch to stay on. */
export const BOLD: Pace = { caution: 0.06, relax: 1, tighten: 2, period: 3, progress: 0.4, leaps: true }

/** Improves the values of `workspace.current` until they are solved, stall, or the solve has used `budget` iterations. */
export function descend(pace: Pace, chain: Chain, goal: Goal, budget: number): void {
  const { current, trial, result } = chain.workspace
  evaluate(chain, goal, current)
  // Damping in proportion to the squared error is cautious far away and converges fast up close.
  caution[0] = pace.caution
  let checkpoint = current.size[0]
  let moved = true
  for (let count = 1; result.iterations < budget && !isSolved(current, goal); count++) {
    result.iterations++
    if (moved) {
      linearize(chain, goal)
      holdAtLimits(chain)
    }
    damping[0] = caution[0] * current.size[0] + 1e-14
    propose(chain, pace.leaps)
    evaluate(chain, goal, trial)
    const better = trial.size[0] < current.size[0]
    caution[0] = Math.max(caution[0] * (better ? pace.relax : pace.tighten), 1e-9)
    moved = better || pace.leaps
    if (moved) copyGuess(current, trial)
    if (count % pace.period !== 0) continue
    if (!(current.size[0] < checkpoint * pace.progress)) return
    checkpoint = current.size[0]
  }
}
