/** The palettes of all members of a crowd, one row after another in one array. */

import { paletteKernelsOf } from '#ecs/features/animation/skins/palette.kernels.js'
import type { Scene } from '#ecs/scene/state/scene.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { heapOf } from '#ecs/storage/heap.js'

export interface Palettes {
  readonly data: Float32Array
  /** The slot that each matrix of each row follows, or 0 for a matrix of zeros. */
  readonly slots: Int32Array
  /** Sets each matrix of the first rows to its slot's matrix times its inverse bind matrix. */
  writeRows(rows: number, matrices: RealArray): void
  free(): void
}

export interface PaletteShape {
  /** 16 numbers for each matrix that follows a slot. Those come first in a row. */
  readonly inverseBinds: readonly number[]
  /** The matrices in a row. */
  readonly stride: number
  readonly rows: number
  /** The length of `data`, which may have room to spare. */
  readonly length: number
}

function createScalarPalettes(shape: PaletteShape, data: Float32Array, slots: Int32Array): Palettes {
  const binds = Float64Array.from(shape.inverseBinds)
  const count = binds.length / 16
  return {
    data,
    slots,
    writeRows(rows, matrices) {
      for (let at = 0; at < rows * count; at++) {
        const i = at % count
        const bone = 16 * slots[at]
        const out = 16 * (((at - i) / count) * shape.stride + i)
        for (let column = 0; column < 16; column += 4) {
          const bind = 16 * i + column
          for (let k = 0; k < 4; k++) {
            data[out + column + k] =
              bone === 0
                ? 0
                : matrices[bone + k] * binds[bind] +
                  matrices[bone + 4 + k] * binds[bind + 1] +
                  matrices[bone + 8 + k] * binds[bind + 2] +
                  matrices[bone + 12 + k] * binds[bind + 3]
          }
        }
      }
    },
    free() {},
  }
}

/** In the kernels' memory if that has room, so that the GPU gets the numbers from where the kernel put them. */
export function createPalettes(scene: Scene, shape: PaletteShape): Palettes {
  const { inverseBinds, stride, rows, length } = shape
  const count = inverseBinds.length / 16
  const bytes = 4 * (length + inverseBinds.length + rows * count)
  const heap = heapOf(scene.storage)
  const kernels = paletteKernelsOf(scene)
  const address = heap && kernels && bytes < 2 ** 31 ? heap.take(bytes) : 0
  if (!heap || !kernels || address === 0)
    return createScalarPalettes(shape, new Float32Array(length), new Int32Array(rows * count))

  const { buffer } = heap.floats
  const bindsAddress = address + 4 * length
  const slotsAddress = bindsAddress + 4 * inverseBinds.length
  heap.floats.set(inverseBinds, bindsAddress / 4)
  const scalar = createScalarPalettes(
    shape,
    new Float32Array(buffer, address, length),
    new Int32Array(buffer, slotsAddress, rows * count),
  )
  let source: RealArray | undefined
  let sourceAddress = 0
  return {
    ...scalar,
    writeRows(used, matrices) {
      if (matrices !== source) {
        source = matrices
        sourceAddress = matrices.buffer === buffer ? matrices.byteOffset : 0
      }
      if (sourceAddress === 0) scalar.writeRows(used, matrices)
      else kernels.writeRows(address, sourceAddress, slotsAddress, bindsAddress, count, stride, used)
    },
    free: () => heap.give(address, bytes),
  }
}
