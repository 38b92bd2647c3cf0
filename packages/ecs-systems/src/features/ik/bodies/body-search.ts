/** Finds a body's best values: by descent from where it is, and then from other starting points. */

import { ALWAYS, type Goal, NEVER } from '../arms/goal.js'
import { copyGuess } from '../arms/workspace.js'
import {
  allowsRestarts,
  DRIFT,
  isClearlyBetter,
  NEAR,
  NUDGE,
  searchBudgetOf,
} from '../solving/search-rules.js'
import type { Body, Branch } from './body.js'
import { descendBody, EVEN, HASTY, isBodySolved, PATIENT } from './body-descent.js'
import { evaluateBody } from './body-error.js'

export interface SearchSettings extends Pick<Goal, 'maxIterations' | 'restarts' | 'seed'> {
  /** For a caller that has its own way off a singular pose. */
  skipsNudges?: boolean
}

const TURN = 2 * Math.PI
/** How far from a limit a joint starts again, in its `units`. */
const RELEASE = 0.6

const random = new Float64Array(1)
const state = new Int32Array(1)

/** Puts the next number in [0, 1) in `random[0]`, from a linear congruential generator. */
function draw(): void {
  state[0] = Math.imul(state[0], 1664525) + 1013904223
  random[0] = (state[0] >>> 8) / 2 ** 24
}

/** Anywhere within the limits, and within half a turn of the start. */
function scatterVariable({ free, periodic, current, values, min, max, units }: Body, v: number): void {
  if (v < 0 || !free[v]) return
  const width = Math.min(max[v] - min[v], periodic[v] ? TURN : TURN * units[v])
  const low = Math.min(Math.max(values[v] - width / 2, min[v]), max[v] - width)
  draw()
  current.values[v] = low + random[0] * width
}

function scatterBranch(body: Body, { indices }: Branch): void {
  for (let i = 0; i < indices.length; i++) scatterVariable(body, indices[i])
}

function findWorstBranch({ branches, best: { error } }: Body): Branch {
  let worst = 0
  let largest = 0
  for (let b = 0; b < branches.length; b++) {
    let squared = 0
    for (let i = 0; i < 6; i++) squared += error[6 * b + i] ** 2
    if (squared > largest) worst = b
    largest = Math.max(largest, squared)
  }
  return branches[worst]
}

/**
 * All limbs seldom come out right at once. So most restarts keep the best values, but for the worst
 * branch: by turns all its joints, and those that move no other tip.
 */
function scatter(body: Body, round: number): void {
  const { current, best, branches } = body
  current.values.set(best.values)
  if (round % 3 === 2) {
    for (let b = 0; b < branches.length; b++) scatterBranch(body, branches[b])
    return
  }
  const worst = findWorstBranch(body)
  scatterBranch(body, worst)
  for (let b = 0; round % 3 === 0 && b < branches.length; b++) {
    const { indices, counts } = branches[b]
    for (let i = 0; counts && branches[b] !== worst && i < indices.length; i++)
      if (indices[i] >= 0) current.values[indices[i]] = best.values[indices[i]]
  }
}

/** Off a singular pose, where the error has no slope to follow. `side` is 1 or −1. */
function nudge({ current, best, free, units, min, max }: Body, side: number): void {
  for (let v = 0; v < units.length; v++) {
    draw()
    const step = free[v] * side * NUDGE * units[v] * (random[0] < 0.5 ? random[0] - 1 : random[0])
    current.values[v] = Math.min(Math.max(best.values[v] + step, min[v]), max[v])
  }
}

/**
 * The start again, with the joints that the descent ran into a limit well away from it, since a knee that can
 * over-extend a little does so first. Returns whether there are any.
 */
function release({ current, best, values, free, units, min, max }: Body): boolean {
  let isAny = false
  for (let v = 0; v < values.length; v++) {
    const side = best.values[v] <= min[v] ? 1 : best.values[v] >= max[v] ? -1 : 0
    current.values[v] = values[v]
    // One that was there at the start belongs to a body that waits at its limit, and must not flip.
    if (side === 0 || !free[v] || values[v] === best.values[v]) continue
    const way = Math.min(RELEASE * units[v], (max[v] - min[v]) / 2)
    if (Math.abs(values[v] - best.values[v]) >= way) continue
    current.values[v] = best.values[v] + side * way
    isAny = true
  }
  return isAny
}

