/**
 * The border between callers' arrays and our own double-precision scratch. Reading every input
 * before writing any output is what lets `out` be one of the inputs.
 *
 * The branches on `Array.isArray` look redundant. They give plain and typed arrays their own inline
 * caches: one that has seen more than four kinds of array boxes every number that it moves.
 */
import { checkRoom, reject } from './checks.js'
import { normalizeQuat } from './math/quaternion.js'
import { normalize } from './math/vector.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

/**
 * Whether a squared length is far from zero, overflow and NaN. The most used functions work on locals
 * while this holds, and otherwise call themselves on what the readers below make of their input.
 */
export const isOrdinary = (squared: number): boolean => squared > 1e-100 && squared < 1e100

/** Copies the first `count` elements, which must be finite numbers. */
export function readNumbers(
  out: Float64Array,
  name: string,
  values: ReadonlyNumbers,
  count: number,
): Float64Array {
  if (values == null || !(values.length >= count)) reject(name, `${count} finite numbers`, values)
  let finite = true
  if (Array.isArray(values)) {
    for (let i = 0; i < count && finite; i++) {
      if (typeof values[i] === 'number') out[i] = values[i]
      else out[i] = Number.NaN
      finite = Number.isFinite(out[i])
    }
  } else {
    for (let i = 0; i < count && finite; i++) {
      out[i] = values[i]
      finite = Number.isFinite(out[i])
    }
  }
  if (!finite) reject(name, `${count} finite numbers`, values)
  return out
}

/**
 * Copies three elements, or four, with a NaN among them unless all are numbers. Unrolled, as it starts most
 * calls. Choosing between an element and NaN in one expression would box the numbers of `new Array(3)`.
 */
function load(out: Float64Array, values: ReadonlyNumbers, four: boolean): Float64Array {
  if (Array.isArray(values)) {
    const x = values[0]
    const y = values[1]
    const z = values[2]
    if (typeof x === 'number' && typeof y === 'number' && typeof z === 'number') {
      out[0] = x
      out[1] = y
      out[2] = z
    } else out[0] = Number.NaN
    if (!four) return out
    if (typeof values[3] === 'number') out[3] = values[3]
    else out[3] = Number.NaN
  } else if (values != null) {
    out[0] = values[0]
    out[1] = values[1]
    out[2] = values[2]
    if (four) out[3] = values[3]
  } else out[0] = Number.NaN
  return out
}

export function readVector(out: Float64Array, name: string, values: ReadonlyNumbers): Float64Array {
  load(out, values, false)
  // Zero times a finite number is zero, and NaN otherwise.
  if (0 * out[0] * out[1] * out[2] !== 0) reject(name, '3 finite numbers', values)
  return out
}

/** Reads three numbers, or two with a z of 0. Returns whether there were two, for a caller that has a better z. */
export function readPairOrVector(out: Float64Array, name: string, values: ReadonlyNumbers): boolean {
  const isPair = typeof values === 'object' && values?.length === 2
  if (isPair) readNumbers(out, name, values, 2)[2] = 0
  else readVector(out, name, values)
  return isPair
}

/** Like `readPairOrVector`, but one number stands for all three. */
export function readScale(out: Float64Array, scale: number | ReadonlyNumbers): boolean {
  if (!Number.isFinite(scale)) return readPairOrVector(out, 'scale', scale as ReadonlyNumbers)
  out[0] = out[1] = out[2] = scale as number
  return false
}

/** Reads a vector of any length but zero, and scales it to length 1. */
export function readDirection(out: Float64Array, name: string, values: ReadonlyNumbers): Float64Array {
  if (!normalize(load(out, values, false))) reject(name, 'a non-zero vector of 3 finite numbers', values)
  return out
}

/** Reads a quaternion of any length but zero, and scales it to length 1. */
export function readRotation(out: Float64Array, name: string, values: ReadonlyNumbers): Float64Array {
  if (!normalizeQuat(load(out, values, true)))
    reject(name, 'a non-zero quaternion of 4 finite numbers', values)
  return out
}

function writeMany<Out extends Numbers>(out: Out, values: Float64Array, count: number): Out {
  if (Array.isArray(out)) for (let i = 0; i < count; i++) out[i] = values[i]
  else for (let i = 0; i < count; i++) out[i] = values[i]
  return out
}

export function write<Out extends Numbers>(out: Out, values: Float64Array, count: number): Out {
  checkRoom(out, count)
  if (count > 4 || Array.isArray(out)) return writeMany(out, values, count)
  out[0] = values[0]
  out[1] = values[1]
  out[2] = values[2]
  if (count === 4) out[3] = values[3]
  return out
}

/** Checks that there is one weight per item, or none at all, and returns the largest. */
export function checkWeights(weights: ReadonlyNumbers | undefined, count: number): number {
  if (weights === undefined) return 1
  if (weights?.length !== count) reject('weights', `${count} numbers, one for each item`, weights)
  let largest = 0
  for (let i = 0; i < count; i++) {
    if (!(Number.isFinite(weights[i]) && weights[i] >= 0))
      reject('weights', 'finite and not negative', weights)
    largest = Math.max(largest, weights[i])
  }
  if (largest === 0) reject('weights', 'above 0 for at least one item', weights)
  return largest
}

/** Writes a computed result, unless finite input was so large that it overflowed. */
export function writeFinite<Out extends Numbers>(out: Out, values: Float64Array, count: number): Out {
  for (let i = 0; i < count; i++)
    if (!Number.isFinite(values[i])) throw new RangeError('The input is so large that the result overflows.')
  return write(out, values, count)
}
