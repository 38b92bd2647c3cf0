/** Damped least squares for a body, from one starting point and within the limits. */

import { MARGIN } from '../arms/goal.js'
import { copyGuess, type Guess } from '../arms/workspace.js'
import type { Body } from './body.js'
import { evaluateBody, linearizeBody } from './body-error.js'

/** The ways of a descent, as bits. A hasty one gives up when progress slows; a patient one settles in its minimum. */
export const HASTY = 0
export const PATIENT = 1
/** Ignores the sizes of the weights. They do not change a solution, but very unequal ones slow the way to it. */
export const EVEN = 2

/** How often a step is worked out anew, without the joints that it took to a limit. */
const PASSES = 3

const damping = new Float64Array(1)
/** All bodies share these, and they grow with the largest. */
let moving = new Int32Array(0)
let rest = new Float64Array(0)
let step = new Float64Array(0)
let factor = new Float64Array(0)

function makeRoom({ values, current }: Body): void {
  if (rest.length < current.error.length) rest = new Float64Array(current.error.length)
  if (moving.length >= values.length) return
  moving = new Int32Array(values.length)
  step = new Float64Array(values.length)
  factor = new Float64Array(values.length ** 2)
}

/** Solves `(Jᵀ·J + damping·I)·step = Jᵀ·rest` for the first `count` of `moving`, by Cholesky's method. */
function solveStep(jacobian: Float64Array, rows: number, count: number): void {
  for (let i = 0; i < count; i++) {
    const own = rows * moving[i]
    let pull = 0
    for (let r = 0; r < rows; r++) pull += jacobian[own + r] * rest[r]
    for (let j = 0; j <= i; j++) {
      const other = rows * moving[j]
      let sum = i === j ? damping[0] : 0
      for (let r = 0; r < rows; r++) sum += jacobian[own + r] * jacobian[other + r]
      for (let k = 0; k < j; k++) sum -= factor[count * i + k] * factor[count * j + k]
      factor[count * i + j] = i === j ? 1 / Math.sqrt(Math.max(sum, damping[0])) : sum * factor[count * j + j]
      if (j < i) pull -= factor[count * i + j] * step[j]
    }
    step[i] = pull * factor[count * i + i]
  }
  for (let i = count - 1; i >= 0; i--) {
    for (let j = i + 1; j < count; j++) step[i] -= factor[count * j + i] * step[j]
    step[i] *= factor[count * i + i]
  }
}

/** Lists the free variables that do not press against a limit, and returns their number. */
function listMoving({ jacobian, free, min, max, current: { values, error } }: Body): number {
  const rows = error.length
  let count = 0
  for (let v = 0; v < values.length; v++) {
    if (!free[v]) continue
    let pull = 0
    for (let r = 0; r < rows; r++) pull += jacobian[rows * v + r] * error[r]
    if (pull > 0 ? values[v] < max[v] : values[v] > min[v]) moving[count++] = v
  }
  return count
}

function propose(body: Body): void {
  const { jacobian, current, trial, units, min, max } = body
  const rows = current.error.length
  trial.values.set(current.values)
  rest.set(current.error)
  let count = listMoving(body)
  for (let pass = 0, before = -1; pass < PASSES && count !== before; pass++) {
    solveStep(jacobian, rows, count)
    before = count
    count = 0
    for (let i = 0; i < before; i++) {
      const v = moving[i]
      const wanted = current.values[v] + step[i] * units[v]
      trial.values[v] = Math.min(Math.max(wanted, min[v]), max[v])
      if (trial.values[v] === wanted) moving[count++] = v
      else {
        const taken = (trial.values[v] - current.values[v]) / units[v]
        for (let r = 0; r < rows; r++) rest[r] -= jacobian[rows * v + r] * taken
      }
    }
  }
}

export function isBodySolved({ size }: Guess): boolean {
  return size[1] <= MARGIN
}

/** Improves `body.current` until it is solved, stalls, or the solve has used `budget` iterations. */
export function descendBody(body: Body, ways: number, budget: number): void {
  const { current, trial } = body
  const even = (ways & EVEN) !== 0
  const patient = (ways & PATIENT) !== 0
  makeRoom(body)
  evaluateBody(body, current, even)
  linearizeBody(body, even)
  // Damping in proportion to the squared error is cautious far away and converges fast up close.
  let caution = 0.3
  let checkpoint = current.size[0]
  for (let count = 1; body.iterations < budget && !isBodySolved(current); count++) {
    body.iterations++
    damping[0] = caution * current.size[0] + 1e-14
    propose(body)
    evaluateBody(body, trial, even)
    if (trial.size[0] < current.size[0]) {
      copyGuess(current, trial)
      linearizeBody(body, even)
      caution = Math.max(caution / 2, 1e-9)
    } else caution *= 5
    if (count % (patient ? 20 : 6) !== 0) continue
    if (!(current.size[0] < checkpoint * (patient ? 1 - 1e-10 : 0.6))) break
    checkpoint = current.size[0]
  }
  if (even) evaluateBody(body, current, false)
}
