/**
 * A world's one WebAssembly memory. It cannot grow, so a view that a user holds is never detached.
 * Room for optional features is reserved instead, and takes no RAM until it is written to.
 */

export type ArrayType<T> = {
  new (buffer: ArrayBuffer, offset: number, length: number): T
  BYTES_PER_ELEMENT: number
}
export type Allocate = <T>(Type: ArrayType<T>, length: number) => T

export interface KernelMemory {
  readonly wasm: WebAssembly.Memory
  readonly allocate: Allocate
  /** Whether there is room for all that `layOut` allocates. */
  fits(layOut: (allocate: Allocate) => unknown): boolean
}

const CACHE_LINE = 64
const PAGE_BYTES = 65536
/** 2 GiB, which all engines allow. */
const MAX_PAGES = 32767
const RESERVE_PER_ENTITY = 1280
const RESERVE_PER_WORLD = 1 << 24

/**
 * Kernels read whole groups of 32 slots, so a column has room for one more. The further cache line
 * keeps columns whose size is a power of two from evicting each other.
 */
function paddedSize(Type: ArrayType<unknown>, length: number): number {
  return (Math.ceil((Type.BYTES_PER_ELEMENT * (length + 32)) / CACHE_LINE) | 1) * CACHE_LINE
}

export const allocatePlain: Allocate = (Type, length) =>
  new Type(new ArrayBuffer(paddedSize(Type, length)), 0, length)

function measure(layOut: (allocate: Allocate) => unknown): number {
  let size = 0
  layOut((Type, length) => {
    size += paddedSize(Type, length)
    return allocatePlain(Type, 0)
  })
  return size
}

function reserve(bytes: number): WebAssembly.Memory {
  const pages = Math.min(Math.ceil(bytes / PAGE_BYTES), MAX_PAGES)
  return new WebAssembly.Memory({ initial: pages, maximum: pages })
}

/** A memory with room for what `layOut` allocates, and for the reserve too if the engine grants it. */
export function createKernelMemory(capacity: number, layOut: (allocate: Allocate) => unknown): KernelMemory {
  const needed = measure(layOut)
  let wasm: WebAssembly.Memory
  try {
    wasm = reserve(needed + RESERVE_PER_ENTITY * capacity + RESERVE_PER_WORLD)
  } catch {
    wasm = reserve(needed)
  }
  let used = 0
  return {
    wasm,
    fits: (more) => used + measure(more) <= wasm.buffer.byteLength,
    allocate(Type, length) {
      const column = new Type(wasm.buffer, used, length)
      used += paddedSize(Type, length)
      return column
    },
  }
}
