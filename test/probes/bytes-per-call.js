import { getHeapStatistics } from 'node:v8'

/**
 * The heap that one call takes once it is optimised. `loop(count)` makes the calls. The young generation
 * must be large enough that nothing is collected meanwhile; see the flags in resources.test.ts.
 */
export function bytesPerCall(loop, count) {
  const grown = (calls) => {
    globalThis.gc({ type: 'minor' })
    const before = getHeapStatistics().used_heap_size
    loop(calls)
    return getHeapStatistics().used_heap_size - before
  }
  for (let i = 0; i < 20; i++) loop(count)
  // Taking the difference leaves out what the measuring itself allocates.
  const samples = [0, 1, 2].map(() => (grown(count + 1) - grown(1)) / count)
  return samples.sort((a, b) => a - b)[1]
}
