/** What a rig needs besides while it fades, and what of that goes back into the Animator's lists. */
import type { Scene } from '../../scene/state/scene.js'
import type { AnimatorColumns } from './columns.js'
import { chooseKernels, playerOf } from './kernels.js'
import { type Keys, ROTATION } from './keys.js'
import { POSE_BLOCK, TARGET_BLOCK, TARGET_LANES, TURN_BLOCK } from './layout.js'
import { type Player, placeOf, type Table } from './program.js'
import { addTable, createRig, forgetTargets, type Rig } from './rig.js'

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
  readonly turns: Table
  /** Where the nodes' further numbers start in `fromPose`. */
  readonly firstState: number
  /** By node index in the old clip, the index now. */
  readonly successors: readonly (number | undefined)[]
}

const GOAL = 0
const SOURCE = 1

/** Where the five further numbers of a node start in `fromPose`. */
function fadeStateAt(nodeCount: number, node: number): number {
  return 10 * nodeCount + 5 * node
}

function turnAt(lane: number): number {
  return TURN_BLOCK * (lane >> 2) + (lane & 3)
}

function addPose(scene: Scene, rig: Rig, poses: readonly number[]): Table {
  const table = addTable(scene, rig, 'numbers', POSE_BLOCK * rig.blocks)
  for (const [lane, node] of rig.order.entries())
    for (let i = 0; i < 10; i++) table.numbers[table.start + placeOf(lane) + 4 * i] = poses[10 * node + i]
  return table
}

function addTurns(scene: Scene, rig: Rig, fromPose: readonly number[]): Table {
  const table = addTable(scene, rig, 'numbers', TURN_BLOCK * rig.blocks)
  for (const [lane, node] of rig.order.entries()) {
    const state = fadeStateAt(rig.nodes.length, node)
    for (let i = 0; i < 4; i++) table.numbers[table.start + turnAt(lane) + 4 * i] = fromPose[state + i]
  }
  return table
}

/** Plays another clip on the rig. `successors` gives the rig's node index for each of the clip's. */
function addPlayer(scene: Scene, rig: Rig, keys: Keys, successors: CrossFade['successors']): Player {
  if (keys.order.every((node, lane) => lane < rig.order.length && successors[node] === rig.order[lane]))
    return playerOf(scene, keys)
  const placeByNode = new Map(rig.order.map((node, lane) => [node, placeOf(lane)]))
  const places = addTable(scene, rig, 'integers', keys.order.length)
  for (const [lane, node] of keys.order.entries())
    places.integers[places.start + lane] = placeByNode.get(successors[node] ?? -1) ?? -1
  return { keys, packed: playerOf(scene, keys).packed, places }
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
  const turns = addTurns(scene, rig, fromPose[slot])
  rig.kernels = chooseKernels(scene, from ? [rig.player, from] : [rig.player], rig.tables, 2 * rig.blocks)
  const lists = { paths: paths[slot], rest: rest[slot], fromPose: fromPose[slot] }
  return { rig, ...lists, from, restTable, fromTable, turns, firstState: fadeStateAt(count, 0), successors }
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
    kernels.fade(rig, GOAL, SOURCE, turns, weight)
  }
  kernels.write(rig, GOAL)
}

/** A snapshot may be taken after any update, and reads the list. */
export function saveTurns({ rig, fromPose, turns, firstState }: CrossFade): void {
  const { order, blocks, targets } = rig
  const { numbers, start } = turns
  for (let block = 0; block < blocks; block++) {
    // The SIMD kernels leave leftovers in the lanes that they do not drive.
    const driven = targets.integers[targets.start + TARGET_BLOCK * block + TARGET_LANES] >> (4 * ROTATION)
    for (let lane = 0; lane < 4; lane++) {
      if (!(driven & (1 << lane))) continue
      const state = firstState + 5 * order[4 * block + lane]
      const at = start + TURN_BLOCK * block + lane
      fromPose[state] = numbers[at]
      fromPose[state + 1] = numbers[at + 4]
      fromPose[state + 2] = numbers[at + 8]
      fromPose[state + 3] = numbers[at + 12]
    }
  }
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
