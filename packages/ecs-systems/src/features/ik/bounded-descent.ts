/** Damped least squares within a box of joint values, for a fixed number of iterations at most. */
import { COST, error, goal, linearizeError, measureError, type Pursuit, SIZE } from './pursuit.js'

/** Stopping well inside the tolerance leaves room for the rounding of single-precision matrices. */
const MARGIN = 0.25
/** A step that gains less than this share of the cost is not taken, so an arm that cannot get nearer holds still. */
const LEAST_GAIN = 1e-8
/** A step that gains less than this share is the last of its update. */
const SMALL_GAIN = 1e-5

/** The error where the descent stands, and what is left of it for the joints that are not pinned. */
const standing = new Float64Array(8)
const remaining = new Float64Array(6)
const multipliers = new Float64Array(6)
const damping = new Float64Array(1)

/** Solves `(J·Jᵀ + damping·I)·multipliers = remaining` over the free joints, by an LDLᵀ that is unrolled to stay in registers. */
function solveDamped({ jacobian, pinned }: Pursuit): void {
  const least = damping[0]
  let a00 = least
  let a10 = 0
  let a11 = least
  let a20 = 0
  let a21 = 0
  let a22 = least
  let a30 = 0
  let a31 = 0
  let a32 = 0
  let a33 = least
  let a40 = 0
  let a41 = 0
  let a42 = 0
  let a43 = 0
  let a44 = least
  let a50 = 0
  let a51 = 0
  let a52 = 0
  let a53 = 0
  let a54 = 0
  let a55 = least
  for (let v = 0; v < pinned.length; v++) {
    if (pinned[v]) continue
    const j0 = jacobian[6 * v]
    const j1 = jacobian[6 * v + 1]
    const j2 = jacobian[6 * v + 2]
    const j3 = jacobian[6 * v + 3]
    const j4 = jacobian[6 * v + 4]
    const j5 = jacobian[6 * v + 5]
    a00 += j0 * j0
    a10 += j1 * j0
    a11 += j1 * j1
    a20 += j2 * j0
    a21 += j2 * j1
    a22 += j2 * j2
    a30 += j3 * j0
    a31 += j3 * j1
    a32 += j3 * j2
    a33 += j3 * j3
    a40 += j4 * j0
    a41 += j4 * j1
    a42 += j4 * j2
    a43 += j4 * j3
    a44 += j4 * j4
    a50 += j5 * j0
    a51 += j5 * j1
    a52 += j5 * j2
    a53 += j5 * j3
    a54 += j5 * j4
    a55 += j5 * j5
  }
  const d0 = 1 / Math.max(a00, least)
  const l10 = a10 * d0
  const l20 = a20 * d0
  const l30 = a30 * d0
  const l40 = a40 * d0
  const l50 = a50 * d0
  const d1 = 1 / Math.max(a11 - a10 * l10, least)
  a21 -= a20 * l10
  const l21 = a21 * d1
  a31 -= a30 * l10
  const l31 = a31 * d1
  a41 -= a40 * l10
  const l41 = a41 * d1
  a51 -= a50 * l10
  const l51 = a51 * d1
  const d2 = 1 / Math.max(a22 - a20 * l20 - a21 * l21, least)
  a32 -= a30 * l20 + a31 * l21
  const l32 = a32 * d2
  a42 -= a40 * l20 + a41 * l21
  const l42 = a42 * d2
  a52 -= a50 * l20 + a51 * l21
  const l52 = a52 * d2
  const d3 = 1 / Math.max(a33 - a30 * l30 - a31 * l31 - a32 * l32, least)
  a43 -= a40 * l30 + a41 * l31 + a42 * l32
  const l43 = a43 * d3
  a53 -= a50 * l30 + a51 * l31 + a52 * l32
  const l53 = a53 * d3
  const d4 = 1 / Math.max(a44 - a40 * l40 - a41 * l41 - a42 * l42 - a43 * l43, least)
  a54 -= a50 * l40 + a51 * l41 + a52 * l42 + a53 * l43
  const l54 = a54 * d4
  const d5 = 1 / Math.max(a55 - a50 * l50 - a51 * l51 - a52 * l52 - a53 * l53 - a54 * l54, least)
  const y0 = remaining[0]
  const y1 = remaining[1] - l10 * y0
  const y2 = remaining[2] - l20 * y0 - l21 * y1
  const y3 = remaining[3] - l30 * y0 - l31 * y1 - l32 * y2
  const y4 = remaining[4] - l40 * y0 - l41 * y1 - l42 * y2 - l43 * y3
  const y5 = remaining[5] - l50 * y0 - l51 * y1 - l52 * y2 - l53 * y3 - l54 * y4
  multipliers[5] = y5 * d5
  multipliers[4] = y4 * d4 - l54 * multipliers[5]
  multipliers[3] = y3 * d3 - l43 * multipliers[4] - l53 * multipliers[5]
  multipliers[2] = y2 * d2 - l32 * multipliers[3] - l42 * multipliers[4] - l52 * multipliers[5]
  multipliers[1] =
    y1 * d1 - l21 * multipliers[2] - l31 * multipliers[3] - l41 * multipliers[4] - l51 * multipliers[5]
  multipliers[0] =
    y0 * d0 -
    l10 * multipliers[1] -
    l20 * multipliers[2] -
    l30 * multipliers[3] -
    l40 * multipliers[4] -
    l50 * multipliers[5]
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
    solveDamped(pursuit)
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
    solveDamped(pursuit)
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
