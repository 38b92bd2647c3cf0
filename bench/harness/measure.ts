/** The median of some timings in milliseconds, and their quartiles. */
export interface Timing {
  median: number
  low: number
  high: number
}

export function summarize(samples: readonly number[]): Timing {
  const sorted = [...samples].sort((a, b) => a - b)
  const at = (share: number): number => sorted[Math.floor(share * sorted.length)]
  return { median: at(0.5), low: at(0.25), high: at(0.75) }
}

/** Calls `sample`, which returns a time, until both the count and the span are reached. */
function collect(sample: () => number, count: number, span: number): number[] {
  const samples: number[] = []
  const end = performance.now() + span
  while (samples.length < count || performance.now() < end) samples.push(sample())
  return samples
}

/** Warms up and then times `run`, `batch` calls to a sample so that the clock's grain does not show. */
export function measure(run: () => void, batch = 1, span = 1000): Timing {
  const sample = (): number => {
    const start = performance.now()
    for (let i = 0; i < batch; i++) run()
    return (performance.now() - start) / batch
  }
  collect(sample, 10, span / 2)
  return summarize(collect(sample, 21, span))
}
