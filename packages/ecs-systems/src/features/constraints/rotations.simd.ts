// Quaternions on rows. `out` may be an input.
import { Rotation } from '../../scene/state/addresses.generated'
import { ROW } from '../../storage/lanes.simd'
import {
  allLanes,
  end,
  FIRST_ROW,
  first,
  gatherSingles,
  get,
  getW,
  getY,
  getZ,
  putFour,
  scatterSingles,
  toLanes,
} from './batch.simd'
import { add, div, dot, minor, mul, splat, squared, sub } from './pairs.simd'

/** The angle that each lane may turn by, and then the sine and the cosine of its half. */
export const REACH: usize = FIRST_ROW
export const SPARE: usize = REACH + 3 * ROW
/** The rotation that a kernel works towards, and the one that it starts from. */
export const GOAL: usize = SPARE + 4 * ROW
export const START: usize = GOAL + 4 * ROW
/** Aiming and limiting each have the rows from here on to themselves while they run. */
export const FREE_ROWS: usize = START + 4 * ROW

/** Zero becomes NaN. */
export function normalizeRows(q: usize): void {
  for (let at = first + q, stop = end + q; at < stop; at += 16) {
    const x = get(at)
    const y = getY(at)
    const z = getZ(at)
    const w = getW(at)
    const unit = div(splat(1), f64x2.sqrt(add(squared(x, y, z), mul(w, w))))
    putFour(at, mul(x, unit), mul(y, unit), mul(z, unit), mul(w, unit))
  }
}

/** `a · b`, where a sign of -1 conjugates that factor. */
function multiplySigned(out: usize, a: usize, aSign: f64, b: usize, bSign: f64): void {
  // The conjugate of b is minus b with its w negated, and that minus goes to a.
  const signOfB = splat(bSign)
  const sign = splat(aSign * bSign)
  for (let at = first, stop = end; at < stop; at += 16) {
    const ax = mul(get(at + a), sign)
    const ay = mul(getY(at + a), sign)
    const az = mul(getZ(at + a), sign)
    const aw = mul(getW(at + a), signOfB)
    const bx = get(at + b)
    const by = getY(at + b)
    const bz = getZ(at + b)
    const bw = mul(getW(at + b), signOfB)
    putFour(
      at + out,
      add(add(mul(aw, bx), mul(ax, bw)), minor(ay, bz, az, by)),
      add(add(mul(aw, by), mul(ay, bw)), minor(az, bx, ax, bz)),
      add(add(mul(aw, bz), mul(az, bw)), minor(ax, by, ay, bx)),
      sub(mul(aw, bw), dot(ax, ay, az, bx, by, bz)),
    )
  }
}

export function multiplyRows(out: usize, a: usize, b: usize): void {
  multiplySigned(out, a, 1, b, 1)
}

/** `a⁻¹ · b`: the turn from `a` to `b`, in `a`'s own axes. */
export function differenceOfRows(out: usize, a: usize, b: usize): void {
  multiplySigned(out, a, -1, b, 1)
}

/** `a · b⁻¹` */
export function divideRows(out: usize, a: usize, b: usize): void {
  multiplySigned(out, a, 1, b, -1)
}

/** Leaves in `SPARE` the turn by `REACH` from `q` towards `goal`, and returns the lanes that it would take there. */
export function findSteps(q: usize, goal: usize): u32 {
  differenceOfRows(SPARE, q, goal)
  let arrivals: u32 = 0
  for (let at = first; at < end; at += 16) {
    const x = get(at + SPARE)
    const y = getY(at + SPARE)
    const z = getZ(at + SPARE)
    const w = getW(at + SPARE)
    const gap = f64x2.sqrt(squared(x, y, z))
    const sine = getY(at + REACH)
    const cosine = getZ(at + REACH)
    const within = f64x2.le(mul(gap, cosine), mul(f64x2.abs(w), sine))
    arrivals |= toLanes(v128.or(within, f64x2.ge(get(at + REACH), splat(Math.PI))), at)
    const scale = v128.xor(div(sine, gap), v128.and(f64x2.lt(w, splat(0)), i64x2.splat(1 << 63)))
    putFour(at + SPARE, mul(x, scale), mul(y, scale), mul(z, scale), cosine)
  }
  return arrivals & allLanes
}

export function gatherQuats(row: usize, x: usize, y: usize, z: usize, w: usize): void {
  gatherSingles(row, x)
  gatherSingles(row + ROW, y)
  gatherSingles(row + 2 * ROW, z)
  gatherSingles(row + 3 * ROW, w)
}

export function scatterQuats(x: usize, y: usize, z: usize, w: usize, row: usize, lanes: u32): void {
  scatterSingles(x, row, lanes)
  scatterSingles(y, row + ROW, lanes)
  scatterSingles(z, row + 2 * ROW, lanes)
  scatterSingles(w, row + 3 * ROW, lanes)
}

/** The rotations as they are stored, which may be a little off unit length. */
export function gatherStoredRotations(row: usize): void {
  gatherQuats(row, Rotation.x, Rotation.y, Rotation.z, Rotation.w)
}

export function gatherRotations(out: usize): void {
  gatherStoredRotations(out)
  normalizeRows(out)
}

export function scatterRotations(q: usize, lanes: u32): void {
  scatterQuats(Rotation.x, Rotation.y, Rotation.z, Rotation.w, q, lanes)
}
