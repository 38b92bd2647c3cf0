/** The tables that a rig takes on for fades and layers, made from lists by node index. */
import type { Scene } from '../../../scene/state/scene.js'
import { lowestBit } from '../../../storage/slot-set.js'
import { playerOf } from '../kernels/kernels.js'
import { POSE_BLOCK, TURN_BLOCK } from '../kernels/layout.js'
import { laneBits, type Player, placeOf, type Table } from '../kernels/program.js'
import type { Keys } from '../keys/keys.js'
import { addTable, type Lanes } from './rig.js'

/** By node index in a clip, the rig's node index. */
export type NodeIndices = readonly (number | undefined)[]

/** A fade's turns, and the list that holds each node's at `first + stride * node`. */
export interface Turns {
  readonly table: Table
  readonly list: number[]
  readonly first: number
  readonly stride: number
}

/** `poses` has ten numbers for each node, from `first` on. */
export function addPose(scene: Scene, rig: Lanes, poses: readonly number[], first = 0): Table {
  const table = addTable(scene, rig, 'numbers', POSE_BLOCK * rig.blocks)
  for (const [lane, node] of rig.order.entries()) {
    for (let i = 0; i < 10; i++)
      table.numbers[table.start + placeOf(lane) + 4 * i] = poses[first + 10 * node + i]
  }
  return table
}

export function addTurns(scene: Scene, rig: Lanes, list: number[], first: number, stride: number): Turns {
  const table = addTable(scene, rig, 'numbers', (TURN_BLOCK + 1) * rig.blocks)
  for (const [lane, node] of rig.order.entries()) {
    const at = table.start + TURN_BLOCK * (lane >> 2) + (lane & 3)
    for (let i = 0; i < 4; i++) table.numbers[at + 4 * i] = list[first + stride * node + i]
  }
  return { table, list, first, stride }
}

/** Call after each fade. A snapshot may be taken after any update, and reads the list. */
export function saveTurns({ order, blocks }: Lanes, { table, list, first, stride }: Turns): void {
  const { numbers, start } = table
  for (let block = 0; block < blocks; block++) {
    const mark = start + TURN_BLOCK * blocks + block
    for (let lanes = numbers[mark] | 0; lanes !== 0; lanes &= lanes - 1) {
      numbers[mark] = 0
      const lane = lowestBit(lanes)
      const state = first + stride * order[4 * block + lane]
      const at = start + TURN_BLOCK * block + lane
      list[state] = numbers[at]
      list[state + 1] = numbers[at + 4]
      list[state + 2] = numbers[at + 8]
      list[state + 3] = numbers[at + 12]
    }
  }
}

/** Plays a clip on a rig whose lanes may not be the clip's own. */
export function addPlayer(scene: Scene, rig: Lanes, keys: Keys, indices: NodeIndices): Player {
  if (keys.order.every((node, lane) => lane < rig.order.length && indices[node] === rig.order[lane]))
    return playerOf(scene, keys)
  const placeByNode = new Map(rig.order.map((node, lane) => [node, placeOf(lane)]))
  const places = addTable(scene, rig, 'integers', keys.order.length)
  for (const [lane, node] of keys.order.entries())
    places.integers[places.start + lane] = placeByNode.get(indices[node] ?? -1) ?? -1
  return { keys, packed: playerOf(scene, keys).packed, places }
}

/** `paths` has a bit for each path of each node. The table has four for each path of each block, one to a lane. */
export function addParts(scene: Scene, rig: Lanes, paths: readonly number[]): Table {
  const table = addTable(scene, rig, 'integers', rig.blocks)
  for (const [lane, node] of rig.order.entries())
    table.integers[table.start + (lane >> 2)] |= laneBits(paths[node], lane)
  return table
}
