/** When a search keeps a guess, and when it starts again. Arms and bodies go by the same rules. */

import { ALWAYS, AT_ONCE, AUTO, ON_JUMPS } from '../arms/goal.js'
import type { Guess } from '../arms/workspace.js'

/** An error below this share of the reach is small. */
export const NEAR = 0.1
/** The share of the reach that a tracked target may move between two solves. */
export const DRIFT = 0.03
/** How far a nudge takes a joint off a singular pose, in its `units`. */
export const NUDGE = 0.1

/** A quarter of the iterations is kept for settling in the nearest pose. */
export function searchBudgetOf(maxIterations: number): number {
  return maxIterations - (maxIterations >> 2)
}

/** Joints that have settled only move for half the error. */
export function isClearlyBetter(guess: Guess, best: Guess, settled: boolean): boolean {
  return guess.size[0] < best.size[0] * (settled ? 0.25 : 0.999)
}

export function alwaysRestarts(restarts: number): boolean {
  return restarts === ALWAYS || restarts === AT_ONCE
}

export function allowsRestarts(restarts: number, tracking: boolean, settled: boolean): boolean {
  return alwaysRestarts(restarts) || (restarts === AUTO && !tracking) || (restarts === ON_JUMPS && !settled)
}
