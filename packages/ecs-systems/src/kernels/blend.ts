import { BLEND_HEX } from './binary.generated.js'
import type { Backend } from './kernels.js'
import { blend } from './scalar/blend.js'
import { instantiate } from './simd.js'

/** The kernel that takes each local pose and joint value back towards `previous`, keeping the share `previous.alpha`. */
export function createBlendKernel({ columns, imports }: Backend): () => void {
  return imports ? instantiate<{ blend(): void }>(BLEND_HEX, imports).blend : () => blend(columns)
}
