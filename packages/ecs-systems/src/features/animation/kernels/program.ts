/** An animator's work in a frame is a short program on pose buffers. See docs/kernels-animation.md. */
import type { RealArray } from '../../../storage/columns.js'
import type { Heap } from '../../../storage/heap.js'
import type { Keys } from '../keys/keys.js'
import { POSE_BLOCK, ROTATION_ROW, SCALE_ROW } from './layout.js'

/** Numbers that a program reads or writes, from index `start` on. That is 0 outside the kernels' memory. */
export interface Table {
  readonly numbers: RealArray
  readonly integers: Int32Array
  readonly start: number
  readonly length: number
}

/** The entities that a program drives: one in each lane of its poses. */
export interface Targets {
  readonly blocks: number
  readonly targets: Table
}

/** A clip as one rig plays it. */
export interface Player {
  readonly keys: Keys
  /** The address of the packed keys, or 0. */
  readonly packed: number
  /** For each of the clip's lanes, the `placeOf` the rig's lane, or −1. Null if the lanes are the same. */
  readonly places: Table | null
}

/** Buffers are numbered from 0, and hold nothing at the start of a program. Fractions travel in arrays. */
export interface PoseKernels {
  /** Overwrites the parts that the clip has channels for with their values at `times[index]`. */
  sample(rig: Targets, buffer: number, player: Player, times: Float64Array, index: number): void
  copy(rig: Targets, buffer: number, pose: Table): void
  /** Moves `buffer` back towards the buffer `from` by the share `1 − weight[0]`, and updates `turns`. Spoils `from`. */
  fade(rig: Targets, buffer: number, from: number, turns: Table, weight: Float64Array): void
  duplicate(rig: Targets, buffer: number, from: number): void
  /**
   * Moves `buffer` towards the buffer `other` by `weight[0]`, from 0 to 1, and rotations the short way.
   * `parts` has the `laneBits` of each block. In the other parts the two buffers must agree.
   */
  mix(rig: Targets, buffer: number, other: number, parts: Table, weight: Float64Array): void
  /** Adds the vectors of the buffer `change`, and turns by its rotations. Outside `parts` it must change nothing. */
  addChange(rig: Targets, buffer: number, change: number, parts: Table): void
  /** Stores the driven parts in the entities' columns. */
  write(rig: Targets, buffer: number): void
}

/** By path, its first row in a block, which is also its first number among a node's ten. */
export const FIRST_ROWS = [0, ROTATION_ROW, SCALE_ROW]

/** The index of a lane's first number in a pose. Its other rows follow at steps of four. */
export function placeOf(lane: number): number {
  return POSE_BLOCK * (lane >> 2) + (lane & 3)
}

/** Spreads a lane's bit for each path over a block's four bits for each. */
export function laneBits(paths: number, lane: number): number {
  return ((paths & 1) | ((paths & 2) << 3) | ((paths & 4) << 6)) << (lane & 3)
}

const NO_NUMBERS = /* @__PURE__ */ new Float64Array(0)
const NO_INTEGERS = /* @__PURE__ */ new Int32Array(0)

/** A table of zeros, in the heap if that has room. */
export function takeTable(heap: Heap | null, kind: 'numbers' | 'integers', length: number): Table {
  const address = heap ? heap.take(4 * length) : 0
  if (heap && address) return { numbers: heap.floats, integers: heap.integers, start: address >> 2, length }
  return {
    numbers: kind === 'numbers' ? new Float64Array(length) : NO_NUMBERS,
    integers: kind === 'integers' ? new Int32Array(length) : NO_INTEGERS,
    start: 0,
    length,
  }
}

export function giveTable(heap: Heap | null, { start, length }: Table): void {
  if (start) heap?.give(4 * start, 4 * length)
}
