/**
 * A track is one joint's planned motion, as numbers in a list: the count of its knots, its `ramp` (see
 * `Pace`), and each knot's time, value and speed. The acceleration is constant between two knots, so
 * limits that hold at the knots hold at every instant. After the last knot the joint rests.
 */

const HEADER = 2
const KNOT = 3

/** Appends a track to `tracks`. */
export function addTrack(tracks: number[], ramp: number, knots: readonly number[]): void {
  tracks.push(knots.length / KNOT, ramp)
  for (let i = 0; i < knots.length; i++) tracks.push(knots[i])
}

/** Where the track after the one at `start` begins. */
export function nextTrack(tracks: readonly number[], start: number): number {
  return start + HEADER + KNOT * tracks[start]
}

/** How many tracks a list holds, or −1 if they do not add up to its length. */
export function countTracks(tracks: readonly number[]): number {
  let count = 0
  let start = 0
  for (; start < tracks.length; start = nextTrack(tracks, start), count++)
    if (!(Number.isInteger(tracks[start]) && tracks[start] > 0)) return -1
  return start === tracks.length ? count : -1
}

/** Writes the value, the speed and the ramp of the track at `start`, for the time `times[slot]`. */
export function sampleTrack(
  out: Float64Array,
  tracks: readonly number[],
  start: number,
  times: Float64Array,
  slot: number,
): Float64Array {
  const last = (tracks[start] | 0) - 1
  let low = 0
  for (let high = last; low < high; ) {
    const middle = (low + high + 1) >> 1
    if (tracks[start + HEADER + KNOT * middle] <= times[slot]) low = middle
    else high = middle - 1
  }
  const at = start + HEADER + KNOT * low
  out[0] = tracks[at + 1]
  out[1] = 0
  out[2] = tracks[start + 1]
  if (low === last) return out
  const since = times[slot] - tracks[at]
  out[1] =
    tracks[at + 2] + ((tracks[at + KNOT + 2] - tracks[at + 2]) * since) / (tracks[at + KNOT] - tracks[at])
  out[0] += (since * (tracks[at + 2] + out[1])) / 2
  return out
}
