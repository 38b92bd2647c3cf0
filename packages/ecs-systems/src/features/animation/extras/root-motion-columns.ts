import { numberList } from '../../../bitecs/serialized.js'

/** A record is a position, a rotation, and the share of its layer's clips that drove the node. */
export const RECORD = 8

export type RootMotionColumns = {
  /** The last update's shift, in the space of the entity's parent. */
  readonly x: Float64Array
  readonly y: Float64Array
  readonly z: Float64Array
  /** Its turn, as a rotation vector in that space. */
  readonly turnX: Float64Array
  readonly turnY: Float64Array
  readonly turnZ: Float64Array
  /** A record for each layer: what it gave the node in the last update, and when its pose was frozen. */
  readonly reached: number[][]
  readonly held: number[][]
}

export function createRootMotionColumns(slots: number): RootMotionColumns {
  const numbers = (): Float64Array => new Float64Array(slots)
  return {
    x: numbers(),
    y: numbers(),
    z: numbers(),
    turnX: numbers(),
    turnY: numbers(),
    turnZ: numbers(),
    reached: numberList(),
    held: numberList(),
  }
}

export function reserveRecord(records: number[], layer: number): number {
  while (records.length < RECORD * (layer + 1)) records.push(0)
  return RECORD * layer
}

export function holdRecord(held: number[], reached: number[], layer: number): void {
  const at = reserveRecord(reached, layer)
  reserveRecord(held, layer)
  for (let i = at; i < at + RECORD; i++) held[i] = reached[i]
}

/** Whether a layer's frozen pose drives the node. */
export function isHeld(held: readonly number[], layer: number): boolean {
  return RECORD * layer < held.length && held[RECORD * layer + 7] > 0
}
