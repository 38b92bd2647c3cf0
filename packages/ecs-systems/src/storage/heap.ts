/** Blocks that come and go, for what a kernel needs of lists, such as keys and steps. */
import { allocate, type Storage } from './memory.js'

export interface Heap {
  /** The whole WebAssembly memory. A block's address divided by the size of an element is its index. */
  readonly floats: Float32Array
  readonly doubles: Float64Array
  readonly integers: Int32Array
  /** The address of a block of zeros, which is a multiple of 16, or 0 if the memory is full. */
  take(bytes: number): number
  /** Takes back a block, given the size that it was asked for with. */
  give(address: number, bytes: number): void
}

const CHUNK_BYTES = 65536

/** Eight sizes to each doubling, so that a freed block is soon wanted again and wastes at most an eighth. */
function roundSize(bytes: number): number {
  const step = Math.max(16, 2 ** (28 - Math.clz32(bytes)))
  return Math.max(Math.ceil(bytes / step), 1) * step
}

function createHeap(storage: Storage, { buffer }: WebAssembly.Memory): Heap {
  const integers = new Int32Array(buffer)
  const freed = new Map<number, number[]>()
  let next = 0
  let end = 0

  function carve(bytes: number): number {
    return storage.used + bytes + 256 > buffer.byteLength
      ? 0
      : allocate(storage, Uint8Array, bytes).byteOffset
  }

  return {
    floats: new Float32Array(buffer),
    doubles: new Float64Array(buffer),
    integers,
    take(bytes) {
      const size = roundSize(bytes)
      const reused = freed.get(size)?.pop()
      if (reused) {
        integers.fill(0, reused >> 2, (reused + size) >> 2)
        return reused
      }
      if (size > CHUNK_BYTES / 8) return carve(size)
      if (next + size > end) {
        const chunk = carve(CHUNK_BYTES)
        if (chunk === 0) return 0
        next = chunk
        end = chunk + CHUNK_BYTES
      }
      next += size
      return next - size
    },
    give(address, bytes) {
      const blocks = freed.get(roundSize(bytes))
      if (blocks) blocks.push(address)
      else freed.set(roundSize(bytes), [address])
    },
  }
}

const heaps = /* @__PURE__ */ new WeakMap<Storage, Heap>()

/** Null for the TypeScript back end. */
export function heapOf(storage: Storage): Heap | null {
  if (storage.wasm && !heaps.has(storage)) heaps.set(storage, createHeap(storage, storage.wasm))
  return heaps.get(storage) ?? null
}
