/**
 * The border between callers' arrays and our own double-precision scratch. Reading every input
 * before writing any output is what lets `out` be one of the inputs.
 *
 * The branches on `Array.isArray` look redundant. They give plain and typed arrays their own inline
 * caches: one that has seen more than four kinds of array boxes every number that it moves.
 */
import { reject } from './checks.js'
import { normalizeQuat } from './math/quaternion.js'
import { normalize } from './math/vector.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

/** Copies the first `count` elements, which must be finite numbers. */
export function readNumbers(
  out: Float64Array,
  name: string,
  values: ReadonlyNumbers,
  count: number,
): Float64Array {
  // Zero times a finite number is zero, and NaN otherwise.
  let poison = values != null && values.length >= count ? 0 : Number.NaN
  if (poison === 0 && Array.isArray(values)) {
    for (let i = 0; i < count; i++) {
      out[i] = typeof values[i] === 'number' ? values[i] : Number.NaN
      poison *= out[i]
    }
  } else if (poison === 0) {
    for (let i = 0; i < count; i++) {
      out[i] = values[i]
      poison *= out[i]
    }
  }
  if (poison !== 0) reject(name, `${count} finite numbers`, values)
  return out
}

export function readVector(out: Float64Array, name: string, values: ReadonlyNumbers): Float64Array {
  return readNumbers(out, name, values, 3)
}

/** Reads a vector of any length but zero, and scales it to length 1. */
export function readDirection(out: Float64Array, name: string, values: ReadonlyNumbers): Float64Array {
  if (!normalize(readNumbers(out, name, values, 3))) reject(name, 'a non-zero vector', values)
  return out
}

/** Reads a quaternion of any length but zero, and scales it to length 1. */
export function readRotation(out: Float64Array, name: string, values: ReadonlyNumbers): Float64Array {
  if (!normalizeQuat(readNumbers(out, name, values, 4))) reject(name, 'a non-zero quaternion', values)
  return out
}

export function write<Out extends Numbers>(out: Out, values: Float64Array, count: number): Out {
  if (Array.isArray(out)) for (let i = 0; i < count; i++) out[i] = values[i]
  else for (let i = 0; i < count; i++) out[i] = values[i]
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
  for (let i = 0; i < count; i++) {
    if (!Number.isFinite(values[i])) throw new RangeError('The input is so large that the result overflows.')
  }
  return write(out, values, count)
}
