/**
 * A world's one block of memory. It cannot grow, so a view that a user holds is never detached. A
 * WebAssembly one has room reserved for optional features, which takes no RAM until it is written to.
 */

export type Precision = 'f32' | 'f64'

export interface LoadedKernels {
  readonly module: WebAssembly.Module
  readonly columns: object
  /** The object that the caller holds, in which threads replace the kernels that they split. */
  readonly kernels: Record<string, unknown>
}

export interface Storage {
  readonly capacity: number
  /** The length of a column. Slot 0 stands for no entity. */
  readonly slots: number
  readonly precision: Precision
  /** Null for the TypeScript back end. */
  readonly wasm: WebAssembly.Memory | null
  /** Whether other threads can be given the memory. */
  readonly shared: boolean
  /** The kernels that a shared world has loaded, and whom to tell of the next. */
  readonly loaded: LoadedKernels[]
  onLoad?: (loaded: LoadedKernels) => void
  /** One number, no lower than any member of a set that kernels read. */
  readonly extent: Int32Array
  /** The bytes that were handed out. */
  used: number
}

export type ArrayType<T> = {
  new (buffer: ArrayBufferLike, offset: number, length: number): T
  BYTES_PER_ELEMENT: number
}

const CACHE_LINE = 64
const PAGE_BYTES = 65536
/** 2 GiB, which all engines allow. */
const MAX_PAGES = 32767

function reserve(bytes: number, shared: boolean): WebAssembly.Memory {
  const pages = Math.min(Math.ceil(bytes / PAGE_BYTES), MAX_PAGES)
  return new WebAssembly.Memory({ initial: pages, maximum: pages, shared })
}

/** Room for every feature and for clips if the engine grants it, and otherwise for the basic columns. */
export function reserveMemory(capacity: number, shared = false): WebAssembly.Memory {
  try {
    return reserve(1600 * capacity + 2 ** 25, shared)
  } catch {
    return reserve(330 * capacity + PAGE_BYTES, shared)
  }
}

export function createStorage(
  capacity: number,
  precision: Precision,
  wasm: WebAssembly.Memory | null,
  shared = false,
): Storage {
  const extent = new Int32Array(wasm?.buffer ?? new ArrayBuffer(4), 0, 1)
  return { capacity, slots: capacity + 1, precision, wasm, shared, loaded: [], extent, used: CACHE_LINE }
}

/** An array of zeros that is never freed. It lies in the WebAssembly memory for as long as that has room. */
export function allocate<T>(storage: Storage, Type: ArrayType<T>, length: number): T {
  const { wasm, used } = storage
  // Kernels read whole groups of 32 slots. An odd number of cache lines keeps columns from evicting each other.
  const size = (Math.ceil((Type.BYTES_PER_ELEMENT * (length + 32)) / CACHE_LINE) | 1) * CACHE_LINE
  storage.used += size
  // A page that is not isolated has no SharedArrayBuffer. It learns that from `startThreads`.
  const Buffer = (storage.shared && globalThis.SharedArrayBuffer) || ArrayBuffer
  return wasm && used + size <= wasm.buffer.byteLength
    ? new Type(wasm.buffer, used, length)
    : new Type(new Buffer((used % 4096) + size), used % 4096, length)
}
