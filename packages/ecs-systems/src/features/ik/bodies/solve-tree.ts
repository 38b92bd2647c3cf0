import { isFinitePose } from '../arms/arm.js'
import { applyJointWeights, createGoal, readOptions } from '../arms/goal.js'
import { fitReachToGoals, loadBody, storeBody } from './body.js'
import { measureBranches } from './body-error.js'
import { solveBody } from './body-search.js'
import { placeBase, storeBase } from './floating-base.js'
import { checkTree, type IkTree, type IkTreeResult, type Tree } from './tree.js'
import { type IkTreeOptions, type IkTreeTargets, readTreeGoals } from './tree-goals.js'

const DEFAULTS: IkTreeOptions = {}
const shared = /* @__PURE__ */ createGoal()

function summarize({ body, result }: Tree): IkTreeResult {
  measureBranches(body)
  result.converged = true
  result.positionError = result.rotationError = 0
  result.iterations = body.iterations
  for (let b = 0; b < body.branches.length; b++) {
    const { goal, result: own } = body.branches[b]
    const { weights } = goal
    result.converged &&= own.converged
    if (weights[0] + weights[1] + weights[2] > 0)
      result.positionError = Math.max(result.positionError, own.positionError)
    if (weights[3] + weights[4] + weights[5] > 0)
      result.rotationError = Math.max(result.rotationError, own.rotationError)
  }
  return result
}

/**
 * Moves a tree's joints, within their limits, so that each tip has the position and the rotation of its
 * world matrix, or so that together they come as near as they can. It starts from the current values,
 * works in double precision, and writes `Joint.value`. The same input always gives the same output.
 *
 * @param targetWorldMatrices - One for each of `tree.tips`, or `null` for a tip without a target.
 * @returns The tree's own result object, which the next solve overwrites.
 * @throws RangeError if a target is not finite, or an option is not valid. Nothing moves then.
 * @throws Error if the tree's entities are gone or rearranged, or hold a NaN.
 */
export function solveIkTree(
  tree: IkTree,
  targetWorldMatrices: IkTreeTargets,
  options: IkTreeOptions = DEFAULTS,
): IkTreeResult {
  const checked = checkTree(tree)
  const { body, scene } = checked
  const { branches, base } = body
  loadBody(body)
  for (let b = 0; b < branches.length; b++) {
    if (!isFinitePose(branches[b].chain.arm))
      throw new Error(`The tree to entity ${tree.tips[b]} holds a NaN, in a joint value or in a pose.`)
  }
  readTreeGoals(checked, targetWorldMatrices, readOptions(shared, options), options)
  if (!base.floats) fitReachToGoals(body)
  applyJointWeights(body.units, body.variables.length, shared)
  if (!solveBody(body, shared)) return summarize(checked)
  if (base.floats) {
    placeBase(base, body.values)
    storeBase(base, scene, branches[0].chain.path[0])
  }
  storeBody(body)
  // The base's columns may have rounded its pose, and the result tells of what they hold.
  if (base.floats) loadBody(body)
  return summarize(checked)
}
