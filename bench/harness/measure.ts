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

/**
 * Times `run` until there are `count` samples and `span` milliseconds have passed. Each sample is the
 * mean of `batch` calls, so that the clock's grain does not show. `before` runs ahead of each, and is not timed.
 */
export function sample(
  run: () => void,
  batch: number,
  count: number,
  span: number,
  before?: () => void,
): number[] {
  const samples: number[] = []
  for (const end = performance.now() + span; samples.length < count || performance.now() < end; ) {
    before?.()
    const start = performance.now()
    for (let i = 0; i < batch; i++) run()
    samples.push((performance.now() - start) / batch)
  }
  return samples
}

/** Warms up, and then times. */
export function measure(run: () => void, batch = 1): Timing {
  sample(run, batch, 10, 500)
  return summarize(sample(run, batch, 21, 1000))
}
