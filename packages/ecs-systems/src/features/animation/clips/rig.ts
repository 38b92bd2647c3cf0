/** A rig is what the kernels need of an animator's lists. It is derived from them, and never saved. */
import { thaw } from '../../../scene/hierarchy/freezing.js'
import type { Scene } from '../../../scene/state/scene.js'
import { heapOf } from '../../../storage/heap.js'
import { has } from '../../../storage/slot-set.js'
import { chooseKernels, finishPrograms, playerOf } from '../kernels/kernels.js'
import { TARGET_BLOCK, TARGET_IN_A_ROW, TARGET_LANES } from '../kernels/layout.js'
import {
  giveTable,
  laneBits,
  type Player,
  type PoseKernels,
  type Table,
  type Targets,
  takeTable,
} from '../kernels/program.js'
import type { Keys } from '../keys/keys.js'

export interface Lanes extends Targets {
  kernels: PoseKernels
  /** Null where no one clip has the lanes. */
  readonly player: Player | null
  /** By node index, the entity or 0. */
  readonly nodes: number[]
  /** By lane, the node index. The clip's own lanes come first. */
  readonly order: readonly number[]
  /** By node index, a bit for each path that is written. */
  paths: readonly number[]
  /** The `scene.shape` that the targets hold for, or one of the two below. */
  shape: number
  /** After its blocks, `targets` has this many pairs: a word of a slot set, and the targets' bits in it. */
  words: number
  /** All that it has to give back. */
  readonly tables: Table[]
}

export interface Rig extends Lanes {
  readonly player: Player
}

const ANY_SHAPE = -1
const NO_SHAPE = -2

/** Add its tables, and then choose its kernels again. */
export function createLanes(
  scene: Scene,
  order: readonly number[],
  nodes: number[],
  paths: readonly number[],
): Lanes {
  const blocks = Math.ceil(order.length / 4)
  const targets = takeTable(heapOf(scene.storage), 'integers', TARGET_BLOCK * blocks + 2 * order.length)
  const tables = [targets]
  const kernels = chooseKernels(scene, [], tables, blocks)
  return { kernels, player: null, blocks, targets, nodes, order, paths, shape: NO_SHAPE, words: 0, tables }
}

/** `extra` are the indices of nodes that are driven although the clip has no channel for them. */
export function createRig(scene: Scene, keys: Keys, nodes: number[], extra: readonly number[] = []): Rig {
  const lanes = createLanes(
    scene,
    extra.length > 0 ? [...keys.order, ...extra] : keys.order,
    nodes,
    keys.paths,
  )
  const player = playerOf(scene, keys)
  return Object.assign(lanes, { player, kernels: chooseKernels(scene, [player], lanes.tables, lanes.blocks) })
}

/** A table that lasts as long as the rig. Choose the rig's kernels again once it has all of them. */
export function addTable(scene: Scene, rig: Lanes, kind: 'numbers' | 'integers', length: number): Table {
  const table = takeTable(heapOf(scene.storage), kind, length)
  rig.tables.push(table)
  return table
}

export function freeRig(scene: Scene, { tables }: Pick<Lanes, 'tables'>): void {
  for (const table of tables) giveTable(heapOf(scene.storage), table)
}

/** Call after a change within `rig.nodes`, or to `rig.paths`. */
export function forgetTargets(rig: Lanes): void {
  rig.shape = NO_SHAPE
}

function findTargets(scene: Scene, rig: Lanes): void {
  const { transforms, idMask } = scene.columns
  const { nodes, order, paths, blocks } = rig
  const { integers, start } = rig.targets
  const firstWord = start + TARGET_BLOCK * blocks
  let word = firstWord - 2
  rig.shape = ANY_SHAPE
  for (let i = start; i < firstWord; i++) integers[i] = 0
  for (let lane = 0; lane < order.length; lane++) {
    const node = order[lane]
    const slot = node < nodes.length ? nodes[node] & idMask : 0
    const parts = node < paths.length ? paths[node] : 0
    if (slot === 0 || parts === 0) continue
    if (!has(transforms, slot)) {
      // A loaded node may get its transform later.
      rig.shape = scene.shape
      continue
    }
    const block = start + TARGET_BLOCK * (lane >> 2)
    integers[block + (lane & 3)] = slot
    integers[block + TARGET_LANES] |= laneBits(parts, lane)
    if (word < firstWord || integers[word] !== slot >> 5) {
      word += 2
      integers[word] = slot >> 5
      integers[word + 1] = 0
    }
    integers[word + 1] |= 1 << slot
  }
  for (let block = start; block < firstWord; block += TARGET_BLOCK) {
    let inARow = 1
    for (let i = 1; i < 4; i++) if (integers[block + i] !== integers[block] + i) inARow = 0
    integers[block + TARGET_IN_A_ROW] = inARow
  }
  rig.words = (word + 2 - firstWord) >> 1
}

function thawWord(scene: Scene, word: number, frozen: number): void {
  for (let bit = 0; bit < 32; bit++) {
    const slot = 32 * word + bit
    if (frozen & (1 << bit) && !has(scene.columns.active, slot)) thaw(scene, slot)
  }
}

/** Call before each program. `mayBeFrozen` may be false if the world has no `Static` entity. */
export function prepareTargets(scene: Scene, rig: Lanes, mayBeFrozen: boolean): void {
  if (rig.shape !== ANY_SHAPE && rig.shape !== scene.shape) findTargets(scene, rig)
  if (!mayBeFrozen) return
  const { integers, start } = rig.targets
  const { bits } = scene.columns.active
  for (let i = 0, at = start + TARGET_BLOCK * rig.blocks; i < rig.words; i++, at += 2) {
    const frozen = integers[at + 1] & ~bits[integers[at]]
    if (frozen !== 0) thawWord(scene, integers[at], frozen)
  }
}

/** The program of one clip alone, at `times[index]`. */
export function playRig(rig: Rig, times: Float64Array, index: number): void {
  rig.kernels.sample(rig, 0, rig.player, times, index)
  rig.kernels.write(rig, 0)
}

/** The same outside an update: the entities have the pose on return. */
export function poseRigNow(scene: Scene, rig: Rig, times: Float64Array, index: number): void {
  prepareTargets(scene, rig, true)
  playRig(rig, times, index)
  finishPrograms(scene)
}
