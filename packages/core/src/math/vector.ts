/** Unchecked double-precision vectors. `out` may be an input. */

export function copy(out: Float64Array, values: Float64Array, count: number): Float64Array {
  for (let i = 0; i < count; i++) out[i] = values[i]
  return out
}

export function add(out: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  out[0] = a[0] + b[0]
  out[1] = a[1] + b[1]
  out[2] = a[2] + b[2]
  return out
}

export function subtract(out: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  out[0] = a[0] - b[0]
  out[1] = a[1] - b[1]
  out[2] = a[2] - b[2]
  return out
}

export function cross(out: Float64Array, a: Float64Array, b: Float64Array): Float64Array {
  const x = a[1] * b[2] - a[2] * b[1]
  const y = a[2] * b[0] - a[0] * b[2]
  out[2] = a[0] * b[1] - a[1] * b[0]
  out[0] = x
  out[1] = y
  return out
}

/** Divides by the largest element, for lengths whose square over- or underflows. False for zero. */
export function rescale(values: Float64Array, count: number): boolean {
  let largest = 0
  for (let i = 0; i < count; i++) largest = Math.max(largest, Math.abs(values[i]))
  if (!(largest > 0 && largest < Infinity)) return false
  for (let i = 0; i < count; i++) values[i] /= largest
  return true
}

/** Scales `v` to length 1 in place. Returns false, and leaves it, if it is zero or not finite. */
export function normalize(v: Float64Array): boolean {
  const squared = v[0] * v[0] + v[1] * v[1] + v[2] * v[2]
  if (!(squared > 1e-200 && squared < 1e200)) return rescale(v, 3) && normalize(v)
  const length = Math.sqrt(squared)
  v[0] /= length
  v[1] /= length
  v[2] /= length
  return true
}

/** The unit vector at right angles to the unit vector `v` that is nearest x, or z for a `v` near x. */
export function perpendicular(out: Float64Array, v: Float64Array): Float64Array {
  const axis = Math.abs(v[0]) < 0.9 ? 0 : 2
  const along = v[axis]
  for (let i = 0; i < 3; i++) out[i] = (i === axis ? 1 : 0) - along * v[i]
  normalize(out)
  return out
}

/**
 * Makes `v` a unit vector at right angles to the unit vector `normal`.
 * Returns false if `v`, which has length 1 or less, is too nearly parallel to give a direction.
 */
export function orthonormalize(v: Float64Array, normal: Float64Array): boolean {
  // The first pass can cancel nearly every digit; the second removes what that leaves along `normal`.
  for (let pass = 0; pass < 2; pass++) {
    const along = v[0] * normal[0] + v[1] * normal[1] + v[2] * normal[2]
    for (let i = 0; i < 3; i++) v[i] -= along * normal[i]
  }
  return v[0] * v[0] + v[1] * v[1] + v[2] * v[2] > 1e-28 && normalize(v)
}
