import { commitRemovals, type World } from 'bitecs'
import { checkNotNegative } from '#core/checks.js'
import { adoptParents } from './hierarchy/direct-writes.js'
import { freeze } from './hierarchy/freezing.js'
import { settleOrder } from './hierarchy/late-order.js'
import { runJoints } from './joints/system.js'
import { runSlerps } from './motion/slerp.js'
import { runSpins } from './motion/spin.js'
import { type Store, storeOf } from './storage/store.js'

function runPropagation(store: Store): void {
  settleOrder(store)
  store.kernels.propagate()
  freeze(store)
  store.scanWork = store.justAdded = 0
  // Versioned ids never repeat, so unless someone queries, bitecs would keep every removed one.
  if (store.ids) commitRemovals(store.world)
}

/**
 * The last system alone: writes every world matrix from the local poses.
 *
 * @throws Error if a direct write to `Parent.eid` names no transform or makes a cycle. It is undone.
 */
export function propagateTransforms(world: World): void {
  const store = storeOf(world)
  adoptParents(store)
  runPropagation(store)
}

/**
 * Advances the world by `dt` seconds, running every system in order, and writes `WorldMatrix.data`.
 * With a `dt` of 0 it only brings the matrices up to date.
 *
 * @throws RangeError if `dt` is negative or not finite.
 * @throws Error if a direct write to `Parent.eid` names no transform or makes a cycle. It is undone.
 * @throws Error if one to `Joint.source` makes a cycle. It is undone, and the update is finished first.
 */
export function updateTransforms(world: World, dt: number): void {
  const store = storeOf(world)
  checkNotNegative('dt', dt)
  adoptParents(store)
  store.guard?.checkWrites()
  runSpins(store, dt)
  // Users' listeners ran, and may have written to `Parent.eid`.
  if (runSlerps(store, dt)) adoptParents(store)
  try {
    runJoints(store, dt)
  } finally {
    // A cycle of mimics shows only once the joints have moved, so the frame is finished before its error.
    for (let stage = 0; stage < store.systems.length; stage++) store.systems[stage]?.(store, dt)
    runPropagation(store)
  }
}
