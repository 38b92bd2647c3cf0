/** Damped least squares within a box of joint values, for a fixed number of iterations at most. */
import { MARGIN } from '../arms/goal.js'
import { solveDamped } from '../solving/damped-system.js'
import { COST, error, goal, linearizeError, measureError, type Pursuit, SIZE } from './pursuit.js'

/** A step that gains less than this share of the cost is not taken, so an arm that cannot get nearer holds still. */
const LEAST_GAIN = 1e-8
/** A step that gains less than this share is the last of its update. */
const SMALL_GAIN = 1e-5

/** The error where the descent stands, and what is left of it for the joints that are not pinned. */
const standing = new Float64Array(8)
const remaining = new Float64Array(6)
const multipliers = new Float64Array(6)
const damping = new Float64Array(1)

/** Writes the `multipliers` of the step that the joints which are not pinned take for `remaining`. */
function solveForFreeJoints({ jacobian, freeJacobian, pinned }: Pursuit): void {
  let isAnyPinned = false
  for (let v = 0; v < pinned.length; v++) if (pinned[v]) isAnyPinned = true
  if (isAnyPinned)
    for (let v = 0; v < pinned.length; v++)
      for (let i = 6 * v; i < 6 * v + 6; i++) freeJacobian[i] = pinned[v] ? 0 : jacobian[i]
  solveDamped(multipliers, isAnyPinned ? freeJacobian : jacobian, remaining, damping)
}

/** Takes what the step of variable `v` from `values` to `trial` achieves off `remaining`. */
function deductStep({ jacobian, trial, mobility }: Pursuit, values: Float64Array, v: number): void {
  const step = (trial[v] - values[v]) / mobility[v]
  for (let i = 0; i < 6; i++) remaining[i] -= jacobian[6 * v + i] * step
}

/** Writes the next `trial`. A joint that would leave the box is pinned to its side, and the others make up for it. */
function proposeStep(pursuit: Pursuit, values: Float64Array): void {
  const { jacobian, trial, pinned, mobility, low, high } = pursuit
  const count = values.length
  for (let i = 0; i < 6; i++) remaining[i] = standing[i]
  for (let v = 0; v < count; v++) {
    trial[v] = values[v]
    pinned[v] = 0
    if (values[v] > low[v] && values[v] < high[v]) continue
    let pull = 0
    for (let i = 0; i < 6; i++) pull += jacobian[6 * v + i] * standing[i]
    if (pull > 0 ? values[v] >= high[v] : values[v] <= low[v]) pinned[v] = 1
  }
  for (;;) {
    solveForFreeJoints(pursuit)
    let first = -1
    let soonest = 1
    for (let v = 0; v < count; v++) {
      if (pinned[v]) continue
      let step = 0
      for (let i = 0; i < 6; i++) step += jacobian[6 * v + i] * multipliers[i]
      step *= mobility[v]
      trial[v] = Math.min(Math.max(values[v] + step, low[v]), high[v])
      if (trial[v] === values[v] + step) continue
      const share = (trial[v] - values[v]) / step
      if (!(share < soonest)) continue
      soonest = share
      first = v
    }
    if (first < 0) return
    pinned[first] = 1
    deductStep(pursuit, values, first)
  }
}

/**
 * Improves `values`, whose error was measured last, within `low` and `high`, and leaves their error measured.
 * The damping follows the curvature that the last step's linear model missed. That is next to none on the
 * way to a solution, and what keeps a stretched arm from shaking when there is none.
 */
export function descendInBox(pursuit: Pursuit, values: Float64Array, budget: number): void {
  const { trial, pinned, mobility } = pursuit
  let isMeasured = true
  damping[0] = 0.05 * error[COST]
  for (let left = budget; left > 0; left--) {
    if (isMeasured) {
      if (error[SIZE] <= MARGIN * goal.tolerance[0]) return
      for (let i = 0; i < 8; i++) standing[i] = error[i]
      linearizeError(pursuit)
    }
    const cost = standing[COST]
    damping[0] = Math.max(damping[0], 1e-6 * cost + 1e-14)
    proposeStep(pursuit, values)
    let stepSize = 0
    for (let v = 0; v < values.length; v++) {
      if (!pinned[v]) deductStep(pursuit, values, v)
      const step = (trial[v] - values[v]) / mobility[v]
      stepSize += step * step
    }
    let predicted = 0
    for (let i = 0; i < 6; i++) predicted += remaining[i] * remaining[i]
    if (!(Math.abs(cost - predicted) > LEAST_GAIN * cost)) break
    measureError(pursuit, trial)
    const curvature = (error[COST] - predicted) / stepSize
    isMeasured = error[COST] < cost * (1 - LEAST_GAIN)
    if (!isMeasured) {
      damping[0] = Math.max(curvature, 3 * damping[0])
      continue
    }
    for (let v = 0; v < values.length; v++) values[v] = trial[v]
    if (error[COST] > cost * (1 - SMALL_GAIN) && damping[0] > 0.01 * cost) return
    damping[0] = Math.max(curvature, damping[0] / 10)
  }
  if (!isMeasured) measureError(pursuit, values)
}

/** Takes out of `step` all that would move the tool from `values`, which were measured last, or a joint past its limit. */
export function keepToSelfMotion(pursuit: Pursuit, values: Float64Array, step: Float64Array): void {
  const { jacobian, pinned, mobility, trial, min, max } = pursuit
  const count = values.length
  linearizeError(pursuit)
  damping[0] = 1e-11
  for (let v = 0; v < count; v++) pinned[v] = 0
  for (let blocked = true; blocked; ) {
    for (let i = 0; i < 6; i++) remaining[i] = 0
    for (let v = 0; v < count; v++) {
      trial[v] = pinned[v] ? values[v] : values[v] + step[v]
      deductStep(pursuit, values, v)
    }
    solveForFreeJoints(pursuit)
    blocked = false
    for (let v = 0; v < count; v++) {
      if (pinned[v]) continue
      for (let i = 0; i < 6; i++) trial[v] += mobility[v] * jacobian[6 * v + i] * multipliers[i]
      if (!(trial[v] > values[v] ? values[v] >= max[v] : trial[v] < values[v] && values[v] <= min[v]))
        continue
      pinned[v] = 1
      blocked = true
    }
  }
  for (let v = 0; v < count; v++) step[v] = trial[v] - values[v]
}
