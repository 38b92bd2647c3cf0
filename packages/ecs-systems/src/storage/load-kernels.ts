import type { Storage } from './memory.js'

/** Each column under a name such as `Position.x`. A number is passed on as it is, and a list is left out. */
export function flattenColumns(columns: object, prefix = ''): [string, ArrayBufferView | number][] {
  return Object.entries(columns).flatMap(([name, column]) => {
    if (ArrayBuffer.isView(column) || typeof column === 'number') return [[prefix + name, column]]
    return Array.isArray(column) ? [] : flattenColumns(column, `${prefix}${name}.`)
  })
}

const modules = /* @__PURE__ */ new Map<string, WebAssembly.Module>()

/** Undoes `encode` of `scripts/build-kernels.js`. */
function decode(letters: string): number {
  return 86 * ('!#'.indexOf(letters[0]) + 1) + letters.charCodeAt(letters.length - 1) - 43
}

/**
 * The SIMD kernels in `binary`, at work on `columns`. Null unless all of those lie in WebAssembly memory.
 * Throws where WebAssembly or its SIMD instructions are missing or forbidden.
 */
export function loadSimdKernels<Kernels>(
  { wasm }: Storage,
  [binary]: readonly string[],
  columns: object,
): Kernels | null {
  if (!wasm) return null
  const found = flattenColumns(columns)
  if (found.some(([, column]) => typeof column !== 'number' && column.buffer !== wasm.buffer)) return null
  const module =
    modules.get(binary) ?? new WebAssembly.Module(Uint8Array.from(binary.match(/[!#]?./g) ?? [], decode))
  modules.set(binary, module)
  const addresses: Record<string, number> = {}
  // The basic module also holds kernels that the caller has no columns for, and will not run. They would trap.
  for (const { name } of WebAssembly.Module.imports(module)) addresses[name] = 2 ** 31
  // The basic module asks for a column by its position, and the others by its name.
  found.forEach(([name, column], position) => {
    addresses[name] = addresses[position] = typeof column === 'number' ? column : column.byteOffset
  })
  return new WebAssembly.Instance(module, { env: { memory: wasm }, '': addresses }).exports as Kernels
}
