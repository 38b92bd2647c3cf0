/** Reads the arguments of `solveIkTree` into a loaded body. */
import type { EntityId } from 'bitecs'
import { reject } from '#core/checks.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { type Goal, type IkOptions, readTarget } from '../arms/goal.js'
import { type Body, freeBranch, normalizeWeights } from './body.js'
import { FREEDOMS, releaseBase } from './floating-base.js'
import type { Tree } from './tree.js'

/** The options of `solveIk` apply to every tip, and `jointWeights` has a number for each of `tree.joints`. */
export interface IkTreeOptions extends IkOptions {
  /**
   * One for each tip: 1 unless given. A weight multiplies the tip's error, so it decides which tip gives way
   * when not all can be reached. 0 leaves a tip out.
   */
  weights?: ReadonlyNumbers
  /** One for each tip: true leaves its rotation free. */
  positionOnly?: readonly boolean[]
  /** Lets the solve move and turn the base too, and writes its local pose. */
  floatingBase?: boolean
  /**
   * Pairs of tips that must meet, which closes a linkage. The second of a pair is the target of the first,
   * whose own target must be `null`, and whose weight and `positionOnly` apply.
   */
  meet?: readonly (readonly [EntityId, EntityId])[]
  /** Joints of the tree that keep their values, such as the crank of a linkage. */
  hold?: readonly EntityId[]
}

/** A world matrix for each tip, or `null` for a tip without a target. */
export type IkTreeTargets = readonly (ReadonlyNumbers | null)[]

const NONE: readonly never[] = []
/** The name of each target in errors, made once so that a solve builds no strings. */
const targetNames: string[] = []

function checkOnePerTip({ tips }: Tree, name: string, what: string, list: ArrayLike<unknown>): void {
  if (list?.length !== tips.length) reject(name, `a list of ${tips.length} ${what}, one for each tip`, list)
}

function readPairs(
  { tips, body: { branches } }: Tree,
  targets: IkTreeTargets,
  { meet = NONE }: IkTreeOptions,
): void {
  for (let b = 0; b < branches.length; b++) branches[b].partner = null
  if (!Array.isArray(meet)) reject('meet', 'a list of pairs of tips', meet)
  for (let i = 0; i < meet.length; i++) {
    const first = meet[i]?.length === 2 ? tips.indexOf(meet[i][0]) : -1
    const second = first < 0 ? -1 : tips.indexOf(meet[i][1])
    if (second < 0 || first === second) reject(`meet[${i}]`, 'two different tips of the tree', meet[i])
    if (targets[first] !== null || branches[first].partner)
      throw new RangeError(
        `Entity ${tips[first]} cannot meet entity ${tips[second]}, because it has another target. Make its target null, or swap the two.`,
      )
    branches[first].partner = branches[second]
  }
}

function readWeights(tree: Tree, shared: Goal, { weights, positionOnly }: IkTreeOptions): void {
  const { branches } = tree.body
  if (weights !== undefined) checkOnePerTip(tree, 'weights', 'numbers', weights)
  if (positionOnly !== undefined) checkOnePerTip(tree, 'positionOnly', 'booleans', positionOnly)
  for (let b = 0; b < branches.length; b++) {
    const { goal } = branches[b]
    if (weights && !(Number.isFinite(weights[b]) && weights[b] >= 0))
      reject('weights', 'finite and not negative', weights)
    if (positionOnly && typeof positionOnly[b] !== 'boolean')
      reject(`positionOnly[${b}]`, 'true or false', positionOnly[b])
    goal.tolerance[0] = shared.tolerance[0]
    branches[b].counts = false
    for (let i = 0; i < 6; i++) {
      goal.weights[i] = i >= 3 && positionOnly?.[b] ? 0 : shared.weights[i]
      if (weights) goal.weights[i] *= weights[b]
      if (goal.weights[i] > 0) branches[b].counts = true
    }
  }
}

function readTargets({ body }: Tree, targets: IkTreeTargets): void {
  let counted = 0
  for (let b = 0; b < body.branches.length; b++) {
    const branch = body.branches[b]
    const target = targets[b]
    targetNames[b] ??= `targetWorldMatrices[${b}]`
    if (target !== null) readTarget(branch.goal, branch.chain.arm, targetNames[b], target)
    else if (!branch.partner) branch.counts = false
    if (!branch.counts) continue
    counted++
    freeBranch(body, branch)
    if (branch.partner) freeBranch(body, branch.partner)
  }
  if (counted === 0)
    throw new RangeError(
      'There is nothing to solve. Give a tip a target or a tip to meet, and a weight above 0.',
    )
}

function holdJoints({ joints, body }: Tree, { hold = NONE }: IkTreeOptions): void {
  if (!Array.isArray(hold)) reject('hold', 'a list of joints', hold)
  for (let i = 0; i < hold.length; i++) {
    const variable = joints.indexOf(hold[i])
    if (variable < 0) reject(`hold[${i}]`, 'one of `tree.joints`', hold[i])
    body.free[variable] = 0
  }
}

function floatBase({ base, branches, variables, free, units, reach }: Body): void {
  const { scene, path } = branches[0].chain
  releaseBase(base, scene, path[0])
  // The base turns the whole way to each tip, and not only the part after the first joint.
  if (variables.length === 0) reach[0] = 0
  for (let b = 0; b < branches.length; b++) {
    const { arm } = branches[b].chain
    let squared = 0
    for (let i = 0; i < 3; i++) squared += (arm.position[i] - arm.base[12 + i]) ** 2
    reach[0] = Math.max(reach[0], Math.sqrt(squared))
  }
  if (!(reach[0] > 0)) reach[0] = 1
  const { toWorld } = base
  for (let i = 0; i < FREEDOMS; i++) free[variables.length + i] = 1
  for (let i = 0; i < 3; i++)
    units[variables.length + i] =
      reach[0] / Math.sqrt(toWorld[4 * i] ** 2 + toWorld[4 * i + 1] ** 2 + toWorld[4 * i + 2] ** 2)
}

/** `shared` holds the options that all tips have in common. */
export function readTreeGoals(
  tree: Tree,
  targets: IkTreeTargets,
  shared: Goal,
  options: IkTreeOptions,
): void {
  const { floatingBase = false } = options
  if (typeof floatingBase !== 'boolean') reject('floatingBase', 'true or false', floatingBase)
  checkOnePerTip(tree, 'targetWorldMatrices', 'matrices', targets)
  readPairs(tree, targets, options)
  readWeights(tree, shared, options)
  readTargets(tree, targets)
  holdJoints(tree, options)
  normalizeWeights(tree.body)
  if (floatingBase) floatBase(tree.body)
}
