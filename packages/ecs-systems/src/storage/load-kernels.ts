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
  return 86 * ('!#'.indexOf(letters[0]) + 1) + ((letters.charCodeAt(letters.length - 1) - 8) % 86) - 3
}

/** Undoes `splitOffVariables` too. */
function unpack(...texts: string[]): Uint8Array<ArrayBuffer> {
  const [code, locals, globals] = texts.map((text) => Array.from(text.match(/[!#]?./g) ?? [], decode))
  return Uint8Array.from(
    code.flatMap((byte) => (byte >> 2 === 8 ? [byte, (byte < 35 ? locals : globals).pop()] : byte)),
  )
}

/** What `module` imports: the address of each column. */
export function listAddresses(module: WebAssembly.Module, columns: object): Record<string, number> {
  const addresses: Record<string, number> = {}
  // The basic module also holds kernels that the caller has no columns for, and will not run. They would trap.
  for (const { name } of WebAssembly.Module.imports(module)) addresses[name] = 2 ** 31
  // The basic module asks for a column by its position, and the others by its name.
  flattenColumns(columns).forEach(([name, column], position) => {
    addresses[name] = addresses[position] = typeof column === 'number' ? column : column.byteOffset
  })
  return addresses
}

export function instantiate(memory: WebAssembly.Memory, module: WebAssembly.Module, columns: object): object {
  return new WebAssembly.Instance(module, { env: { memory }, '': listAddresses(module, columns) }).exports
}

/**
 * The SIMD kernels in `binary`, at work on `columns`. Null unless all of those lie in WebAssembly memory.
 * Throws where WebAssembly or its SIMD instructions are missing or forbidden. Call them as methods of
 * the result, so that threads can split them.
 */
export function loadSimdKernels<Kernels>(
  storage: Storage,
  [binary, ...variables]: readonly string[],
  columns: object,
): Kernels | null {
  const { wasm, shared } = storage
  if (!wasm || flattenColumns(columns).some(([, c]) => typeof c !== 'number' && c.buffer !== wasm.buffer))
    return null
  // The tilde stands for the flags of the imported memory: 3 if that is shared, and otherwise 1.
  const text = binary.replace('~', shared ? 'd' : 'b')
  const module = modules.get(text) ?? new WebAssembly.Module(unpack(text, ...variables))
  modules.set(text, module)
  const loaded = { module, columns, kernels: { ...instantiate(wasm, module, columns) } }
  if (shared) storage.loaded.push(loaded)
  storage.onLoad?.(loaded)
  return loaded.kernels as Kernels
}
