/** Other solutions for a tracked group, when following the slope of its error is not enough. */

import { ALWAYS } from '../arms/goal.js'
import { copyGuess } from '../arms/workspace.js'
import type { Body } from '../bodies/body.js'
import { descendBody, PATIENT } from '../bodies/body-descent.js'
import { evaluateBody } from '../bodies/body-error.js'
import { type SearchSettings, solveBody } from '../bodies/body-search.js'
import { boundProbe, displace } from './probe.js'

const PROBE_ITERATIONS = 30
/** A limb with less than this share of the body's cost is not the one that is stuck. */
const NEGLIGIBLE = 1e-6

const recovering: SearchSettings = { maxIterations: 1000, restarts: ALWAYS, seed: 1 }

function measureValues(body: Body): void {
  body.best.values.set(body.values)
  evaluateBody(body, body.best, false)
}

/** Makes `body.best` the body's values, but for the joints that gained nothing by leaving `stuck`. */
function adopt(body: Body, stuck: Float64Array): void {
  const { best, trial } = body
  for (let v = 0; v < stuck.length; v++) {
    if (best.values[v] === stuck[v]) continue
    trial.values.set(best.values)
    trial.values[v] = stuck[v]
    evaluateBody(body, trial, false)
    if (trial.size[1] <= 1 || trial.size[0] <= best.size[0] * (1 + 1e-6)) copyGuess(best, trial)
  }
  body.values.set(best.values)
}

function exchange(a: Float64Array, b: Float64Array): void {
  for (let v = 0; v < a.length; v++) {
    const value = a[v]
    a[v] = b[v]
    b[v] = value
  }
}

/** Descends again with the limbs from `first` up to `end` displaced, as far as they are off their targets. */
function probe(
  body: Body,
  low: Float64Array,
  high: Float64Array,
  attempt: number,
  first: number,
  end: number,
): void {
  const { branches, values, min, max, current, best } = body
  let stuckCost = 0
  current.values.set(values)
  for (let b = first; b < end; b++) {
    const { indices } = branches[b]
    let cost = 0
    for (let i = 6 * b; i < 6 * b + 6; i++) cost += best.error[i] * best.error[i]
    if (!(cost > NEGLIGIBLE * best.size[0])) continue
    stuckCost += cost
    for (let i = 0; i < indices.length; i++)
      if (indices[i] >= 0 && current.values[indices[i]] === values[indices[i]])
        displace(current.values, indices[i], body, attempt)
  }
  if (stuckCost === 0) return
  boundProbe(low, high, values, body)
  // The box stands in for the limits during the descent.
  exchange(low, min)
  exchange(high, max)
  descendBody(body, PATIENT, body.iterations + PROBE_ITERATIONS)
  exchange(low, min)
  exchange(high, max)
  // It has to gain as much as halving the error of these limbs would.
  if (!(current.size[1] <= 1 || current.size[0] < best.size[0] - 0.75 * stuckCost)) return
  copyGuess(best, current)
  adopt(body, values)
}

/**
 * Probes with all limbs at once, so that two knees bend together, and then with each alone, so that a hand
 * which is out of reach does not hide what a knee can gain. `low` and `high` are scratch.
 */
export function probeLimbs(body: Body, low: Float64Array, high: Float64Array, attempt: number): void {
  const { branches, best } = body
  measureValues(body)
  probe(body, low, high, attempt, 0, branches.length)
  for (let b = 0; b < branches.length && best.size[1] > 1; b++) probe(body, low, high, attempt, b, b + 1)
}

/** Looks anywhere within the limits for values that reach every target. `stuck` is scratch. */
export function searchGroup(body: Body, stuck: Float64Array, attempt: number): void {
  stuck.set(body.values)
  recovering.seed = attempt
  solveBody(body, recovering)
  if (body.best.size[1] <= 1) adopt(body, stuck)
  else body.values.set(stuck)
}
