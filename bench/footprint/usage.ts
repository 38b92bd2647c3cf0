import { readFileSync } from 'node:fs'

/** In bytes. */
export interface Usage {
  /** The pages of the world's WebAssembly memory that are in RAM. */
  resident: number
  /** Typed arrays outside that memory, counted whole whether they are in RAM or not. */
  arrays: number
  heap: number
}

export const PROCESS_MAPS = '/proc/self/smaps'

/** Linux lists a WebAssembly memory as a mapping of exactly its size, between two guard regions. */
function residentBytesOf(memory: ArrayBufferLike): number {
  const mappings = readFileSync(PROCESS_MAPS, 'utf8').matchAll(
    /^\S+ rw-p .*\nSize: +(\d+) kB[\s\S]*?^Rss: +(\d+) kB/gm,
  )
  const found = [...mappings].filter(([, size]) => 1024 * Number(size) === memory.byteLength)
  if (found.length !== 1)
    throw new Error(`${found.length} mappings have the size of the world's memory, not one.`)
  return 1024 * Number(found[0][2])
}

export function measureUsage(memory?: ArrayBufferLike): Usage {
  // The second collection waits for the buffers that the first one freed.
  globalThis.gc?.()
  globalThis.gc?.()
  const { heapUsed, external } = process.memoryUsage()
  return {
    resident: memory ? residentBytesOf(memory) : 0,
    arrays: external - (memory?.byteLength ?? 0),
    heap: heapUsed,
  }
}

/** The process's address space, in bytes. */
export function measureAddressSpace(): number {
  return 1024 * Number(readFileSync('/proc/self/status', 'utf8').match(/^VmSize:\s+(\d+)/m)?.[1])
}
