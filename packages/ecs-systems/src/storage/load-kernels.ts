import type { Storage } from './memory.js'

/** Each column under a name such as `Position.x`. A number is passed on as it is, and a list is left out. */
export function flattenColumns(columns: object, prefix = ''): [string, ArrayBufferView | number][] {
  return Object.entries(columns).flatMap(([name, column]) => {
    if (ArrayBuffer.isView(column) || typeof column === 'number') return [[prefix + name, column]]
    return Array.isArray(column) ? [] : flattenColumns(column, `${prefix}${name}.`)
  })
}

const modules = /* @__PURE__ */ new Map<string, WebAssembly.Module>()

/** Throws where WebAssembly or its SIMD instructions are missing or forbidden. */
function compile(binary: string): WebAssembly.Module {
  // `scripts/build-kernels.js` writes one character for each byte.
  const module =
    modules.get(binary) ??
    new WebAssembly.Module(Uint8Array.from(binary, (letter) => letter.charCodeAt(0) - 43))
  modules.set(binary, module)
  return module
}

/** The SIMD kernels in `binary`, at work on `columns`. Null unless all of those lie in WebAssembly memory. */
export function loadSimdKernels<Kernels>({ wasm }: Storage, binary: string, columns: object): Kernels | null {
  if (!wasm) return null
  const addresses: Record<string, number> = {}
  for (const [name, column] of flattenColumns(columns)) {
    if (typeof column !== 'number' && column.buffer !== wasm.buffer) return null
    addresses[name] = typeof column === 'number' ? column : column.byteOffset
  }
  return new WebAssembly.Instance(compile(binary), { env: { memory: wasm }, '': addresses })
    .exports as Kernels
}
