import { type Columns, createColumns, type Layout } from '../storage/columns.js'
import { createKernelMemory, type KernelMemory } from '../storage/memory.js'
import { KERNELS_BINARY } from './binary.generated.js'
import type { Backend, Kernels } from './kernels.js'

/** Each column's address under a name such as `Position.x`, as `assembly/layout.ts` imports them. */
function addresses(columns: Columns): Record<string, number> {
  const table: Record<string, number> = { extent: columns.extent.byteOffset, idMask: columns.idMask }
  for (const [group, members] of Object.entries(columns)) {
    for (const [name, column] of Object.entries<ArrayBufferView>(members))
      table[`${group}.${name}`] = column.byteOffset
  }
  return table
}

export function instantiate<Exports>(binary: string, { wasm }: KernelMemory, columns: Columns): Exports {
  const bytes = Uint8Array.from(binary, (letter) => letter.charCodeAt(0) - 43)
  const imports = { env: { memory: wasm }, layout: addresses(columns) }
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports
}

/** Throws where WebAssembly or its SIMD instructions are missing or forbidden. */
export function createSimdBackend(layout: Layout): Backend {
  const memory = createKernelMemory(layout.capacity, (allocate) => createColumns(layout, allocate))
  const columns = createColumns(layout, memory.allocate)
  const kernels = { ...instantiate<Kernels>(KERNELS_BINARY, memory, columns), memory }
  return { name: 'simd', layout, columns, kernels }
}
