import type { Components, QuaternionColumns, RealArray, VectorColumns } from '../components.js'
import { entityColumn } from './serialized.js'
import { createSlotSet, type SlotSet } from './slot-set.js'

export type Precision = 'f32' | 'f64'

type PoseColumn = 'x' | 'y' | 'z' | `rotation${'X' | 'Y' | 'Z' | 'W'}` | `scale${'X' | 'Y' | 'Z'}`

/** Everything that kernels read and write, as views on one buffer. `assembly/layout.ts` mirrors the names. */
export interface Columns extends Omit<Components, 'Static' | 'FollowPosition'> {
  /** The hierarchy as last checked. `parent` holds entity ids, to compare with `Parent.eid`; the rest hold slots. */
  readonly links: Record<'parent' | 'firstChild' | 'next' | 'previous', Int32Array>
  /** See `hierarchy/late-order.ts`. */
  readonly order: Record<'entries' | 'count' | 'place', Int32Array>
  readonly scratch: Record<'identity' | 'rows' | 'constants', Float32Array>
  /** The local poses one tick ago. They have no room unless the layout is for `blending`. */
  readonly previous: Record<PoseColumn, RealArray> & Record<'value' | 'alpha', Float64Array>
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
  readonly blending?: boolean
  readonly idMask: number
}

type ArrayType<T> = {
  new (buffer: ArrayBuffer, offset: number, length: number): T
  BYTES_PER_ELEMENT: number
}
type Allocate = <T>(Type: ArrayType<T>, length: number) => T

const CACHE_LINE = 64

function layOut({ capacity, precision, blending, idMask }: Layout, allocate: Allocate): Columns {
  const slots = capacity + 1
  const Real: ArrayType<RealArray> = precision === 'f64' ? Float64Array : Float32Array
  const real = (): RealArray => allocate(Real, slots)
  const double = (): Float64Array => allocate(Float64Array, slots)
  const byte = (): Uint8Array => allocate(Uint8Array, slots)
  const integers = (length = slots): Int32Array => allocate(Int32Array, length)
  const vector = (): VectorColumns => ({ x: real(), y: real(), z: real() })
  const quaternion = (): QuaternionColumns => ({ x: real(), y: real(), z: real(), w: real() })
  const past = (): RealArray => allocate(Real, blending ? slots : 0)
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
      identity: allocate(Float32Array, 16),
      constants: allocate(Float32Array, 4 * 32),
      rows: allocate(Float32Array, 13 * 32),
    },
    previous: {
      x: past(),
      y: past(),
      z: past(),
      rotationX: past(),
      rotationY: past(),
      rotationZ: past(),
      rotationW: past(),
      scaleX: past(),
      scaleY: past(),
      scaleZ: past(),
      value: allocate(Float64Array, blending ? slots : 0),
      alpha: allocate(Float64Array, 1),
    },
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

/**
 * Kernels read whole groups of 32 slots, so a column has room for one more. The further cache line
 * keeps columns whose size is a power of two from evicting each other.
 */
function paddedSize(bytesPerElement: number, length: number): number {
  return (Math.ceil((bytesPerElement * (length + 32)) / CACHE_LINE) | 1) * CACHE_LINE
}

/** Lays the columns out on the buffer that `createBuffer` gives for their size in bytes. */
export function createColumns(layout: Layout, createBuffer: (bytes: number) => ArrayBuffer): Columns {
  let size = 0
  const nothing = new ArrayBuffer(0)
  layOut(layout, (Type, length) => {
    size += paddedSize(Type.BYTES_PER_ELEMENT, length)
    return new Type(nothing, 0, 0)
  })
  const buffer = createBuffer(size)
  let offset = 0
  const columns = layOut(layout, (Type, length) => {
    const column = new Type(buffer, offset, length)
    offset += paddedSize(Type.BYTES_PER_ELEMENT, length)
    return column
  })
  for (let i = 0; i < 16; i += 5) columns.scratch.identity[i] = 1
  return columns
}
