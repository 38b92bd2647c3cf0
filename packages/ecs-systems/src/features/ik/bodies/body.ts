/** Several chains as one set of variables, so that a joint that they share is solved once for all of them. */

import type { Chain } from '../arms/chain.js'
import { createGoal, type Goal } from '../arms/goal.js'
import { loadArm, storeValues } from '../arms/load-arm.js'
import type { IkResult } from '../arms/workspace.js'
import { createGuess, type Guess } from '../arms/workspace.js'
import { createFloatingBase, type FloatingBase, FREEDOMS } from './floating-base.js'

/** How near one tip of a tree has come. */
export type IkTipResult = Omit<IkResult, 'iterations'>

/** One tip, and what is asked of it. */
export interface Branch {
  readonly chain: Chain
  /** For each variable of the chain, its index in the body, or -1 if the body leaves it alone. */
  readonly indices: Int32Array
  /** Its weights are on one scale with those of the other branches. */
  readonly goal: Goal
  /** Whether it has a goal at all. */
  counts: boolean
  /** The branch whose tip takes the place of the goal. */
  partner: Branch | null
  /** At the last pose: the tip in the world, and the rotation vector from it to its goal, in its own axes. */
  readonly position: Float64Array
  readonly rotation: Float64Array
  readonly turn: Float64Array
  readonly result: IkTipResult
}

export interface Body {
  readonly branches: readonly Branch[]
  /** The slots of the joints. The six freedoms of the base follow them in the arrays by variable. */
  readonly variables: readonly number[]
  readonly base: FloatingBase
  readonly values: Float64Array
  readonly min: Float64Array
  readonly max: Float64Array
  /** How much of each variable makes a step like one radian. */
  readonly units: Float64Array
  /** 1 for a variable that a whole turn leaves as it was. */
  readonly periodic: Uint8Array
  /** 1 for a variable that the solve may change. */
  readonly free: Uint8Array
  /** One number: about how far the longest branch reaches. */
  readonly reach: Float64Array
  /** Six rows for each branch, variable after variable. */
  readonly jacobian: Float64Array
  /** Their `size[1]` is the largest error as a multiple of its tolerance. */
  readonly current: Guess
  readonly trial: Guess
  readonly best: Guess
  iterations: number
}

const numbers = (length: number): Float64Array => new Float64Array(length)

export function createBody(chains: readonly Chain[], variables: readonly number[]): Body {
  const count = variables.length + FREEDOMS
  const rows = 6 * chains.length
  return {
    branches: chains.map((chain) => ({
      chain,
      indices: Int32Array.from(chain.variables, (slot) => variables.indexOf(slot)),
      goal: createGoal(),
      counts: false,
      partner: null,
      position: numbers(3),
      rotation: numbers(4),
      turn: numbers(4),
      result: { converged: false, positionError: Number.NaN, rotationError: Number.NaN },
    })),
    variables,
    base: createFloatingBase(),
    values: numbers(count),
    min: numbers(count),
    max: numbers(count),
    units: numbers(count),
    periodic: new Uint8Array(count),
    free: new Uint8Array(count),
    reach: numbers(1),
    jacobian: numbers(rows * count),
    current: createGuess(count, rows),
    trial: createGuess(count, rows),
    best: createGuess(count, rows),
    iterations: 0,
  }
}

/** Reads the body's entities as they are now. No variable is free yet, and the base is fixed. */
export function loadBody(body: Body): void {
  const { branches, values, min, max, units, periodic, reach } = body
  body.base.floats = false
  reach[0] = 0
  for (let v = 0; v < values.length; v++) {
    values[v] = units[v] = body.free[v] = 0
    min[v] = -Infinity
    max[v] = Infinity
    periodic[v] = v < body.variables.length ? 1 : 0
  }
  for (let b = 0; b < branches.length; b++) {
    const { chain, indices } = branches[b]
    const arm = loadArm(chain)
    if (indices.length > 0 && arm.reach[0] > reach[0]) reach[0] = arm.reach[0]
    for (let i = 0; i < indices.length; i++) {
      const v = indices[i]
      if (v < 0) continue
      values[v] = arm.values[i]
      min[v] = arm.min[i]
      max[v] = arm.max[i]
      units[v] = Math.max(units[v], arm.slideRate[i])
      periodic[v] &= arm.periodic[i]
    }
  }
  if (reach[0] === 0) reach[0] = 1
  for (let v = 0; v < values.length; v++) units[v] = units[v] > 0 ? reach[0] / units[v] : 1
}

/** Endless slides on links of no length have no reach, so the way to the goals stands in, in any unit of length. */
export function fitReachToGoals({ branches, units, reach }: Body): void {
  let squared = 0
  for (let b = 0; b < branches.length; b++) {
    const { chain, goal, counts, partner } = branches[b]
    const { linkLength, position } = chain.arm
    if (linkLength[0] > 0) return
    if (!counts) continue
    const to = partner ? partner.chain.arm.position : goal.position
    const way = (to[0] - position[0]) ** 2 + (to[1] - position[1]) ** 2 + (to[2] - position[2]) ** 2
    squared = Math.max(squared, way)
  }
  if (!(Math.sqrt(squared) > reach[0] && squared < Infinity)) return
  reach[0] = Math.sqrt(squared)
  for (let b = 0; b < branches.length; b++) {
    const { chain, indices } = branches[b]
    const { slideRate } = chain.arm
    for (let i = 0; i < indices.length; i++)
      if (indices[i] >= 0 && slideRate[i] > 0) units[indices[i]] = reach[0] / slideRate[i]
  }
}

/** Lets the solve change the joints of a branch. */
export function freeBranch({ free }: Body, { indices }: Branch): void {
  for (let i = 0; i < indices.length; i++) if (indices[i] >= 0) free[indices[i]] = 1
}

/** Scales all weights alike, so that the heaviest is 1. */
export function normalizeWeights({ branches }: Body): void {
  let heaviest = 0
  for (let b = 0; b < branches.length; b++)
    for (let i = 0; i < 6 && branches[b].counts; i++)
      heaviest = Math.max(heaviest, branches[b].goal.weights[i])
  for (let b = 0; b < branches.length && heaviest > 0; b++)
    for (let i = 0; i < 6; i++) branches[b].goal.weights[i] /= heaviest
}

/** Writes `values` to the joints. */
export function storeBody({ branches, values }: Body): void {
  for (let b = 0; b < branches.length; b++) {
    const { chain, indices } = branches[b]
    const { arm } = chain
    for (let i = 0; i < indices.length; i++) if (indices[i] >= 0) arm.values[i] = values[indices[i]]
    storeValues(chain, arm.values)
  }
}
