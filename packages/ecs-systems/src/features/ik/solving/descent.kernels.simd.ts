// The twin of descent.ts, for one arm at a time, in double precision.
import { add, mul, splat } from '../../constraints/pairs.simd'
import { addJacobian, evaluateTrial, prepareArm } from './arm.simd'
import { high, low, solveDamped } from './damped-system.simd'
import {
  CAUTION,
  COST,
  CURRENT,
  CURRENT_ERROR,
  JOINT_BYTES,
  JOINTS,
  MAX,
  MIN,
  PERIODIC,
  PROGRESS,
  RELAX,
  SIZE,
  SOLUTION,
  SOLVED_SIZE,
  STRIDE,
  TIGHTEN,
  TRIAL,
  TRIAL_ERROR,
  VARIABLE_BYTES,
  VARIABLES,
} from './descent-layout'

const TURN = 2 * Math.PI

/** The addresses after the last records. */
let jointsEnd: usize = 0
let variablesEnd: usize = 0

export function prepare(joints: i32, variables: i32): void {
  jointsEnd = JOINTS + joints * JOINT_BYTES
  variablesEnd = VARIABLES + variables * VARIABLE_BYTES
  prepareArm(jointsEnd)
}

/** The dot product of a variable's column with six numbers. */
function project(variable: usize, six: usize): f64 {
  const four = add(mul(v128.load(variable), v128.load(six)), mul(v128.load(variable, 16), v128.load(six, 16)))
  const sums = add(four, mul(v128.load(variable, 32), v128.load(six, 32)))
  return low(sums) + high(sums)
}

function blankColumn(variable: usize): void {
  v128.store(variable, splat(0))
  v128.store(variable, splat(0), 16)
  v128.store(variable, splat(0), 32)
}

/** Writes the Jacobian of the last pose, without the columns of the joints that press against a limit. */
function linearize(): void {
  const end = variablesEnd
  for (let variable: usize = VARIABLES; variable < end; variable += VARIABLE_BYTES) blankColumn(variable)
  addJacobian(jointsEnd)
  for (let variable: usize = VARIABLES; variable < end; variable += VARIABLE_BYTES) {
    const isAtMin = load<f64>(variable, CURRENT) <= load<f64>(variable, MIN)
    const isAtMax = load<f64>(variable, CURRENT) >= load<f64>(variable, MAX)
    if ((isAtMin || isAtMax) && (project(variable, CURRENT_ERROR) > 0 ? isAtMax : isAtMin))
      blankColumn(variable)
  }
}

function propose(damping: f64, wraps: bool): void {
  const end = variablesEnd
  solveDamped(end, damping)
  for (let variable: usize = VARIABLES; variable < end; variable += VARIABLE_BYTES) {
    const lowest = load<f64>(variable, MIN)
    const highest = load<f64>(variable, MAX)
    let value = load<f64>(variable, CURRENT) + project(variable, SOLUTION) * load<f64>(variable, STRIDE)
    if (value > highest || value < lowest) {
      const middle = (lowest + highest) / 2
      if (wraps && load<f64>(variable, PERIODIC) > 0 && abs(middle) < Infinity)
        value -= TURN * nearest((value - middle) / TURN)
      value = min(max(value, lowest), highest)
    }
    store<f64>(variable, value, TRIAL)
  }
}

function acceptTrial(): void {
  for (let variable: usize = VARIABLES, end = variablesEnd; variable < end; variable += VARIABLE_BYTES)
    store<f64>(variable, load<f64>(variable, TRIAL), CURRENT)
  for (let at: usize = 0; at < 64; at += 8) store<f64>(at, load<f64>(at, TRIAL_ERROR), CURRENT_ERROR)
}

/** Descends from the trial's values for at most `budget` iterations, and returns how many it took. */
export function descend(budget: i32, period: i32, leaps: bool): i32 {
  evaluateTrial(jointsEnd)
  acceptTrial()
  let caution = load<f64>(CAUTION)
  let checkpoint = load<f64>(CURRENT_ERROR, COST)
  let moved = true
  let count = 0
  while (count < budget && !(load<f64>(CURRENT_ERROR, SIZE) <= load<f64>(SOLVED_SIZE))) {
    count++
    if (moved) linearize()
    propose(caution * load<f64>(CURRENT_ERROR, COST) + 1e-14, leaps)
    evaluateTrial(jointsEnd)
    const better = load<f64>(TRIAL_ERROR, COST) < load<f64>(CURRENT_ERROR, COST)
    caution = max(caution * load<f64>(better ? RELAX : TIGHTEN), 1e-9)
    moved = better || leaps
    if (moved) acceptTrial()
    if (count % period !== 0) continue
    if (!(load<f64>(CURRENT_ERROR, COST) < checkpoint * load<f64>(PROGRESS))) break
    checkpoint = load<f64>(CURRENT_ERROR, COST)
  }
  return count
}
