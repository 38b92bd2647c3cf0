import { numberList } from '../../bitecs/serialized.js'
import type { SceneColumns } from '../../scene/state/columns.js'
import { byte, type ColumnsOf, columnOf, integer } from '../../storage/columns.js'
import { slotSet } from '../../storage/slot-set.js'

/** A longer chain would gather too much rounding in the SIMD kernel, and is left to the TypeScript one. */
export const MOST_STEPS = 64

export const CHAIN_COLUMNS = {
  RotationChain: {
    /** 0 for fixed, 1 for follower, 2 for semitangential. */
    axes: byte,
    /** For each step, a point and then a direction, in the parent's space. */
    lines: numberList,
    angles: numberList,
    /** In radians per second. */
    velocities: numberList,
    /** The local position and rotation when every angle is 0. */
    rest: numberList,
  },
  chains: slotSet,
  /** See `records.ts`. */
  records: {
    /** For each block of four slots: the address of its record or 0, and the steps that this has room for. */
    address: columnOf(Int32Array, 1 / 4, 1),
    room: columnOf(Uint8Array, 1 / 4, 1),
    /** For each slot: the `layoutOf` its part of the record, or 0 if that is out of date. */
    layout: integer,
  },
  /** The steps of one group in the order they are applied, as rows with a number for each of its slots. */
  steps: {
    angles: columnOf(Float64Array, 0, 32 * MOST_STEPS),
    /** Four rows for each step: its quaternion. */
    turns: columnOf(Float32Array, 0, 4 * 32 * MOST_STEPS),
  },
}

export type RotationChainColumns = ColumnsOf<typeof CHAIN_COLUMNS.RotationChain>
export type ChainKernelColumns = SceneColumns & ColumnsOf<typeof CHAIN_COLUMNS>
