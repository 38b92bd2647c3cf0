import { columnOf } from './columns.js'
import type { Storage } from './memory.js'

/** What all SIMD kernels share. */
export const KERNEL_COLUMNS = {
  extent: (storage: Storage): Int32Array => storage.extent,
  scratch: {
    /** See `constants.simd.ts`. */
    constants: columnOf(Float32Array, 0, 4 * 32),
    /** Sixty-four rows, each with a number for every slot of a group. */
    rows: columnOf(Float32Array, 0, 64 * 32),
  },
}
