import { columnOf } from './columns.js'
import type { Storage } from './memory.js'

/** The end of a share that holds all the work. */
export const NO_END = 2 ** 31 - 1

/** What all SIMD kernels use. Each thread has a `scratch` of its own. */
export const KERNEL_COLUMNS = {
  extent: (storage: Storage): Int32Array => storage.extent,
  scratch: {
    /** See `constants.simd.ts`. */
    constants: columnOf(Float32Array, 0, 4 * 32),
    /** Sixty-four rows, each with a number for every slot of a group. */
    rows: columnOf(Float32Array, 0, 64 * 32),
    /** The first group that a kernel may work on, and the one after its last. Threads narrow this, and add the address of some spare room. */
    share: columnOf(Int32Array, 0, 3),
  },
}
