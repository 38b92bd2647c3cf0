// Vectors on the rows of a batch. A matrix is three of them, its columns. `out` may be an input.

import { ROW } from '../../../storage/lanes.simd'
import {
  copyWhere,
  dotAt,
  end,
  first,
  get,
  getW,
  getY,
  getZ,
  put,
  putCross,
  putVector,
  toMask,
} from '../../constraints/batch.simd'
import { add, div, dot, minor, mul, pick, splat, squared, sub } from '../../constraints/pairs.simd'

export const VECTOR: usize = 3 * ROW

export function fillVectors(out: usize, x: f64, y: f64, z: f64): void {
  for (let at = first; at < end; at += 16) putVector(at + out, splat(x), splat(y), splat(z))
}

export function copyVectors(out: usize, from: usize, lanes: u32): void {
  if (lanes === 0) return
  for (let at = first; at < end; at += 16) inline.always(copyWhere(toMask(lanes, at), at + out, at + from))
}

/** `a + sign · b` */
export function addVectors(out: usize, a: usize, b: usize, sign: f64): void {
  const factor = splat(sign)
  for (let at = first, stop = end; at < stop; at += 16) {
    const x = add(get(at + a), mul(get(at + b), factor))
    putVector(
      at + out,
      x,
      add(getY(at + a), mul(getY(at + b), factor)),
      add(getZ(at + a), mul(getZ(at + b), factor)),
    )
  }
}

export function crossVectors(out: usize, a: usize, b: usize): void {
  for (let at = first, stop = end; at < stop; at += 16) inline.always(putCross(at + out, at + a, at + b))
}

export function dotVectors(out: usize, a: usize, b: usize): void {
  for (let at = first, stop = end; at < stop; at += 16) put(at + out, dotAt(at + a, at + b))
}

/** Takes from `v` its part along the unit vector `axis`. */
export function flattenVectors(out: usize, v: usize, axis: usize): void {
  for (let at = first, stop = end; at < stop; at += 16) {
    const p = at + v
    const n = at + axis
    const along = dotAt(p, n)
    const x = sub(get(p), mul(along, get(n)))
    putVector(at + out, x, sub(getY(p), mul(along, getY(n))), sub(getZ(p), mul(along, getZ(n))))
  }
}

/** The direction of `v`, or `fallback` where `v` is no longer than `least`. */
export function directionsOr(out: usize, v: usize, least: f64, fallback: usize): void {
  for (let at = first, stop = end; at < stop; at += 16) {
    const p = at + v
    const other = at + fallback
    const size = squared(get(p), getY(p), getZ(p))
    const isShort = f64x2.le(size, splat(least * least))
    const unit = div(splat(1), f64x2.sqrt(size))
    putVector(
      at + out,
      pick(isShort, get(other), mul(get(p), unit)),
      pick(isShort, getY(other), mul(getY(p), unit)),
      pick(isShort, getZ(other), mul(getZ(p), unit)),
    )
  }
}

export function transformVectors(out: usize, matrix: usize, v: usize): void {
  for (let at = first, stop = end; at < stop; at += 16) {
    const x = get(at + v)
    const y = getY(at + v)
    const z = getZ(at + v)
    const a = at + matrix
    const b = a + VECTOR
    const c = b + VECTOR
    putVector(
      at + out,
      dot(get(a), get(b), get(c), x, y, z),
      dot(getY(a), getY(b), getY(c), x, y, z),
      dot(getZ(a), getZ(b), getZ(c), x, y, z),
    )
  }
}

/** The inverse of `transformVectors`, by Cramer's rule. */
export function untransformVectors(out: usize, matrix: usize, v: usize): void {
  for (let at = first, stop = end; at < stop; at += 16) {
    const a = at + matrix
    const b = a + VECTOR
    const c = b + VECTOR
    const p = at + v
    const nx = minor(getY(b), getZ(c), getZ(b), getY(c))
    const ny = minor(getZ(b), get(c), get(b), getZ(c))
    const nz = minor(get(b), getY(c), getY(b), get(c))
    const mx = minor(getY(a), getZ(p), getZ(a), getY(p))
    const my = minor(getZ(a), get(p), get(a), getZ(p))
    const mz = minor(get(a), getY(p), getY(a), get(p))
    const scale = div(splat(1), dot(get(a), getY(a), getZ(a), nx, ny, nz))
    putVector(
      at + out,
      mul(dot(get(p), getY(p), getZ(p), nx, ny, nz), scale),
      mul(dot(get(c), getY(c), getZ(c), mx, my, mz), scale),
      mul(dot(get(b), getY(b), getZ(b), mx, my, mz), f64x2.neg(scale)),
    )
  }
}

/** Turns `v` by the unit quaternion `q`. */
export function rotateVectors(out: usize, q: usize, v: usize): void {
  for (let at = first, stop = end; at < stop; at += 16) {
    const x = get(at + q)
    const y = getY(at + q)
    const z = getZ(at + q)
    const w = getW(at + q)
    const p = at + v
    const tx = mul(minor(y, getZ(p), z, getY(p)), splat(2))
    const ty = mul(minor(z, get(p), x, getZ(p)), splat(2))
    const tz = mul(minor(x, getY(p), y, get(p)), splat(2))
    putVector(
      at + out,
      add(add(get(p), mul(w, tx)), minor(y, tz, z, ty)),
      add(add(getY(p), mul(w, ty)), minor(z, tx, x, tz)),
      add(add(getZ(p), mul(w, tz)), minor(x, ty, y, tx)),
    )
  }
}

/** Writes the matrix that scales by `scale` and then turns by `q`, which may have any length. */
export function composeMatrices(out: usize, q: usize, scale: usize): void {
  const one = splat(1)
  for (let at = first, stop = end; at < stop; at += 16) {
    const x = get(at + q)
    const y = getY(at + q)
    const z = getZ(at + q)
    const w = getW(at + q)
    const twice = div(splat(2), add(squared(x, y, z), mul(w, w)))
    const x2 = mul(x, twice)
    const y2 = mul(y, twice)
    const z2 = mul(z, twice)
    const sx = get(at + scale)
    const sy = getY(at + scale)
    const sz = getZ(at + scale)
    putVector(
      at + out,
      mul(sub(one, add(mul(y, y2), mul(z, z2))), sx),
      mul(add(mul(x, y2), mul(w, z2)), sx),
      mul(minor(x, z2, w, y2), sx),
    )
    putVector(
      at + out + VECTOR,
      mul(minor(x, y2, w, z2), sy),
      mul(sub(one, add(mul(x, x2), mul(z, z2))), sy),
      mul(add(mul(y, z2), mul(w, x2)), sy),
    )
    putVector(
      at + out + 2 * VECTOR,
      mul(add(mul(x, z2), mul(w, y2)), sz),
      mul(minor(y, z2, w, x2), sz),
      mul(sub(one, add(mul(x, x2), mul(y, y2))), sz),
    )
  }
}
