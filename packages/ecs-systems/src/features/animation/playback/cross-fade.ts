/** What a rig needs besides while it fades, and what of that goes back into the Animator's lists. */
import type { Scene } from '../../../scene/state/scene.js'
import { createRig, forgetTargets, type Rig } from '../clips/rig.js'
import { addPlayer, addPose, addTurns, type NodeIndices, type Turns } from '../clips/rig-tables.js'
import { chooseKernels } from '../kernels/kernels.js'
import type { Player, Table } from '../kernels/program.js'
import type { Keys } from '../keys/keys.js'
import type { AnimatorColumns } from './columns.js'

export interface CrossFade {
  readonly rig: Rig
  /** The lists that it was made from. */
  readonly paths: number[]
  readonly rest: number[]
  readonly fromPose: number[]
  /** The clip that fades out, if one runs on. */
  readonly from: Player | null
  /** For the parts that the new clip and the old one have no channel for. Null if there are none. */
  readonly restTable: Table | null
  readonly fromTable: Table | null
  readonly turns: Turns
  /** By node index in the old clip, the index now. */
  readonly successors: NodeIndices
}

const GOAL = 0
const SOURCE = 1

/** Where the five further numbers of a node start in `fromPose`. */
function fadeStateAt(nodeCount: number, node: number): number {
  return 10 * nodeCount + 5 * node
}

export function createCrossFade(
  scene: Scene,
  Animator: AnimatorColumns,
  slot: number,
  keys: Keys,
  fromKeys: Keys | undefined,
): CrossFade {
  const { nodes, paths, rest, fromPose } = Animator
  const count = nodes[slot].length
  // Without the further numbers, both clips have the same nodes.
  for (let node = 0; fromPose[slot].length < 15 * count; node++) fromPose[slot].push(0, 0, 0, 1, node)
  const oldIndexOf = (node: number): number => fromPose[slot][fadeStateAt(count, node) + 4]
  const successors: number[] = []
  for (let node = 0; node < count; node++) if (oldIndexOf(node) >= 0) successors[oldIndexOf(node)] = node

  const driven = [...nodes[slot].keys()].filter((node) => nodes[slot][node] && paths[slot][node])
  const extra = driven.filter((node) => !keys.paths[node])
  const rig = createRig(scene, keys, nodes[slot], extra)
  rig.paths = paths[slot]
  const from = fromKeys ? addPlayer(scene, rig, fromKeys, successors) : null
  const needsRest = driven.some((node) => paths[slot][node] & ~keys.paths[node])
  const needsFrom = driven.some((node) => paths[slot][node] & ~(fromKeys?.paths[oldIndexOf(node)] ?? 0))
  const restTable = needsRest ? addPose(scene, rig, rest[slot]) : null
  const fromTable = needsFrom ? addPose(scene, rig, fromPose[slot]) : null
  const turns = addTurns(scene, rig, fromPose[slot], fadeStateAt(count, 0), 5)
  rig.kernels = chooseKernels(scene, from ? [rig.player, from] : [rig.player], rig.tables, 2 * rig.blocks)
  return {
    rig,
    paths: paths[slot],
    rest: rest[slot],
    fromPose: fromPose[slot],
    from,
    restTable,
    fromTable,
    turns,
    successors,
  }
}

/** The program that blends from the old clip to the new one, or to the rest pose where that has no channel. */
export function playCrossFade(
  { rig, from, restTable, fromTable, turns }: CrossFade,
  Animator: AnimatorColumns,
  slot: number,
  weight: Float64Array,
): void {
  const { kernels } = rig
  if (restTable) kernels.copy(rig, GOAL, restTable)
  kernels.sample(rig, GOAL, rig.player, Animator.time, slot)
  if (weight[0] < 1) {
    if (fromTable) kernels.copy(rig, SOURCE, fromTable)
    if (from) kernels.sample(rig, SOURCE, from, Animator.fromTime, slot)
    kernels.fade(rig, GOAL, SOURCE, turns.table, weight)
  }
  kernels.write(rig, GOAL)
}

/** What has faded back to rest is free for others to move again. */
export function releaseFadedParts({ rig, paths }: CrossFade): void {
  const kept = rig.player.keys.paths
  for (let node = 0; node < paths.length; node++) {
    paths[node] &= node < kept.length ? kept[node] : 0
    if (paths[node] === 0) rig.nodes[node] = 0
  }
  forgetTargets(rig)
}
