/** The scene as it was a tick ago, and as it is drawn: its columns, with poses of their own. */
import type { RealArray } from '../components.js'
import { BLEND_BINARY, KERNELS_BINARY } from '../kernels/binary.generated.js'
import type { Kernels } from '../kernels/kernels.js'
import { createScalarKernels } from '../kernels/scalar/backend.js'
import { blend } from '../kernels/scalar/blend.js'
import { instantiate } from '../kernels/simd.js'
import type { Columns } from '../storage/columns.js'
import { type Allocate, type ArrayType, allocatePlain } from '../storage/memory.js'
import { createSlotSet, type SlotSet } from '../storage/slot-set.js'
import type { Store } from '../storage/store.js'

export interface Views {
  readonly past: Columns
  readonly drawn: Columns
  readonly alpha: Float64Array
}

/** The columns that are blended: position, rotation, scale, and then the joint's value. */
export function blendedColumns({ Position, Rotation, Scale, Joint }: Columns): Record<string, RealArray> {
  return {
    ...Position,
    rotationX: Rotation.x,
    rotationY: Rotation.y,
    rotationZ: Rotation.z,
    rotationW: Rotation.w,
    scaleX: Scale.x,
    scaleY: Scale.y,
    scaleZ: Scale.z,
    value: Joint.value,
  }
}

function layOut({ columns, layout }: Store, allocate: Allocate): Views {
  const slots = layout.capacity + 1
  const Real: ArrayType<RealArray> = layout.precision === 'f64' ? Float64Array : Float32Array
  const real = (): RealArray => allocate(Real, slots)
  const set = (): SlotSet => createSlotSet(slots, (length) => allocate(Int32Array, length), columns.extent)
  const view = (): Columns => ({
    ...columns,
    Position: { x: real(), y: real(), z: real() },
    Rotation: { x: real(), y: real(), z: real(), w: real() },
    Scale: { x: real(), y: real(), z: real() },
    Joint: { ...columns.Joint, value: allocate(Float64Array, slots) },
    joints: set(),
  })
  return {
    past: view(),
    drawn: {
      ...view(),
      WorldMatrix: { data: allocate(Real, 16 * slots) },
      active: columns.transforms,
      mimics: set(),
    },
    alpha: allocate(Float64Array, 1),
  }
}

/** The views, the kernels on the drawn one, and the kernel that fills it. */
export function createViews(store: Store): Views & { kernels: Kernels; blend(): void } {
  const { columns } = store
  const { memory } = store.kernels
  if (!memory?.fits((allocate) => layOut(store, allocate))) {
    const views = layOut(store, allocatePlain)
    const { drawn, past, alpha } = views
    return { ...views, kernels: createScalarKernels(drawn), blend: () => blend(drawn, past, columns, alpha) }
  }
  const views = layOut(store, memory.allocate)
  const { drawn, past, alpha } = views
  const all = { ...columns, past: blendedColumns(past), drawn: blendedColumns(drawn), clock: { alpha } }
  return {
    ...views,
    kernels: instantiate<Kernels>(KERNELS_BINARY, memory, drawn),
    blend: instantiate<{ blend(): void }>(BLEND_BINARY, memory, all).blend,
  }
}
