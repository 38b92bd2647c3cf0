import { type Columns, createColumns, type Layout } from '../storage/columns.js'
import { KERNELS_BASE64 } from './binary.generated.js'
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

/** Throws where WebAssembly or its SIMD instructions are missing or forbidden. */
export function createSimdBackend(layout: Layout): Backend {
  const module = new WebAssembly.Module(Uint8Array.from(atob(KERNELS_BASE64), (byte) => byte.charCodeAt(0)))
  const env = {} as { memory: WebAssembly.Memory }
  const columns = createColumns(layout, (bytes) => {
    // It cannot grow, so a view that a user holds is never detached.
    const pages = Math.ceil(bytes / PAGE_BYTES)
    env.memory = new WebAssembly.Memory({ initial: pages, maximum: pages })
    return env.memory.buffer
  })
  const { exports } = new WebAssembly.Instance(module, { env, layout: addresses(columns) })
  return { name: 'simd', layout, columns, kernels: exports as unknown as Kernels }
}
