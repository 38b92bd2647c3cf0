/** Where a clip's tracks are not continuous, so that a fixed step draws no streak there. */
import { CUBIC, type Keys, ROTATION, STEP, type Track } from './keys.js'

interface Jumps {
  readonly track: Track
  /** In seconds, rising. */
  readonly times: readonly number[]
  readonly atSeam: boolean
}

/** A seam that is off by less than this share of the track's range is better blended over than held. */
const SEAM_TOLERANCE = 0.01

function distance({ path, mode, values }: Track, a: number, b: number): number {
  const size = path === ROTATION ? 4 : 3
  const at = (key: number): Float64Array => values.subarray(size * (mode === CUBIC ? 3 * key + 1 : key))
  const [from, to] = [at(a).subarray(0, size), at(b)]
  const apart = (sign: number): number => Math.hypot(...from.map((x, i) => x - sign * to[i]))
  return path === ROTATION ? Math.min(apart(1), apart(-1)) : apart(1)
}

function findJumps(track: Track, duration: number): Jumps {
  const keyTimes = track.clock.times
  const times: number[] = []
  let range = 0
  let last = 0
  for (let key = 1; key < keyTimes.length && keyTimes[key - 1] < duration; key++) {
    const sudden = track.mode === STEP || keyTimes[key] === keyTimes[key - 1]
    if (sudden && distance(track, key - 1, key) > 0) times.push(keyTimes[key])
    range = Math.max(range, distance(track, 0, key))
    last = key
  }
  const cutShort = keyTimes[last] > duration && range > 0
  return { track, times, atSeam: cutShort || distance(track, 0, last) > SEAM_TOLERANCE * range }
}

const known = /* @__PURE__ */ new WeakMap<Keys, Jumps[]>()

/** The tracks that jump anywhere. */
export function jumpsOf(keys: Keys): readonly Jumps[] {
  let jumps = known.get(keys)
  if (!jumps) {
    jumps = keys.tracks
      .map((track) => findJumps(track, keys.duration))
      .filter(({ times, atSeam }) => atSeam || times.length > 0)
    known.set(keys, jumps)
  }
  return jumps
}

/** Whether a track jumps within `span`: the earlier and the later time, not wrapped, and the loop's length or 0. */
export function jumpsWithin({ times, atSeam }: Jumps, span: Float64Array): boolean {
  const period = span[2]
  if (period > 0 && atSeam && Math.floor(span[0] / period) !== Math.floor(span[1] / period)) return true
  for (let i = 0; i < times.length; i++) {
    const latest = period > 0 ? times[i] + period * Math.floor((span[1] - times[i]) / period) : times[i]
    if (latest > span[0] && latest <= span[1]) return true
  }
  return false
}
