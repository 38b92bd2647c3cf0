/** An additive layer plays a clip's change from its first frame, which is a clip again. */
import { difference, normalizeQuat } from '#core/math/quaternion.js'
import { CUBIC, type Keys, ROTATION, type Track } from './keys.js'

export const additiveKeys = /* @__PURE__ */ new WeakMap<Keys, Keys>()

/** One rotation in front of all keys, tangents and arcs leaves each curve's shape as it is. */
function turnBack(numbers: Float64Array, stride: number, first: Float64Array): Float64Array {
  const turned = numbers.slice()
  for (let at = 0; at < numbers.length; at += stride)
    difference(turned.subarray(at, at + 4), first, numbers.subarray(at, at + 4))
  return turned
}

function subtractFirstKey(track: Track): Track {
  const { path, mode, values, arcs } = track
  const size = path === ROTATION ? 4 : 3
  const first = mode === CUBIC ? values.slice(size, 2 * size) : values.slice(0, size)
  if (path === ROTATION) {
    normalizeQuat(first)
    return { ...track, values: turnBack(values, 4, first), arcs: turnBack(arcs, 5, first) }
  }
  const isTangent = (i: number): boolean => mode === CUBIC && Math.floor(i / 3) % 3 !== 1
  return { ...track, values: values.map((x, i) => (isTangent(i) ? x : x - first[i % 3])) }
}

export function additiveKeysOf(keys: Keys): Keys {
  const changes = additiveKeys.get(keys) ?? { ...keys, tracks: keys.tracks.map(subtractFirstKey) }
  additiveKeys.set(keys, changes)
  return changes
}
