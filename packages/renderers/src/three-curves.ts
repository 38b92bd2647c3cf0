/** Restates three.js's ways of keying a property as the one curve for each property that a clip has. */
import type { Channel } from '#ecs/features/animation/keys.js'

export type Curve = Pick<Channel, 'times' | 'values' | 'interpolation'>

/** One number of a property: a column of a curve that has `size` numbers in each value. */
export interface Strand {
  readonly curve: Curve
  readonly size: number
  readonly column: number
}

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

/** The last key before `time`, or at it if `isLeaving`; -1 if there is none. */
function findKey(times: Curve['times'], time: number, isLeaving: boolean): number {
  let [low, high] = [-1, times.length]
  while (high - low > 1) {
    const middle = (low + high) >> 1
    if (times[middle] < time || (isLeaving && times[middle] === time)) low = middle
    else high = middle
  }
  return low
}

interface Sample {
  value: number
  slope: number
}

/** A strand as it arrives at `time`, or as it leaves. */
function sampleStrand({ curve, size, column }: Strand, time: number, isLeaving: boolean): Sample {
  const { times, values, interpolation } = curve
  const isCubic = interpolation === 'CUBICSPLINE'
  const read = (key: number, part = 1): number => values[(isCubic ? 3 * key + part : key) * size + column]
  const key = findKey(times, time, isLeaving)
  if (key < 0 || key === times.length - 1 || interpolation === 'STEP')
    return { value: read(Math.max(key, 0)), slope: 0 }
  const span = times[key + 1] - times[key]
  const t = (time - times[key]) / span
  const [start, end] = [read(key), read(key + 1)]
  const chord = (end - start) / span
  // How far the tangents are from the chord, which is what bends the curve.
  const [early, late] = isCubic ? [read(key, 2) - chord, read(key + 1, 0) - chord] : [0, 0]
  return {
    value: (t === 1 ? end : start + t * (end - start)) + span * t * (1 - t) * ((1 - t) * early - t * late),
    slope: chord + (1 - t) * (1 - 3 * t) * early + t * (3 * t - 2) * late,
  }
}

/**
 * One curve that follows each strand exactly, and holds `rest` where there is none. It has the keys of all
 * strands, and two at a time where one of them jumps.
 */
export function mergeStrands(strands: readonly (Strand | undefined)[], rest: readonly number[]): Curve {
  const curves = strands.flatMap((strand) => strand?.curve ?? [])
  const interpolation = (['CUBICSPLINE', 'LINEAR', 'STEP'] as const).find((mode) =>
    curves.some((curve) => curve.interpolation === mode),
  )
  const times: number[] = []
  const values: number[] = []
  function addKey(time: number, arriving: Sample[], leaving: Sample[]): void {
    times.push(time)
    if (interpolation === 'CUBICSPLINE') for (const { slope } of arriving) values.push(slope)
    for (const { value } of leaving) values.push(value)
    if (interpolation === 'CUBICSPLINE') for (const { slope } of leaving) values.push(slope)
  }
  for (const time of Float64Array.from(new Set(curves.flatMap((curve) => Array.from(curve.times)))).sort()) {
    const [arriving, leaving] = [false, true].map((isLeaving) =>
      rest.map((value, i) => (strands[i] ? sampleStrand(strands[i], time, isLeaving) : { value, slope: 0 })),
    )
    if (interpolation !== 'STEP' && arriving.some(({ value }, i) => value !== leaving[i].value))
      addKey(time, arriving, arriving)
    addKey(time, arriving, leaving)
  }
  return { times, values, interpolation }
}
