/** Keys with morph tracks or markers. They share the tracks of their plain keys, and have an id of their own. */
import { reject } from '#core/checks.js'
import { hash } from './hash.js'
import {
  type Channel,
  CUBIC,
  createClock,
  type Keys,
  lettersOf,
  type Marker,
  MODES,
  type MorphTrack,
} from './keys.js'

export function createMorphTracks(channels: readonly Channel[]): MorphTrack[] {
  return channels
    .filter(({ path }) => path === 'weights')
    .map(({ node, times, values, interpolation = 'LINEAR' }) => {
      const mode = MODES.indexOf(interpolation)
      const size = values.length / times.length / (mode === CUBIC ? 3 : 1)
      return { node, mode, size, clock: createClock(times), values: Float64Array.from(values) }
    })
}

function sortMarkers(markers: readonly Marker[], duration: number): Marker[] {
  if (!Array.isArray(markers)) reject('markers', 'a list', markers)
  return Array.from(markers, (marker: Marker | undefined, i) => {
    const { time, name } = marker ?? {}
    if (typeof name !== 'string') reject(`markers[${i}].name`, 'a string', name)
    // Files hold their times in single precision, so a clip of 0.7 s ends a little before 0.7.
    if (!(typeof time === 'number' && time >= 0 && Math.fround(time) <= Math.fround(duration)))
      reject(`markers[${i}].time`, `from 0 to the clip's duration of ${duration}`, time)
    return { time: Math.min(time, duration), name }
  }).sort((a, b) => a.time - b.time)
}

/** Gives `plain` back if there is nothing to add. Saved animators depend on the id, so it must never change. */
export function extendKeys(
  plain: Keys,
  morphs: readonly MorphTrack[],
  givenMarkers: readonly Marker[],
  duration: number,
): Keys {
  const markers = sortMarkers(givenMarkers, duration)
  if (morphs.length === 0 && markers.length === 0) return plain
  const id = hash([
    [plain.id, morphs.length],
    ...morphs.flatMap(({ node, mode, clock, values }) => [[node, mode], clock.times, values]),
    ...markers.map(({ time, name }) => [time, ...lettersOf(name)]),
  ])
  const { name, clocks, tracks, order, paths } = plain
  const markerTimes = Float64Array.from(markers, ({ time }) => time)
  const markerNames = markers.map((marker) => marker.name)
  const nodeCount = morphs.reduce((count, { node }) => Math.max(count, node + 1), plain.nodeCount)
  // Field by field and in the order of `createKeys`, so that all keys have one shape.
  return {
    id,
    name,
    duration,
    clocks,
    tracks,
    order,
    paths,
    morphs,
    markerTimes,
    markerNames,
    nodeCount,
    plain,
  }
}
