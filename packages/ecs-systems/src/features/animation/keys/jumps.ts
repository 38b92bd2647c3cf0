/** Where a clip's tracks are not continuous, so that a fixed step draws no streak there. */
import { partsUnder } from '../../../scene/poses/drivers.js'
import { OVERRIDES } from '../../../scene/state/driver.js'
import type { Scene } from '../../../scene/state/scene.js'
import { has } from '../../../storage/slot-set.js'
import { CUBIC, type Keys, ROTATION, STEP, type Track } from './keys.js'

interface Jumps {
  readonly tracks: Track[]
  /** In seconds, rising. */
  readonly times: readonly number[]
  readonly atSeam: boolean
}

/** A seam that is off by less than this share of the track's range is better blended over than held. */
const SEAM_TOLERANCE = 0.01

/** Unlike `Math.hypot`, this is the same in every engine. */
export function lengthOf(numbers: Float64Array): number {
  return Math.sqrt(numbers.reduce((sum, x) => sum + x * x, 0))
}

/** How far apart two values of a path are. A rotation and its negative are the same. */
export function gapBetween(from: Float64Array, to: Float64Array, path: number): number {
  const apart = (sign: number): number => lengthOf(from.map((x, i) => x - sign * to[i]))
  return path === ROTATION ? Math.min(apart(1), apart(-1)) : apart(1)
}

function distance({ path, mode, values }: Track, a: number, b: number): number {
  const size = path === ROTATION ? 4 : 3
  const at = (key: number): Float64Array => values.subarray(size * (mode === CUBIC ? 3 * key + 1 : key))
  return gapBetween(at(a).subarray(0, size), at(b), path)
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
  return { tracks: [track], times, atSeam: cutShort || distance(track, 0, last) > SEAM_TOLERANCE * range }
}

const known = /* @__PURE__ */ new WeakMap<Keys, Jumps[]>()

/** The tracks that jump anywhere, with those that do so at the same times together. */
function groupJumps({ tracks, duration }: Keys): Jumps[] {
  const groups = new Map<string, Jumps>()
  for (const track of tracks) {
    const jumps = findJumps(track, duration)
    const name = `${jumps.atSeam} ${jumps.times}`
    const group = groups.get(name)
    if (group) group.tracks.push(track)
    else if (jumps.atSeam || jumps.times.length > 0) groups.set(name, jumps)
  }
  return [...groups.values()]
}

function jumpsWithin({ times, atSeam }: Jumps, span: Float64Array): boolean {
  const period = span[2]
  const wraps = period > 0 && Math.floor(span[0] / period) !== Math.floor(span[1] / period)
  if (wraps && atSeam) return true
  if (!wraps && span[0] >= 0 && (period === 0 || span[1] < period)) {
    let low = 0
    for (let high = times.length; low < high; ) {
      const middle = (low + high) >> 1
      if (times[middle] > span[0]) high = middle
      else low = middle + 1
    }
    return low < times.length && times[low] <= span[1]
  }
  for (let i = 0; i < times.length; i++) {
    const latest = period > 0 ? times[i] + period * Math.floor((span[1] - times[i]) / period) : times[i]
    if (latest > span[0] && latest <= span[1]) return true
  }
  return false
}

/** Tells a fixed step that a part jumps, unless another driver replaces it anyway and would be made to stutter. */
export function reportJump(scene: Scene, slot: number, path: number): void {
  if (has(scene.columns.transforms, slot) && !(partsUnder(scene, slot, OVERRIDES) & (1 << path)))
    scene.hooks.jumping?.(slot, 1 << path)
}

/**
 * Reports the jumps within `span`: the earlier and the later time, not wrapped, and the loop's length or 0.
 * `indices` gives the index in `nodes` for each of the clip's nodes, where that is another.
 */
export function reportJumps(
  scene: Scene,
  keys: Keys,
  span: Float64Array,
  nodes: readonly number[],
  indices: readonly (number | undefined)[] | null,
): void {
  let groups = known.get(keys)
  if (!groups) {
    groups = groupJumps(keys)
    known.set(keys, groups)
  }
  for (let i = 0; i < groups.length; i++) {
    if (!jumpsWithin(groups[i], span)) continue
    const { tracks } = groups[i]
    for (let j = 0; j < tracks.length; j++) {
      const node = indices ? indices[tracks[j].node] : tracks[j].node
      if (node !== undefined && node >= 0 && node < nodes.length)
        reportJump(scene, nodes[node] & scene.columns.idMask, tracks[j].path)
    }
  }
}
