import { loadSimdKernels } from '../../storage/load-kernels.js'
import type { Storage } from '../../storage/memory.js'
import { BINARY } from './binary.generated.js'
import type { ClockColumns } from './columns.js'
import { advance, type Poser } from './kernels.scalar.js'

/** Advances and poses the tweens of one part, or only the `chained` ones, and fills `ended` and `restarted`. */
export type TweenKernel = (dt: number, onlyChained: boolean) => void

export function createTweenKernel(
  storage: Storage,
  columns: ClockColumns,
  name: 'advanceVectors' | 'advanceRotations',
  pose: Poser,
): TweenKernel {
  const simd = loadSimdKernels<Record<typeof name, TweenKernel>>(storage, BINARY, columns)
  return (dt, onlyChained) => (simd ? simd[name](dt, onlyChained) : advance(columns, pose, dt, onlyChained))
}
