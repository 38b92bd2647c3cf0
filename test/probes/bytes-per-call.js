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
  // Garbage shows in every sample, and a late compilation in only one. The difference leaves out the measuring itself.
  const least = (calls) => Math.min(...Array.from({ length: 5 }, () => grown(calls)))
  return (least(count + 1) - least(1)) / count
}
