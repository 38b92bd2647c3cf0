import { commitRemovals, type World } from 'bitecs'
import { checkNotNegative } from '#core/checks.js'
import { adoptParents } from '../scene/hierarchy/direct-writes.js'
import { freeze } from '../scene/hierarchy/freezing.js'
import { settleOrder } from '../scene/hierarchy/late-order.js'
import { type Scene, sceneOf } from '../scene/state/scene.js'

/** The order of the systems. Each feature puts its own into `scene.systems` when a world first uses it. */
const SYSTEMS = ['spins', 'slerps', 'tweens', 'joints', 'chains', 'jointMoves', 'animation', 'constraints']

function runPropagation(scene: Scene): void {
  settleOrder(scene)
  scene.kernels.sweep()
  scene.kernels.finishLate()
  freeze(scene)
  scene.scanWork = scene.justAdded = 0
  // Versioned ids never repeat, so unless someone queries, bitecs would keep every removed one.
  if (scene.ids) commitRemovals(scene.world)
}

/** A listener may throw, and a cycle of mimics shows only once the joints have moved. The frame is finished first. */
function runSystemsFrom(scene: Scene, index: number, dt: number): void {
  try {
    scene.systems[SYSTEMS[index]]?.(scene, dt)
  } finally {
    if (index + 1 < SYSTEMS.length) runSystemsFrom(scene, index + 1, dt)
    else runPropagation(scene)
  }
}

/**
 * The last system alone: writes every world matrix from the local poses.
 *
 * @throws Error if a direct write to `Parent.eid` names no transform or makes a cycle. It is undone.
 */
export function propagateTransforms(world: World): void {
  const scene = sceneOf(world)
  adoptParents(scene)
  runPropagation(scene)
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
  const scene = sceneOf(world)
  checkNotNegative('dt', dt)
  adoptParents(scene)
  scene.systems.startConstraints?.(scene, dt)
  runSystemsFrom(scene, 0, dt)
}
