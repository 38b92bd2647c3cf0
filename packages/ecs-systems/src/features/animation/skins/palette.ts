/** Palettes on the SIMD kernel. A skin takes its room in the kernels' memory on first use, and until it is collected. */
import { defineFeature } from '../../../scene/state/feature.js'
import type { RealArray } from '../../../storage/columns.js'
import { type Heap, heapOf } from '../../../storage/heap.js'
import { hash } from '../keys/hash.js'
import { type PaletteKernels, paletteKernelsOf } from './palette.kernels.js'
import { type Bones, invertFrame, jointSlot } from './palette.scalar.js'

/** Inverse bind matrices, which the copies of a model share so that they stay in the cache. */
interface Binds {
  readonly id: number
  /** The matrices are followed by room for a palette, which `palette` views, and for one frame. */
  readonly address: number
  readonly palette: Float32Array
  users: number
}

interface Packed {
  readonly heap: Heap
  readonly kernels: PaletteKernels
  readonly binds: Binds
  readonly count: number
  /** The address of the joints' slots, and the `scene.shape` that they hold for. */
  readonly slots: number
  shape: number
}

export interface PackedSkin extends Bones {
  /** Undefined before its first use, and null if the SIMD kernel cannot take it. */
  packed: Packed | null | undefined
}

const bindBytes = (count: number): number => 64 * (2 * count + 1)

const packerOf = /* @__PURE__ */ defineFeature((scene) => {
  const shared = new Map<number, Binds>()
  const collected = new FinalizationRegistry(({ heap, binds, slots, count }: Packed) => {
    heap.give(slots, 4 * count)
    if (--binds.users > 0) return
    shared.delete(binds.id)
    heap.give(binds.address, bindBytes(count))
  })
  return { kernels: paletteKernelsOf(scene), shared, collected }
})

function packBinds(heap: Heap, id: number, matrices: readonly Float64Array[]): Binds | undefined {
  const address = heap.take(bindBytes(matrices.length))
  if (address === 0) return undefined
  for (const [i, matrix] of matrices.entries()) heap.floats.set(matrix, address / 4 + 16 * i)
  const end = address / 4 + 16 * matrices.length
  return { id, address, palette: heap.floats.subarray(end, end + 16 * matrices.length), users: 0 }
}

function packSkin(skin: PackedSkin): Packed | null {
  const { scene, inverseBinds } = skin
  const count = inverseBinds.length
  const { kernels, shared, collected } = packerOf(scene)
  const heap = heapOf(scene.storage)
  const slots = heap && kernels ? heap.take(4 * count) : 0
  if (!heap || !kernels || slots === 0) return null
  const id = hash(inverseBinds)
  const binds = shared.get(id) ?? packBinds(heap, id, inverseBinds)
  if (!binds) {
    heap.give(slots, 4 * count)
    return null
  }
  shared.set(id, binds)
  binds.users++
  const packed = { heap, kernels, binds, count, slots, shape: -1 }
  collected.register(skin, packed)
  return packed
}

/** Writes the frame as the kernel wants it, unless it is flat or its inverse is too large. */
function packFrame({ floats }: Heap, at: number, matrices: RealArray, slot: number): boolean {
  const inverse = invertFrame(matrices, slot)
  if (!inverse) return false
  for (let i = 0; i < 16; i++) {
    floats[at + i] = i < 12 ? inverse[i] : matrices[16 * slot + i]
    if (!Number.isFinite(floats[at + i])) return false
  }
  return true
}

/** As `writePalette`. Returns false, with nothing written, where that has to do it. */
export function writePackedPalette(
  out: Float32Array,
  skin: PackedSkin,
  matrices: RealArray,
  frame: number,
): boolean {
  if (skin.packed === undefined) skin.packed = packSkin(skin)
  const { scene, packed } = skin
  if (!packed) return false
  const { heap, binds, count, slots } = packed
  const { data } = scene.columns.WorldMatrix
  if (matrices !== data && !(matrices.buffer === heap.floats.buffer && matrices.length === data.length))
    return false
  const palette = binds.address + 64 * count
  const space = frame ? palette + 64 * count : 0
  if (frame && !packFrame(heap, space >> 2, matrices, frame)) return false
  if (packed.shape !== scene.shape) {
    for (let j = 0; j < count; j++) heap.integers[(slots >> 2) + j] = jointSlot(skin, j)
    packed.shape = scene.shape
  }
  packed.kernels.writePalette(palette, matrices.byteOffset, slots, binds.address, count, space)
  out.set(binds.palette)
  return true
}
