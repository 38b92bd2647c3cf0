import { type Columns, createColumns, type Layout } from '../storage/columns.js'
import { KERNELS_HEX } from './binary.generated.js'
import type { Backend, Kernels } from './kernels.js'

const PAGE_BYTES = 65536

/** Each column's address under a name such as `Position.x`, as `assembly/layout.ts` imports them. */
function addresses(columns: Columns): Record<string, number> {
  const table: Record<string, number> = { extent: columns.extent.byteOffset, idMask: columns.idMask }
  for (const [group, members] of Object.entries(columns)) {
    for (const [name, column] of Object.entries<ArrayBufferView>(members))
      table[`${group}.${name}`] = column.byteOffset
  }
  return table
}

export function instantiate<Exports>(hex: string, imports: WebAssembly.Imports): Exports {
  const bytes = Uint8Array.from(hex.match(/../g) ?? [], (byte) => Number.parseInt(byte, 16))
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as Exports
}

/** Throws where WebAssembly or its SIMD instructions are missing or forbidden. */
export function createSimdBackend(layout: Layout): Backend {
  const env = {} as { memory: WebAssembly.Memory }
  const columns = createColumns(layout, (bytes) => {
    // It cannot grow, so a view that a user holds is never detached.
    const pages = Math.ceil(bytes / PAGE_BYTES)
    env.memory = new WebAssembly.Memory({ initial: pages, maximum: pages })
    return env.memory.buffer
  })
  const imports = { env, layout: addresses(columns) }
  return { name: 'simd', layout, columns, kernels: instantiate<Kernels>(KERNELS_HEX, imports), imports }
}
