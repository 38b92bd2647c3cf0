/** A seeded generator of numbers in [0, 1), so that every process builds the same input. */
export function createRandom(seed: number): () => number {
  let state = seed
  return () => {
    state = (state * 48271) % 2147483647
    return state / 2147483647
  }
}

export function randomVector(random: () => number, size: number, length = 3): number[] {
  return Array.from({ length }, () => size * (2 * random() - 1))
}

export function randomUnit(random: () => number, length: number): number[] {
  const v = randomVector(random, 1, length)
  const norm = Math.hypot(...v)
  return v.map((x) => x / norm)
}

/** The numbers from 1 to `count`, in a random order. */
export function shuffleIds(random: () => number, count: number): number[] {
  const ids = Array.from({ length: count }, (_, i) => ({ id: i + 1, key: random() }))
  return ids.sort((a, b) => a.key - b.key).map(({ id }) => id)
}
