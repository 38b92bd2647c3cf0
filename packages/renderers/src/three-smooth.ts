import type { Curve } from '#ecs/features/animation/keys/join-curves.js'

/**
 * three.js's smooth curve as a cubic spline: its slope at a key is the mean of the chords on both sides.
 * `AnimationMixer` picks the slopes at the ends by the loop mode. Here a track that ends as it starts
 * gets those of a loop, and any other those of a single run.
 */
export function smoothCurve({ times, values }: Curve, size: number): Curve {
  const last = times.length - 1
  const at = (key: number, column: number): number => values[key * size + column]
  function chord(from: number, to: number, column: number, span = times[to] - times[from]): number {
    return span > 0 ? (at(to, column) - at(from, column)) / span : 0
  }
  const columns = Array.from({ length: size }, (_, column) => column)
  const isClosed = columns.every((column) => at(0, column) === at(last, column))
  function slope(key: number, column: number): number {
    if (key > 0 && key < last) return (chord(key - 1, key, column) + chord(key, key + 1, column)) / 2
    if (isClosed) return (chord(last - 1, last, column) + chord(0, 1, column)) / 2
    return key === 0 ? 0 : chord(last - 1, last, column) / 2
  }
  return {
    times,
    values: Array.from(times).flatMap((_, key) => {
      const slopes = columns.map((column) => slope(key, column))
      return [...slopes, ...columns.map((column) => at(key, column)), ...slopes]
    }),
    interpolation: 'CUBICSPLINE',
  }
}
