/** A stretch of one track between two times, as the numbers that the SIMD kernels evaluate from 0 to 1. */
import { normalizeQuat } from '#core/math/quaternion.js'
import { CUBIC, ROTATION, STEP, type Track } from '../keys/keys.js'
import { ARC, CURVE, LINE, SPLINE } from './layout.js'
import { angleOf, cosine, sinc } from './portable-trigonometry.js'

/** The part of the way from `key` to the next that a segment covers, in shares. A `length` of 0 holds the key. */
interface Stretch {
  readonly key: number
  readonly start: number
  readonly length: number
  readonly seconds: number
}

export function kindOf({ path, mode }: Track): number {
  if (path === ROTATION) return mode === CUBIC ? SPLINE : ARC
  return mode === CUBIC ? CURVE : LINE
}

function cutLine(out: Float64Array, { values }: Track, { key, start, length }: Stretch): void {
  for (let i = 0; i < 3; i++) {
    const change = length > 0 ? values[3 * key + 3 + i] - values[3 * key + i] : 0
    out[i] = values[3 * key + i] + start * change
    out[3 + i] = length * change
  }
}

function cutArc(out: Float64Array, { values }: Track, { key, start, length }: Stretch): void {
  const at = 4 * key
  for (let i = 0; i < 4; i++) out[i] = values[at + i]
  if (length === 0) return
  let dot = 0
  for (let i = 0; i < 4; i++) dot += out[i] * values[at + 4 + i]
  let squaredSine = 0
  for (let i = 0; i < 4; i++) {
    out[4 + i] = (dot < 0 ? -1 : 1) * (values[at + 4 + i] - dot * out[i])
    squaredSine += out[4 + i] * out[4 + i]
  }
  if (squaredSine === 0) return
  const sine = Math.sqrt(squaredSine)
  const angle = angleOf(sine, Math.abs(dot))
  const along = cosine(start * angle)
  const aside = start * angle * sinc(start * angle)
  for (let i = 0; i < 4; i++) {
    const across = out[4 + i] / sine
    out[4 + i] = length * angle * (along * across - aside * out[i])
    out[i] = along * out[i] + aside * across
  }
  out[8] = length * angle * length * angle
}

function cutCubic(
  out: Float64Array,
  { path, values }: Track,
  { key, start, length, seconds }: Stretch,
): void {
  const size = path === ROTATION ? 4 : 3
  for (let i = 0, at = (3 * key + 1) * size; i < size; i++, at++) {
    out[i] = values[at]
    if (length === 0) continue
    const change = values[at + 3 * size] - values[at]
    const leaving = seconds * values[at + size]
    const arriving = seconds * values[at + 2 * size]
    const square = 3 * change - 2 * leaving - arriving
    const cube = leaving + arriving - 2 * change
    out[i] += start * (leaving + start * (square + start * cube))
    out[size + i] = length * (leaving + start * (2 * square + 3 * start * cube))
    out[2 * size + i] = length * length * (square + 3 * start * cube)
    out[3 * size + i] = length * length * length * cube
  }
}

function cutSpline(out: Float64Array, track: Track, stretch: Stretch): void {
  cutCubic(out, track, stretch)
  // The keys may have any length, and their squares have to fit single precision.
  let largest = Number.MIN_VALUE
  for (let i = 0; i < 16; i++) largest = Math.max(largest, Math.abs(out[i]))
  for (let i = 0; i < 16; i++) out[i] /= largest
  for (let i = 0; i < 4; i++) out[16 + i] = track.values[12 * stretch.key + 4 + i]
  normalizeQuat(out.subarray(16))
}

/** `key` is the track's last key at or before `from`, or else its first. None may lie between `from` and `to`. */
export function cutSegment(out: Float64Array, track: Track, key: number, from: number, to: number): void {
  const { times } = track.clock
  const moves = track.mode !== STEP && key + 1 < times.length && from >= times[key]
  const seconds = moves ? times[key + 1] - times[key] : 0
  const start = moves ? (from - times[key]) / seconds : 0
  const stretch = { key, start, length: moves ? (to - from) / seconds : 0, seconds }
  const kind = kindOf(track)
  out.fill(0)
  if (kind === LINE) cutLine(out, track, stretch)
  else if (kind === ARC) cutArc(out, track, stretch)
  else if (kind === CURVE) cutCubic(out, track, stretch)
  else cutSpline(out, track, stretch)
}
