/** Mends loaded channels that break the rules of glTF. A valid one keeps its numbers, and so its clip's hash. */
import { slerp } from '#core/rotation/interpolation.js'
import { type Channel, MODES } from './keys.js'

export type Warn = (text: string) => void

interface Key {
  time: number
  value: number[]
  /** Empty unless the channel is `CUBICSPLINE`. */
  inTangent: number[]
  outTangent: number[]
}

const partsOf = ({ interpolation }: Channel): number => (interpolation === 'CUBICSPLINE' ? 3 : 1)
const strideOf = ({ times, values }: Channel): number => values.length / times.length
const sizeOf = (channel: Channel): number => strideOf(channel) / partsOf(channel)

/** Whether a key's numbers are finite, and its rotation is not zero. */
function isUsable(channel: Channel, key: number): boolean {
  const { path, times, values } = channel
  const [size, stride] = [sizeOf(channel), strideOf(channel)]
  for (let i = key * stride; i < (key + 1) * stride; i++)
    if (!Number.isFinite(Math.fround(values[i]))) return false
  const at = key * stride + (stride - size) / 2
  const isZero = path === 'rotation' && !(values[at] || values[at + 1] || values[at + 2] || values[at + 3])
  return Number.isFinite(times[key]) && !isZero
}

function readKey(channel: Channel, key: number): Key {
  const [size, stride] = [sizeOf(channel), strideOf(channel)]
  const numbers = Array.from({ length: stride }, (_, i) => channel.values[key * stride + i])
  const at = (stride - size) / 2
  return {
    time: channel.times[key],
    inTangent: numbers.slice(0, at),
    value: numbers.slice(at, at + size),
    outTangent: numbers.slice(at + size),
  }
}

/** The key at time 0 that leaves the curve from there to `after` as it was. */
function interpolateAtZero({ path, interpolation }: Channel, before: Key, after: Key | undefined): Key {
  if (!after || interpolation === 'STEP') return { ...before, time: 0 }
  const span = after.time - before.time
  const t = -before.time / span
  const rise = after.value.map((end, i) => end - before.value[i])
  if (interpolation !== 'CUBICSPLINE') {
    const value =
      path === 'rotation'
        ? slerp<number[]>([], before.value, after.value, t)
        : before.value.map((start, i) => start + t * rise[i])
    return { ...before, time: 0, value }
  }
  const [leaving, arriving] = [before.outTangent, after.inTangent]
  const value = before.value.map(
    (start, i) =>
      start + t * t * (3 - 2 * t) * rise[i] + span * t * (1 - t) * ((1 - t) * leaving[i] - t * arriving[i]),
  )
  const slope = rise.map(
    (step, i) =>
      (6 * t * (1 - t) * step) / span + (1 - t) * (1 - 3 * t) * leaving[i] + t * (3 * t - 2) * arriving[i],
  )
  return { time: 0, inTangent: slope, value, outTangent: slope }
}

function withKeys(channel: Channel, keys: readonly Key[]): Channel {
  return {
    ...channel,
    times: keys.map(({ time }) => time),
    values: keys.flatMap(({ inTangent, value, outTangent }) => [...inTangent, ...value, ...outTangent]),
  }
}

/** Cuts rather than shifts, so that the channel keeps in step with the others. */
function cutAtZero(channel: Channel, keys: readonly Key[]): Key[] {
  const kept = keys.filter(({ time }) => time >= 0)
  if (kept[0]?.time === 0) return kept
  const first = interpolateAtZero(channel, keys[keys.length - kept.length - 1], kept[0])
  // A cubic rotation can pass through zero.
  return isUsable(withKeys(channel, [first]), 0) ? [first, ...kept] : kept
}

function repairKeys(channel: Channel, warn: Warn): Channel | undefined {
  const { times } = channel
  const usable = Array.from(times, (_, key) => key).filter((key) => isUsable(channel, key))
  const dropped = times.length - usable.length
  const isSorted = usable.every((key, i) => i === 0 || times[key] >= times[usable[i - 1]])
  if (dropped === 0 && isSorted && times[0] >= 0) return channel

  if (dropped > 0)
    warn(
      `loses ${dropped} of its ${times.length} keys, for a number that is not finite or a rotation of zero.`,
    )
  if (!isSorted) warn('has its keys out of order, so they are sorted by time.')
  let keys = usable.map((key) => readKey(channel, key)).sort((a, b) => a.time - b.time)
  if (keys[0]?.time < 0) {
    warn(`starts at the negative time ${keys[0].time}, so what comes before 0 is cut off.`)
    keys = cutAtZero(channel, keys)
  }
  return keys.length > 0 ? withKeys(channel, keys) : undefined
}

/**
 * Returns a channel that `createClip` accepts, or nothing if no part of this one can be trusted.
 * `size` is how many numbers the driven property has.
 */
export function repairChannel(channel: Channel, size: number, warn: Warn): Channel | undefined {
  const { times, values, interpolation } = channel
  const needed = partsOf(channel) * size * times.length
  if (needed === 0 || values.length !== needed) {
    const fault =
      needed === 0
        ? 'no sampler or no keys'
        : `${values.length} numbers where its ${times.length} times need ${needed}`
    warn(`has ${fault}, and is skipped.`)
    return undefined
  }
  if (interpolation === undefined || MODES.includes(interpolation)) return repairKeys(channel, warn)
  warn(`has the unknown interpolation "${interpolation}", and is read as LINEAR.`)
  return repairKeys({ ...channel, interpolation: 'LINEAR' }, warn)
}
