/** A clip's keys: checked, in double precision, and laid out for sampling. They know no entities. */
import { checkChoice, checkNotNegative, reject } from '#core/checks.js'
import { normalizeQuat } from '#core/math/quaternion.js'
import type { ReadonlyNumbers } from '#core/types.js'

/** The keys of one property of one node, as glTF 2.0 defines them. */
export interface Channel {
  /** An index into the clip's nodes. */
  node: number
  path: 'translation' | 'rotation' | 'scale'
  /** In seconds, from 0 on, and rising. */
  times: ReadonlyNumbers
  /** Three numbers per key, or four for a rotation. `CUBICSPLINE` has an in-tangent, a value and an out-tangent. */
  values: ReadonlyNumbers
  interpolation?: 'LINEAR' | 'STEP' | 'CUBICSPLINE'
}

export const TRANSLATION = 0
export const ROTATION = 1
export const LINEAR = 0
export const STEP = 1
export const CUBIC = 2

/** Times that one or more tracks share, so that they are searched once. */
export interface Clock {
  readonly times: Float64Array
  /** Written by `seek`: the key at or before the time; the share of the way to the next, and the span to it. */
  key: number
  readonly position: Float64Array
}

export interface Track {
  readonly node: number
  readonly path: number
  readonly mode: number
  readonly clock: Clock
  readonly values: Float64Array
  /** For a linear rotation, per key: the unit quaternion at right angles on the arc to the next, and the arc's angle. */
  readonly arcs: Float64Array
}

export interface Keys {
  /** A hash of the content, by which a saved `Animator` finds its clip again. */
  readonly id: number
  readonly name: string
  readonly duration: number
  readonly clocks: readonly Clock[]
  readonly tracks: readonly Track[]
  /** By `3 · node + path`. */
  readonly trackAt: readonly (Track | undefined)[]
}

const PATHS: readonly Channel['path'][] = ['translation', 'rotation', 'scale']
const MODES: readonly Channel['interpolation'][] = ['LINEAR', 'STEP', 'CUBICSPLINE']
const MAX_NODE = 1 << 22

function checkChannel(channel: Channel, name: string): void {
  const { node, times, values, path, interpolation = 'LINEAR' } = channel
  if (!(Number.isInteger(node) && node >= 0 && node < MAX_NODE))
    reject(`${name}.node`, "an index into the clip's nodes", node)
  const size = checkChoice(`${name}.path`, path, PATHS) === ROTATION ? 4 : 3
  const perKey = checkChoice(`${name}.interpolation`, interpolation, MODES) === CUBIC ? 3 * size : size
  if (!(times?.length > 0)) reject(`${name}.times`, 'a list of at least one time', times)
  for (let i = 0; i < times.length; i++) {
    if (Number.isFinite(times[i]) && times[i] >= (i > 0 ? times[i - 1] : 0)) continue
    reject(`${name}.times[${i}]`, `finite and sorted: no less than ${i > 0 ? times[i - 1] : 0}`, times[i])
  }
  if (values?.length !== perKey * times.length) {
    reject(
      `${name}.values.length`,
      `${perKey * times.length}, which is ${perKey} for each of the ${times.length} times`,
      values?.length,
    )
  }
  for (let i = 0; i < values.length; i++) {
    if (!(typeof values[i] === 'number' && Number.isFinite(Math.fround(values[i]))))
      reject(`${name}.values[${i}]`, 'a finite number', values[i])
  }
}

const bytes = /* @__PURE__ */ new DataView(new ArrayBuffer(8))

/** A 52-bit hash. Saved animators depend on it, so it must never change. */
function hash(lists: readonly ReadonlyNumbers[]): number {
  let low = 0x811c9dc5
  let high = 0x9e3779b9
  const mix = (value: number): void => {
    bytes.setFloat64(0, value + 0)
    for (let offset = 0; offset < 8; offset += 4) {
      low = Math.imul(low ^ bytes.getInt32(offset), 0x85ebca6b)
      low ^= low >>> 15
      high = Math.imul(high ^ low, 0xc2b2ae35)
      high ^= high >>> 13
    }
  }
  for (const list of lists) {
    mix(list.length)
    for (let i = 0; i < list.length; i++) mix(list[i])
  }
  return (high >>> 12) * 2 ** 32 + (low >>> 0) || 1
}

/** Throws unless the channels are valid, and returns the id of their keys. */
export function identify(name: string, channels: readonly Channel[], duration: number): number {
  if (typeof name !== 'string') reject('name', 'a string', name)
  checkNotNegative('duration', duration)
  if (!Array.isArray(channels)) reject('channels', 'a list', channels)
  const driven = new Set<string>()
  const lists: ReadonlyNumbers[] = [Array.from(name, (letter) => letter.codePointAt(0) ?? 0), [duration]]
  for (const [i, channel] of (channels as readonly Channel[]).entries()) {
    checkChannel(channel ?? {}, `channels[${i}]`)
    const { node, path, times, values, interpolation = 'LINEAR' } = channel
    if (driven.size === driven.add(`${node} ${path}`).size)
      throw new RangeError(`Two channels drive the ${path} of node ${node}.`)
    lists.push([node, PATHS.indexOf(path), MODES.indexOf(interpolation)], times, values)
  }
  return hash(lists)
}

function measureArcs(values: Float64Array): Float64Array {
  const arcs = new Float64Array((5 * values.length) / 4)
  for (let key = 0; 4 * key + 4 < values.length; key++) {
    const [from, to] = [values.subarray(4 * key, 4 * key + 4), values.subarray(4 * key + 4, 4 * key + 8)]
    const cosine = from.reduce((sum, x, i) => sum + x * to[i], 0)
    const across = to.map((x, i) => (cosine < 0 ? -1 : 1) * (x - cosine * from[i]))
    const sine = Math.hypot(...across)
    if (sine > 0) arcs.set([...across.map((x) => x / sine), Math.atan2(sine, Math.abs(cosine))], 5 * key)
  }
  return arcs
}

function createTrack({ node, path, values: given, interpolation = 'LINEAR' }: Channel, clock: Clock): Track {
  const mode = MODES.indexOf(interpolation)
  const values = Float64Array.from(given)
  const isRotation = path === 'rotation'
  for (let at = mode === CUBIC ? 4 : 0; isRotation && at < values.length; at += mode === CUBIC ? 12 : 4) {
    const key = mode === CUBIC ? values.slice(at, at + 4) : values.subarray(at, at + 4)
    if (!normalizeQuat(key))
      throw new RangeError(`A rotation key of node ${node} is zero, which is no rotation.`)
  }
  return {
    node,
    path: PATHS.indexOf(path),
    mode,
    clock,
    values,
    arcs: isRotation && mode === LINEAR ? measureArcs(values) : new Float64Array(0),
  }
}

export function createKeys(id: number, name: string, channels: readonly Channel[], duration: number): Keys {
  const clocks = new Map<number, Clock>()
  const trackAt: (Track | undefined)[] = []
  const tracks = channels.map((channel) => {
    const key = hash([channel.times])
    const clock = clocks.get(key) ?? {
      times: Float64Array.from(channel.times),
      key: 0,
      position: new Float64Array(2),
    }
    clocks.set(key, clock)
    return createTrack(channel, clock)
  })
  for (const track of tracks) trackAt[3 * track.node + track.path] = track
  const end = tracks.reduce((latest, { clock: { times } }) => Math.max(latest, times[times.length - 1]), 0)
  return { id, name, duration: duration || end, clocks: [...clocks.values()], tracks, trackAt }
}
