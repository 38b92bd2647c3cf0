/** A file may key a property's numbers one by one. This joins them into the one channel that a clip has for it. */
import type { Channel } from './keys.js'

export type Curve = Pick<Channel, 'times' | 'values' | 'interpolation'>

/** One number of a property: a column of a curve that has `size` numbers in each value. */
interface Strand {
  readonly curve: Curve
  readonly size: number
  readonly column: number
}

/** The property that a curve drives. */
export interface Target {
  readonly node: number
  readonly path: Channel['path']
  /** Its numbers where no curve drives them. */
  readonly rest: readonly number[]
  /** The one number of it that is driven, unless all are. */
  readonly column: number | undefined
}

export interface TargetedCurve extends Target {
  readonly curve: Curve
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
function mergeStrands(strands: readonly (Strand | undefined)[], rest: readonly number[]): Curve {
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

/** One channel for all the curves of a property. Where two drive the same number, the later one does. */
export function joinCurves(curves: readonly TargetedCurve[]): Channel {
  const { node, path, rest, column, curve } = curves[curves.length - 1]
  if (column === undefined) return { node, path, ...curve }
  const strands = new Array<Strand | undefined>(rest.length)
  for (const { curve, column } of curves) {
    if (column !== undefined) strands[column] = { curve, size: 1, column: 0 }
    else for (const i of rest.keys()) strands[i] = { curve, size: rest.length, column: i }
  }
  return { node, path, ...mergeStrands(strands, rest) }
}

/** Whether `later` leaves nothing of `earlier`, a curve on the same property. */
export function replaces(later: Target, earlier: Target): boolean {
  return later.column === undefined || later.column === earlier.column
}
