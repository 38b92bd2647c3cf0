/**
 * Smallest-three packing. From the top, a packed number holds the index of the largest component in
 * two bits, and then the other three in order, `bits` bits each, with the sign that makes the largest
 * positive. Each is a step from −√½ to √½, with 0 on a step. Stored data depends on this format.
 */
import { readRotation, write } from '../arguments.js'
import { reject } from '../checks.js'
import { normalizeQuat } from '../math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const quat = new Float64Array(4)

/** The number of values in one field. */
function fieldSize(bits: number): number {
  if (!(Number.isInteger(bits) && bits >= 4 && bits <= 17))
    reject('bits', 'a whole number from 4 to 17', bits)
  return 1 << bits
}

/**
 * Packs a rotation into a whole number of `3 · bits + 2` bits: by default 32, which fits a `Uint32Array`.
 * Unpacking is off by less than `5 / (2^bits − 2)` radians, which is 0.28° by default.
 *
 * @throws RangeError if `q` is zero or not finite, or `bits` is not from 4 to 17.
 */
export function pack(q: ReadonlyNumbers, bits = 10): number {
  const size = fieldSize(bits)
  readRotation(quat, 'q', q)
  let largest = 3
  for (let i = 0; i < 3; i++) if (Math.abs(quat[i]) > Math.abs(quat[largest])) largest = i
  const middle = size / 2 - 1
  const scale = Math.sign(quat[largest]) * Math.SQRT2 * middle
  let packed = largest
  for (let i = 0; i < 4; i++) if (i !== largest) packed = packed * size + middle + Math.round(quat[i] * scale)
  return packed
}

/**
 * The unit quaternion of a number that `pack` made with the same `bits`.
 *
 * @throws RangeError if `packed` is not a whole number of that many bits.
 */
export function unpack<Out extends Numbers>(out: Out, packed: number, bits = 10): Out {
  const size = fieldSize(bits)
  const largest = Math.floor(packed / (size * size * size))
  if (!(Number.isInteger(packed) && largest >= 0 && largest <= 3))
    reject('packed', `an unsigned whole number of ${3 * bits + 2} bits`, packed)
  const middle = size / 2 - 1
  let squared = 0
  for (let i = 3, rest = packed; i >= 0; i--) {
    if (i === largest) continue
    quat[i] = ((rest % size) - middle) / (Math.SQRT2 * middle)
    squared += quat[i] * quat[i]
    rest = Math.floor(rest / size)
  }
  quat[largest] = Math.sqrt(Math.max(1 - squared, 0))
  normalizeQuat(quat)
  return write(out, quat, 4)
}
