// Swing-twist limits on rows. Rotations here are measured from rest. Their coordinates are those of steering.ts:
// the swing as a rotation vector, and then the twist from the middle of its range.
import { ROW } from '../../storage/lanes.simd'
import { SwingTwistLimit } from './addresses.generated'
import { doubleAngles, halveAngles } from './angles.simd'
import {
  allLanes,
  copyLanes,
  end,
  finiteLanes,
  first,
  gatherDoubles,
  gatherVector,
  get,
  getW,
  getY,
  getZ,
  put,
  putFour,
  putVector,
  toLanes,
} from './batch.simd'
import { add, div, dot, minor, mul, pick, splat, squared, sub, timesSign } from './pairs.simd'
import { FREE_ROWS, multiplyRows, normalizeRows, SPARE } from './rotations.simd'

const AXIS: usize = FREE_ROWS
/** The largest swing, the middle of the twist's range, and half its width. */
export const RANGE: usize = AXIS + 3 * ROW
export const REST: usize = RANGE + 3 * ROW
const SWING: usize = REST + 4 * ROW
const TWIST: usize = SWING + 4 * ROW
export const AFTER_LIMITS: usize = TWIST + 4 * ROW

/** Returns the lanes that have an axis and a rest rotation. */
export function gatherLimits(): u32 {
  gatherVector(AXIS, SwingTwistLimit.axisX, SwingTwistLimit.axisY, SwingTwistLimit.axisZ)
  gatherVector(RANGE, SwingTwistLimit.maxSwing, SwingTwistLimit.minTwist, SwingTwistLimit.maxTwist)
  gatherVector(
    REST,
    SwingTwistLimit.restRotationX,
    SwingTwistLimit.restRotationY,
    SwingTwistLimit.restRotationZ,
  )
  gatherDoubles(REST + 3 * ROW, SwingTwistLimit.restRotationW)
  normalizeRows(REST)
  for (let at = first; at < end; at += 16) {
    const x = get(at + AXIS)
    const y = getY(at + AXIS)
    const z = getZ(at + AXIS)
    const unit = div(splat(1), f64x2.sqrt(squared(x, y, z)))
    putVector(at + AXIS, mul(x, unit), mul(y, unit), mul(z, unit))
    const least = getY(at + RANGE)
    const most = getZ(at + RANGE)
    putVector(
      at + RANGE,
      get(at + RANGE),
      mul(add(least, most), splat(0.5)),
      mul(sub(most, least), splat(0.5)),
    )
  }
  return finiteLanes(AXIS) & finiteLanes(REST)
}

/** `angle`, less the whole turns that bring it nearest to 0. */
export function wrap(angle: v128): v128 {
  const turns = f64x2.floor(add(mul(angle, splat(0.5 / Math.PI)), splat(0.5)))
  return sub(angle, mul(turns, splat(2 * Math.PI)))
}

/** Writes the swing's axis to `out`, and the sine and cosine of half of each angle to `SWING` and `TWIST`. */
function split(out: usize, q: usize): void {
  for (let at = first; at < end; at += 16) {
    const sign = getW(at + q)
    const x = timesSign(get(at + q), sign)
    const y = timesSign(getY(at + q), sign)
    const z = timesSign(getZ(at + q), sign)
    const w = f64x2.abs(sign)
    const ax = get(at + AXIS)
    const ay = getY(at + AXIS)
    const az = getZ(at + AXIS)
    const along = dot(x, y, z, ax, ay, az)
    // A swing of a half turn has no twist.
    const undecided = f64x2.lt(add(f64x2.abs(along), w), splat(1e-15))
    const sine = v128.andnot(along, undecided)
    const cosine = pick(undecided, splat(1), w)
    const sx = minor(cosine, x, sine, add(mul(w, ax), minor(y, az, z, ay)))
    const sy = minor(cosine, y, sine, add(mul(w, ay), minor(z, ax, x, az)))
    const sz = minor(cosine, z, sine, add(mul(w, az), minor(x, ay, y, ax)))
    const length = f64x2.sqrt(squared(sx, sy, sz))
    putVector(at + out, sx, sy, sz)
    putVector(at + SWING, length, add(mul(w, cosine), mul(along, sine)), length)
    put(at + TWIST, sine)
    put(at + TWIST + ROW, cosine)
  }
}

/** Writes the coordinates of `q`, brought within the limits, and returns the lanes that were outside. */
export function measure(out: usize, q: usize): u32 {
  split(out, q)
  doubleAngles(SWING)
  doubleAngles(TWIST)
  let outside: u32 = 0
  for (let at = first; at < end; at += 16) {
    const twist = get(at + TWIST)
    const offset = wrap(sub(pick(f64x2.le(twist, splat(-Math.PI)), splat(Math.PI), twist), getY(at + RANGE)))
    const overTwisted = f64x2.gt(f64x2.abs(offset), getZ(at + RANGE))
    const overSwung = f64x2.gt(get(at + SWING), get(at + RANGE))
    outside |= toLanes(v128.or(overTwisted, overSwung), at)
    const swing = f64x2.pmin(get(at + SWING), get(at + RANGE))
    const scale = div(swing, f64x2.pmax(getZ(at + SWING), splat(1e-300)))
    const kept = pick(overTwisted, timesSign(getZ(at + RANGE), offset), offset)
    putFour(at + out, mul(get(at + out), scale), mul(getY(at + out), scale), mul(getZ(at + out), scale), kept)
  }
  return outside & allLanes
}

/** Writes the rotations that `coordinates` stand for to the `lanes` of `out`. */
export function compose(out: usize, coordinates: usize, lanes: u32): void {
  if (lanes === 0) return
  for (let at = first; at < end; at += 16) {
    const from = at + coordinates
    put(at + SPARE, f64x2.sqrt(squared(get(from), getY(from), getZ(from))))
    put(at + SPARE + ROW, add(getW(from), getY(at + RANGE)))
  }
  halveAngles(SWING, SPARE)
  halveAngles(TWIST, SPARE + ROW)
  for (let at = first; at < end; at += 16) {
    const from = at + coordinates
    const scale = div(get(at + SWING), f64x2.pmax(get(at + SPARE), splat(1e-300)))
    putFour(
      at + SWING,
      mul(get(from), scale),
      mul(getY(from), scale),
      mul(getZ(from), scale),
      getY(at + SWING),
    )
    const sine = get(at + TWIST)
    const axis = at + AXIS
    putFour(at + TWIST, mul(get(axis), sine), mul(getY(axis), sine), mul(getZ(axis), sine), getY(at + TWIST))
  }
  multiplyRows(SPARE, SWING, TWIST)
  copyLanes(out, SPARE, lanes)
}
