/**
 * Lays keys out for the SIMD kernels. The tracks of one path in one block of lanes form a group, which is
 * cut at the key times of all four. So one search and one run of memory serve four tracks, whatever their times.
 */
import type { Heap } from '../../../storage/heap.js'
import type { Keys, Track } from '../keys/keys.js'
import {
  BEFORE_KEYS,
  FIRST_GROUP,
  GROUP,
  GROUP_KIND,
  GROUP_PLACE,
  GROUP_SEGMENTS,
  GROUP_TIMELINE,
  KEYS_BYTES,
  KEYS_END,
  KEYS_RATE,
  KEYS_STARTS,
  SPLINE,
} from './layout.js'
import { FIRST_ROWS, placeOf } from './program.js'
import { cutSegment, kindOf } from './segments.js'

interface Timeline {
  /** When each segment starts, and then infinity. */
  readonly starts: Float64Array
  readonly groups: Track[][]
}

/** Even steps of time that all timelines of a clip share, so that no player has to keep its place in the keys. */
interface Grid {
  readonly buckets: number
  readonly rate: number
  readonly end: number
}

/** With this many, a bucket seldom holds two keys. */
const BUCKETS_PER_KEY = 4

const segment = /* @__PURE__ */ new Float64Array(SPLINE)

function groupTracks({ tracks }: Keys): Track[][] {
  const groups = new Map<string, Track[]>()
  for (const track of [...tracks].sort((a, b) => a.path - b.path || a.lane - b.lane)) {
    const name = `${track.lane >> 2} ${track.path} ${kindOf(track)}`
    groups.set(name, [...(groups.get(name) ?? []), track])
  }
  return [...groups.values()]
}

function planTimelines(keys: Keys): Timeline[] {
  const clockNumbers = new Map(keys.clocks.map((clock, i) => [clock, i]))
  const timelines = new Map<string, Timeline>()
  for (const group of groupTracks(keys)) {
    const clocks = [...new Set(group.map(({ clock }) => clock))]
    const name = String(clocks.map((clock) => clockNumbers.get(clock)).sort())
    let timeline = timelines.get(name)
    if (!timeline) {
      const times = new Set([BEFORE_KEYS, ...clocks.flatMap((clock) => [...clock.times]), Infinity])
      timeline = { starts: Float64Array.from(times).sort(), groups: [] }
      timelines.set(name, timeline)
    }
    timeline.groups.push(group)
  }
  return [...timelines.values()]
}

const roundToRows = (words: number): number => 4 * Math.ceil(words / 4)
const timelineSize = (grid: Grid, starts: Float64Array): number =>
  grid.buckets + roundToRows(2 * starts.length)
const segmentsSize = (starts: Float64Array, [track]: Track[]): number =>
  4 * kindOf(track) * (starts.length - 1)

function planGrid(timelines: readonly Timeline[]): Grid {
  const end = timelines.reduce((latest, { starts }) => Math.max(latest, starts[starts.length - 2]), 0)
  const steps = BUCKETS_PER_KEY * timelines.reduce((most, { starts }) => Math.max(most, starts.length), 0)
  return { buckets: roundToRows(steps + 2), rate: Number.isFinite(steps / end) ? steps / end : 0, end }
}

function writeTimeline({ integers, doubles }: Heap, at: number, grid: Grid, starts: Float64Array): void {
  doubles.set(starts, (at + grid.buckets) / 2)
  for (let bucket = 0, index = 0; bucket < grid.buckets; bucket++) {
    while (index + 2 < starts.length && starts[index + 1] * grid.rate < bucket) index++
    integers[at + bucket] = index
  }
}

/** False if a number is too large for single precision. */
function writeSegments({ floats }: Heap, at: number, starts: Float64Array, track: Track): boolean {
  const { times } = track.clock
  const rows = kindOf(track)
  for (let index = 0, key = 0; index + 1 < starts.length; index++) {
    while (key + 1 < times.length && times[key + 1] <= starts[index]) key++
    cutSegment(segment, track, key, starts[index], starts[index + 1])
    for (let row = 0; row < rows; row++) {
      if (!Number.isFinite(Math.fround(4 * segment[row]))) return false
      floats[at + 4 * (rows * index + row) + (track.lane & 3)] = segment[row]
    }
  }
  return true
}

/** Writes the groups from the word `header` on, and what they point at from `body` on. */
function writeGroups(
  heap: Heap,
  timelines: readonly Timeline[],
  grid: Grid,
  header: number,
  body: number,
): boolean {
  const { integers } = heap
  let [group, next] = [header, body]
  for (const { starts, groups } of timelines) {
    const timeline = next
    writeTimeline(heap, timeline, grid, starts)
    next += timelineSize(grid, starts)
    for (const tracks of groups) {
      const [first] = tracks
      for (const { lane } of tracks) integers[group + (lane & 3)] = -1
      integers[group + GROUP_TIMELINE] = 4 * timeline
      integers[group + GROUP_SEGMENTS] = 4 * next
      integers[group + GROUP_PLACE] = 4 * (placeOf(first.lane & ~3) + 4 * FIRST_ROWS[first.path])
      integers[group + GROUP_KIND] = kindOf(first)
      for (const track of tracks) if (!writeSegments(heap, next, starts, track)) return false
      group += GROUP
      next += segmentsSize(starts, tracks)
    }
  }
  return true
}

/** The address of the packed keys, or 0 if the heap has no room or they need double precision. */
export function packKeys(heap: Heap, keys: Keys): number {
  const timelines = planTimelines(keys)
  const grid = planGrid(timelines)
  const count = timelines.reduce((sum, { groups }) => sum + groups.length, 0)
  const headerSize = FIRST_GROUP + GROUP * count
  let size = headerSize
  for (const { starts, groups } of timelines)
    size += groups.reduce((sum, tracks) => sum + segmentsSize(starts, tracks), timelineSize(grid, starts))
  const address = heap.take(4 * size)
  if (address === 0) return 0
  const at = address / 4
  heap.integers[at] = count
  heap.integers[at + KEYS_BYTES] = 4 * size
  heap.integers[at + KEYS_STARTS] = 4 * grid.buckets
  heap.doubles[(at + KEYS_RATE) / 2] = grid.rate
  heap.doubles[(at + KEYS_END) / 2] = grid.end
  if (writeGroups(heap, timelines, grid, at + FIRST_GROUP, at + headerSize)) return address
  heap.give(address, 4 * size)
  return 0
}

export function freePackedKeys(heap: Heap, address: number): void {
  heap.give(address, heap.integers[address / 4 + KEYS_BYTES])
}
