import type { EntityId, World } from 'bitecs'
import { reject } from '#core/checks.js'
import { entityAt } from '../../../bitecs/registry.js'
import { findScene, type Scene, sceneOf } from '../../../scene/state/scene.js'
import { type Chain, createIkChain, whyChainIsStale } from '../arms/chain.js'
import type { IkResult } from '../arms/workspace.js'
import { type Body, createBody, type IkTipResult } from './body.js'

/** The joints between a base and several tips. Made by `createIkTree`. */
export interface IkTree {
  readonly base: EntityId
  readonly tips: readonly EntityId[]
  /** The independent joints that move a tip, each once: those of the first tip, base first, and so on. */
  readonly joints: EntityId[]
}

/** What `solveIkTree` found. Its errors are the largest among the tips, without the parts that have no weight. */
export interface IkTreeResult extends IkResult {
  /** For each tip. One without a target, or with a weight of 0, has converged and has no error. */
  readonly tips: readonly IkTipResult[]
}

export interface Tree extends IkTree {
  readonly scene: Scene
  readonly body: Body
  readonly result: IkTreeResult
}

const trees = /* @__PURE__ */ new WeakSet<IkTree>()

/** The tree behind a user's handle, if it still holds. */
export function checkTree(handle: IkTree): Tree {
  if (!trees.has(handle)) reject('tree', 'the result of createIkTree()', handle)
  const tree = handle as Tree
  const { branches } = tree.body
  let fault = findScene(tree.scene.world) === tree.scene ? null : 'its world was reset'
  for (let b = 0; b < branches.length && !fault; b++) fault = whyChainIsStale(branches[b].chain)
  if (fault)
    throw new Error(`The tree from entity ${tree.base} is out of date, because ${fault}. Create it again.`)
  return tree
}

/**
 * Collects the joints below `base`, down to and including each of `tips`. The base's own joint is not among
 * them. Poses, lines and limits may change afterwards, but not the parents or which entities have joints.
 *
 * @throws RangeError if `tips` is empty, or names an entity twice.
 * @throws Error if a tip is `base` itself, or is not below it.
 */
export function createIkTree(world: World, ends: { base: EntityId; tips: readonly EntityId[] }): IkTree {
  const scene = sceneOf(world)
  const tips = Array.from(ends?.tips ?? [])
  if (tips.length === 0 || new Set(tips).size < tips.length)
    reject('tips', 'a list of one or more different entities', ends?.tips)
  const chains = tips.map((tip) => createIkChain(world, { base: ends.base, tip }) as Chain)
  const body = createBody(chains, [...new Set(chains.flatMap(({ variables }) => variables))])
  const tree: Tree = {
    base: ends.base,
    tips,
    joints: body.variables.map((slot) => entityAt(scene, slot)),
    scene,
    body,
    result: {
      converged: false,
      positionError: Number.NaN,
      rotationError: Number.NaN,
      iterations: 0,
      tips: body.branches.map(({ result }) => result),
    },
  }
  trees.add(tree)
  return tree
}
