import type { Components, QuaternionColumns, RealArray, VectorColumns } from '../components.js'
import type { Allocate, ArrayType } from './memory.js'
import { entityColumn } from './serialized.js'
import { createSlotSet, type SlotSet } from './slot-set.js'

export type Precision = 'f32' | 'f64'

/** Everything that kernels read and write, as views on one buffer. `assembly/layout.ts` mirrors the names. */
export interface Columns extends Omit<Components, 'Static' | 'FollowPosition'> {
  /** The hierarchy as last checked. `parent` holds entity ids, to compare with `Parent.eid`; the rest hold slots. */
  readonly links: Record<'parent' | 'firstChild' | 'next' | 'previous', Int32Array>
  /** See `hierarchy/late-order.ts`. */
  readonly order: Record<'entries' | 'count' | 'place', Int32Array>
  readonly scratch: Record<'identity' | 'rows' | 'constants', Float32Array>
  /** What rounding has kept out of `Rotation` so far, for spins too slow to change it in one step. */
  readonly spinCarry: QuaternionColumns
  readonly transforms: SlotSet
  /** The transforms that are not frozen. */
  readonly active: SlotSet
  readonly statics: SlotSet
  readonly positionFollowers: SlotSet
  readonly late: SlotSet
  readonly spins: SlotSet
  readonly joints: SlotSet
  readonly slerps: SlotSet
  /** Kernels fill these four with the slots that need more work, and systems empty them. */
  readonly changedParents: SlotSet
  readonly worldSpins: SlotSet
  readonly mimics: SlotSet
  readonly endedSlerps: SlotSet
  readonly extent: Int32Array
  /** `eid & idMask` is the entity's slot: its index in the columns. */
  readonly idMask: number
}

export interface Layout {
  readonly capacity: number
  readonly precision: Precision
  readonly idMask: number
}

export function createColumns({ capacity, precision, idMask }: Layout, allocate: Allocate): Columns {
  const slots = capacity + 1
  const Real: ArrayType<RealArray> = precision === 'f64' ? Float64Array : Float32Array
  const real = (): RealArray => allocate(Real, slots)
  const double = (): Float64Array => allocate(Float64Array, slots)
  const byte = (): Uint8Array => allocate(Uint8Array, slots)
  const integers = (length = slots): Int32Array => allocate(Int32Array, length)
  const vector = (): VectorColumns => ({ x: real(), y: real(), z: real() })
  const quaternion = (): QuaternionColumns => ({ x: real(), y: real(), z: real(), w: real() })
  const identityMatrix = (): Float32Array => {
    const matrix = allocate(Float32Array, 16)
    matrix[0] = matrix[5] = matrix[10] = matrix[15] = 1
    return matrix
  }
  const extent = integers(1)
  const set = (): SlotSet => createSlotSet(slots, integers, extent)
  return {
    Position: vector(),
    Rotation: quaternion(),
    Scale: vector(),
    Parent: { eid: entityColumn(integers()) },
    WorldMatrix: { data: allocate(Real, 16 * slots) },
    Spin: { x: real(), y: real(), z: real(), space: byte() },
    Joint: {
      value: double(),
      velocity: double(),
      min: double(),
      max: double(),
      type: byte(),
      pointX: real(),
      pointY: real(),
      pointZ: real(),
      axisX: real(),
      axisY: real(),
      axisZ: real(),
      restX: real(),
      restY: real(),
      restZ: real(),
      restRotationX: real(),
      restRotationY: real(),
      restRotationZ: real(),
      restRotationW: real(),
      source: entityColumn(integers()),
      multiplier: double(),
      offset: double(),
    },
    Slerp: {
      x: real(),
      y: real(),
      z: real(),
      w: real(),
      turnX: real(),
      turnY: real(),
      turnZ: real(),
      elapsed: double(),
      duration: real(),
      easing: byte(),
    },
    links: { parent: integers(), firstChild: integers(), next: integers(), previous: integers() },
    order: { entries: integers(slots + (slots >> 2)), count: integers(1), place: integers() },
    scratch: {
      identity: identityMatrix(),
      constants: allocate(Float32Array, 4 * 32),
      rows: allocate(Float32Array, 13 * 32),
    },
    spinCarry: quaternion(),
    transforms: set(),
    active: set(),
    statics: set(),
    positionFollowers: set(),
    late: set(),
    spins: set(),
    joints: set(),
    slerps: set(),
    changedParents: set(),
    worldSpins: set(),
    mimics: set(),
    endedSlerps: set(),
    extent,
    idMask,
  }
}
