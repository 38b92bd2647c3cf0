import type { Layout } from '../storage/columns.js'
import type { Backend, BackendName } from './kernels.js'
import { createScalarBackend } from './scalar/backend.js'
import { createSimdBackend } from './simd.js'

export function createBackend(choice: 'auto' | BackendName, layout: Layout): Backend {
  if (choice === 'simd' && layout.precision === 'f64') {
    throw new RangeError(
      "The 'simd' back end is single precision. Leave `backend` out to use precision 'f64'.",
    )
  }
  if (choice === 'js' || layout.precision === 'f64') return createScalarBackend(layout)
  try {
    return createSimdBackend(layout)
  } catch (cause) {
    if (choice === 'auto') return createScalarBackend(layout)
    throw new Error(
      `The 'simd' back end needs WebAssembly with SIMD, which failed here (${cause}). Use 'auto' or 'js'.`,
      { cause },
    )
  }
}