function keepIfBetter({ current, best }: Body, settled: boolean): void {
  if (isBodySolved(current) || isClearlyBetter(current, best, settled)) copyGuess(best, current)
}

/** Takes whole turns off the way from the start to the result, where the limits allow. */
function unwind({ values, periodic, min, max, best }: Body): void {
  for (let v = 0; v < values.length; v++) {
    const nearest = Math.round((values[v] - best.values[v]) / TURN)
    const fewest = Math.ceil((min[v] - best.values[v]) / TURN)
    const most = Math.floor((max[v] - best.values[v]) / TURN)
    const value = best.values[v] + TURN * Math.min(Math.max(nearest, fewest), most)
    if (periodic[v] && value >= min[v] && value <= max[v]) best.values[v] = value
  }
}

function hasUnevenWeights({ branches }: Body): boolean {
  for (let b = 0; b < branches.length; b++) {
    const { counts, goal } = branches[b]
    for (let i = 0; counts && i < 6; i++) if (goal.weights[i] > 0 && goal.weights[i] < 1) return true
  }
  return false
}

/** Descends from `body.current`: towards a solution first, and failing that towards the weighted best. */
function attempt(body: Body, ways: number, budget: number): void {
  if (hasUnevenWeights(body)) descendBody(body, ways | EVEN, (body.iterations + budget) >> 1)
  descendBody(body, ways, budget)
}

function search(body: Body, { maxIterations, restarts, seed, skipsNudges }: SearchSettings): void {
  const { current, best } = body
  const startError = Math.sqrt(best.size[0])
  const budget = searchBudgetOf(maxIterations)
  copyGuess(current, best)
  descendBody(body, startError < NEAR ? PATIENT : HASTY, Math.min(budget >> 1, 400))
  copyGuess(best, current)
  if (!isBodySolved(best) && hasUnevenWeights(body)) {
    descendBody(body, HASTY | EVEN, budget)
    if (isBodySolved(current)) copyGuess(best, current)
  }

  // A body that was in its best pose a moment ago cannot gain more than its targets have moved.
  const gain = startError - Math.sqrt(best.size[0])
  const settled = gain < NEAR
  if (restarts !== NEVER && !isBodySolved(best) && release(body)) {
    attempt(body, PATIENT, Math.min(budget, body.iterations + 100))
    if (isBodySolved(current)) copyGuess(best, current)
  }
  for (let side = 1; settled && !skipsNudges && side >= -1 && !isBodySolved(best); side -= 2) {
    state[0] = seed
    nudge(body, side)
    attempt(body, PATIENT, Math.min(budget, body.iterations + 100))
    keepIfBetter(body, false)
  }

  const tracking = startError < NEAR && gain < DRIFT
  const mayRestart = allowsRestarts(restarts, tracking, settled)
  state[0] = seed
  for (let round = 0; mayRestart && round < budget && body.iterations < budget && best.size[1] > 1; round++) {
    scatter(body, round)
    attempt(body, HASTY, budget)
    keepIfBetter(body, settled && restarts !== ALWAYS)
  }
  if (!isBodySolved(best)) {
    copyGuess(current, best)
    descendBody(body, PATIENT, maxIterations)
    copyGuess(best, current)
  }
  unwind(body)
}

/** Solves from `values` of a loaded body, and leaves the answer there. Returns whether they changed. */
export function solveBody(body: Body, settings: SearchSettings): boolean {
  const { best, values } = body
  body.iterations = 0
  best.values.set(values)
  evaluateBody(body, best, false)
  const startCost = best.size[0]
  if (!(Number.isFinite(startCost) && best.size[1] > 1 && body.free.includes(1))) return false
  search(body, settings)
  // Targets out of reach would otherwise let the body creep by a hair on every call.
  if (!(best.size[1] <= 1 || best.size[0] < startCost * (1 - 1e-6))) return false
  values.set(best.values)
  return true
}
