/** A clip's keys: checked, in double precision, and laid out for sampling. They know no entities. */
import { checkChoice, checkNotNegative, reject } from '#core/checks.js'
import { normalizeQuat } from '#core/math/quaternion.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { hash } from './hash.js'

/** The keys of one property of one node, as glTF 2.0 defines them. */
export interface Channel {
  /** An index into the clip's nodes. */
  node: number
  path: 'translation' | 'rotation' | 'scale' | 'weights'
  /** In seconds, from 0 on, and rising. */
  times: ReadonlyNumbers
  /**
   * Three numbers per key, four for a rotation, or one for each morph target.
   * `CUBICSPLINE` has an in-tangent, a value and an out-tangent.
   */
  values: ReadonlyNumbers
  /** `'LINEAR'` unless given. */
  interpolation?: 'LINEAR' | 'STEP' | 'CUBICSPLINE'
}

/** A moment in a clip that `onClipEvent` reports. */
export interface Marker {
  /** In seconds, from 0 to the clip's duration. */
  readonly time: number
  readonly name: string
}

export const ROTATION = 1
const WEIGHTS = 3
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
  /** The node's place in `Keys.order`. */
  readonly lane: number
  readonly path: number
  readonly mode: number
  readonly clock: Clock
  readonly values: Float64Array
  /** For a linear rotation, per key: the unit quaternion at right angles on the arc to the next, and the arc's angle. */
  readonly arcs: Float64Array
}

export interface MorphTrack {
  readonly node: number
  readonly mode: number
  /** The number of weights. */
  readonly size: number
  readonly clock: Clock
  readonly values: Float64Array
}

export interface Keys {
  /** A hash of the content, by which a saved `Animator` finds its clip again. */
  readonly id: number
  readonly name: string
  readonly duration: number
  readonly clocks: readonly Clock[]
  readonly tracks: readonly Track[]
  /** The nodes that have channels, rising. */
  readonly order: readonly number[]
  /** By node, a bit for each path that has a channel. */
  readonly paths: readonly number[]
  /** These play no part in `clocks`, `tracks`, `order` and `paths`, which are about poses. */
  readonly morphs: readonly MorphTrack[]
  /** The markers in order of time. */
  readonly markerTimes: Float64Array
  readonly markerNames: readonly string[]
  /** How many nodes the channels need. */
  readonly nodeCount: number
  /** The same keys without morphs and markers, if these have any. */
  readonly plain: Keys | null
}

const PATHS: readonly Channel['path'][] = ['translation', 'rotation', 'scale', 'weights']
export const MODES: readonly Channel['interpolation'][] = ['LINEAR', 'STEP', 'CUBICSPLINE']
const MAX_NODE = 1 << 22

function checkChannel(channel: Channel, name: string): void {
  const { node, times, values, path, interpolation = 'LINEAR' } = channel
  if (!(Number.isInteger(node) && node >= 0 && node < MAX_NODE))
    reject(`${name}.node`, "an index into the clip's nodes", node)
  const pathIndex = checkChoice(`${name}.path`, path, PATHS)
  const perValue = checkChoice(`${name}.interpolation`, interpolation, MODES) === CUBIC ? 3 : 1
  const perKey = perValue * (pathIndex === ROTATION ? 4 : 3)
  if (!(times?.length > 0)) reject(`${name}.times`, 'a list of at least one time', times)
  for (let i = 0; i < times.length; i++) {
    if (Number.isFinite(times[i]) && times[i] >= (i > 0 ? times[i - 1] : 0)) continue
    reject(`${name}.times[${i}]`, `finite and sorted: no less than ${i > 0 ? times[i - 1] : 0}`, times[i])
  }
  if (pathIndex === WEIGHTS) {
    const perTarget = perValue * times.length
    if (!(values?.length > 0 && values.length % perTarget === 0))
      reject(`${name}.values.length`, `${perTarget} for each of one or more morph targets`, values?.length)
  } else if (values?.length !== perKey * times.length) {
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

export function lettersOf(name: string): number[] {
  return Array.from(name, (letter) => letter.codePointAt(0) ?? 0)
}

/** Throws unless the channels are valid, and returns the id of their plain keys. */
export function identify(name: string, channels: readonly Channel[], duration: number): number {
  if (typeof name !== 'string') reject('name', 'a string', name)
  checkNotNegative('duration', duration)
  if (!Array.isArray(channels)) reject('channels', 'a list', channels)
  const driven = new Set<string>()
  const lists: ReadonlyNumbers[] = [lettersOf(name), [duration]]
  for (const [i, channel] of (channels as readonly Channel[]).entries()) {
    checkChannel(channel ?? {}, `channels[${i}]`)
    const { node, path, times, values, interpolation = 'LINEAR' } = channel
    if (driven.size === driven.add(`${node} ${path}`).size)
      throw new RangeError(`Two channels drive the ${path} of node ${node}.`)
    if (path !== 'weights')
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

function createTrack(
  { node, path, values: given, interpolation = 'LINEAR' }: Channel,
  clock: Clock,
  lane: number,
): Track {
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
    lane,
    path: PATHS.indexOf(path),
    mode,
    clock,
    values,
    arcs: isRotation && mode === LINEAR ? measureArcs(values) : new Float64Array(0),
  }
}

export function createClock(times: ReadonlyNumbers): Clock {
  return { times: Float64Array.from(times), key: 0, position: new Float64Array(2) }
}

export function lastKeyTime(tracks: readonly { clock: Clock }[]): number {
  return tracks.reduce((latest, { clock: { times } }) => Math.max(latest, times[times.length - 1]), 0)
}

/** The plain keys, which leave out the channels for weights. */
export function createKeys(id: number, name: string, given: readonly Channel[], duration: number): Keys {
  const channels = given.filter(({ path }) => path !== 'weights')
  const clocks = new Map<number, Clock>()
  const order = [...new Set(channels.map(({ node }) => node))].sort((a, b) => a - b)
  const lanes = new Map(order.map((node, lane) => [node, lane]))
  const tracks = channels.map((channel) => {
    const key = hash([channel.times])
    const clock = clocks.get(key) ?? createClock(channel.times)
    clocks.set(key, clock)
    return createTrack(channel, clock, lanes.get(channel.node) ?? 0)
  })
  const paths: number[] = new Array((order.at(-1) ?? -1) + 1).fill(0)
  for (const { node, path } of tracks) paths[node] |= 1 << path
  return {
    id,
    name,
    duration: duration || lastKeyTime(tracks),
    clocks: [...clocks.values()],
    tracks,
    order,
    paths,
    morphs: [],
    markerTimes: new Float64Array(0),
    markerNames: [],
    nodeCount: paths.length,
    plain: null,
  }
}
