/** Sampling in double precision, for the TypeScript kernels. */
import { normalizeQuat } from '#core/math/quaternion.js'
import { type Clock, CUBIC, type Keys, type MorphTrack, ROTATION, STEP, type Track } from './keys.js'

/** The time 0, for the functions that take one in an array. */
export const FIRST_FRAME = new Float64Array(1)

/** Sets a clock to the time in `times[index]`. Outside its keys, it holds the nearest. */
export function seekClock(clock: Clock, times: Float64Array, index: number): void {
  const time = times[index]
  const keyTimes = clock.times
  let low = 0
  for (let high = keyTimes.length; high - low > 1; ) {
    const middle = (low + high) >> 1
    if (keyTimes[middle] <= time) low = middle
    else high = middle
  }
  const span = low + 1 < keyTimes.length && time > keyTimes[low] ? keyTimes[low + 1] - keyTimes[low] : 0
  clock.key = low
  clock.position[0] = span > 0 ? (time - keyTimes[low]) / span : 0
  clock.position[1] = span
}

export function seek({ clocks }: Keys, times: Float64Array, index: number): void {
  for (let c = 0; c < clocks.length; c++) seekClock(clocks[c], times, index)
}

function sampleSpline(out: Float64Array, clock: Clock, values: Float64Array, size: number): void {
  const t = clock.position[0]
  const at = (3 * clock.key + 1) * size
  const blend = t * t * (3 - 2 * t)
  const bulge = clock.position[1] * t * (1 - t)
  for (let i = 0; i < size; i++) {
    out[i] = values[at + i]
    if (t > 0)
      out[i] +=
        blend * (values[at + 3 * size + i] - out[i]) +
        bulge * ((1 - t) * values[at + size + i] - t * values[at + 2 * size + i])
  }
}

function sampleCubic(out: Float64Array, { path, clock, values }: Track): void {
  sampleSpline(out, clock, values, path === ROTATION ? 4 : 3)
  // Halfway between q and −q the spline passes through zero.
  if (path !== ROTATION || normalizeQuat(out)) return
  for (let i = 0; i < 4; i++) out[i] = values[12 * clock.key + 4 + i]
  normalizeQuat(out)
}

/** The value of a track at the time that its clock was set to. */
export function sample(out: Float64Array, track: Track): Float64Array {
  const { path, mode, clock, values, arcs } = track
  const t = mode === STEP ? 0 : clock.position[0]
  const at = (path === ROTATION ? 4 : 3) * clock.key
  if (mode === CUBIC) sampleCubic(out, track)
  else if (t === 0) {
    out[0] = values[at]
    out[1] = values[at + 1]
    out[2] = values[at + 2]
    if (path === ROTATION) out[3] = values[at + 3]
  } else if (path === ROTATION) {
    const arc = 5 * clock.key
    const cosine = Math.cos(t * arcs[arc + 4])
    const sine = Math.sin(t * arcs[arc + 4])
    out[0] = cosine * values[at] + sine * arcs[arc]
    out[1] = cosine * values[at + 1] + sine * arcs[arc + 1]
    out[2] = cosine * values[at + 2] + sine * arcs[arc + 2]
    out[3] = cosine * values[at + 3] + sine * arcs[arc + 3]
  } else {
    out[0] = values[at] + t * (values[at + 3] - values[at])
    out[1] = values[at + 1] + t * (values[at + 4] - values[at + 1])
    out[2] = values[at + 2] + t * (values[at + 5] - values[at + 2])
  }
  return out
}

/** The weights of a track at `times[index]`. */
export function sampleMorph(out: Float64Array, track: MorphTrack, times: Float64Array, index: number): void {
  const { mode, size, clock, values } = track
  seekClock(clock, times, index)
  const t = mode === STEP ? 0 : clock.position[0]
  const at = size * clock.key
  if (mode === CUBIC) sampleSpline(out, clock, values, size)
  else if (t === 0) for (let i = 0; i < size; i++) out[i] = values[at + i]
  else for (let i = 0; i < size; i++) out[i] = values[at + i] + t * (values[at + size + i] - values[at + i])
}
