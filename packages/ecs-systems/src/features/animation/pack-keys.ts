/**
 * Lays keys out for the SIMD kernels. The tracks of one path in one block of lanes form a group, which is
 * cut at the key times of all four. So one search and one run of memory serve four tracks, whatever their times.
 */
import type { Heap } from '../../storage/heap.js'
import type { Keys, Track } from './keys.js'
import {
  BEFORE_KEYS,
  FIRST_GROUP,
  GROUP,
  GROUP_KIND,
  GROUP_PLACE,
  GROUP_SEGMENTS,
  GROUP_TIMELINE,
  SPLINE,
  TIMELINE_BUCKETS,
  TIMELINE_END,
  TIMELINE_STARTS,
} from './layout.js'
import { FIRST_ROWS, placeOf } from './program.js'
import { cutSegment, kindOf } from './segments.js'

interface Timeline {
  /** When each segment starts, and then infinity. */
  readonly starts: Float64Array
  readonly groups: Track[][]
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
const bucketCount = (starts: Float64Array): number => BUCKETS_PER_KEY * starts.length + 2
const startsOffset = (starts: Float64Array): number => roundToRows(TIMELINE_BUCKETS + bucketCount(starts))
const timelineSize = (starts: Float64Array): number => startsOffset(starts) + roundToRows(2 * starts.length)
const segmentsSize = (starts: Float64Array, [track]: Track[]): number =>
  4 * kindOf(track) * (starts.length - 1)

function writeTimeline({ integers, doubles }: Heap, at: number, starts: Float64Array): void {
  const last = starts.length - 2
  const perSecond = (BUCKETS_PER_KEY * starts.length) / starts[last]
  const rate = Number.isFinite(perSecond) ? perSecond : 0
  doubles[at / 2] = rate
  doubles[(at + TIMELINE_END) / 2] = starts[last]
  integers[at + TIMELINE_STARTS] = 4 * (at + startsOffset(starts))
  doubles.set(starts, (at + startsOffset(starts)) / 2)
  for (let bucket = 0, index = 0; bucket < bucketCount(starts); bucket++) {
    while (index < last && starts[index + 1] * rate < bucket) index++
    integers[at + TIMELINE_BUCKETS + bucket] = index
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
function writeGroups(heap: Heap, timelines: readonly Timeline[], header: number, body: number): boolean {
  const { integers } = heap
  let [group, next] = [header, body]
  for (const { starts, groups } of timelines) {
    const timeline = next
    writeTimeline(heap, timeline, starts)
    next += timelineSize(starts)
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
  const count = timelines.reduce((sum, { groups }) => sum + groups.length, 0)
  const headerSize = FIRST_GROUP + GROUP * count
  let size = headerSize
  for (const { starts, groups } of timelines)
    size += groups.reduce((sum, tracks) => sum + segmentsSize(starts, tracks), timelineSize(starts))
  const address = heap.take(4 * size)
  if (address === 0) return 0
  heap.integers[address / 4] = count
  if (writeGroups(heap, timelines, address / 4 + FIRST_GROUP, address / 4 + headerSize)) return address
  heap.give(address, 4 * size)
  return 0
}
