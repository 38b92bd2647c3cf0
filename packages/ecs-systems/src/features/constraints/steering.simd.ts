// The twin of steering.ts.
import { ROW } from '../../storage/lanes.simd'
import { copyLanes, end, first, get, getW, getY, getZ, putFour, toLanes } from './batch.simd'
import { AFTER_LIMITS, compose, measure, RANGE, REST, wrap } from './limits.simd'
import { add, div, minor, mul, pick, splat, squared, sub } from './pairs.simd'
import {
  differenceOfRows,
  findSteps,
  GOAL,
  multiplyRows,
  normalizeRows,
  REACH,
  SPARE,
  START,
} from './rotations.simd'

/** From rest: where the entity is, where it should be, and where it would get to with no limit. */
const NOW: usize = AFTER_LIMITS
const WANTED: usize = NOW + 4 * ROW
const DIRECT: usize = WANTED + 4 * ROW
/** The coordinates of those three. */
const FROM: usize = DIRECT + 4 * ROW
const TO: usize = FROM + 4 * ROW
const AFTER: usize = TO + 4 * ROW

function twistToGo(at: usize, from: usize, isRound: v128): v128 {
  const twist = sub(getW(at + TO), getW(at + from))
  return pick(isRound, wrap(twist), twist)
}

/** Moves `FROM` along the straight line to `TO`, and returns the lanes that had better take the direct step. */
function followLine(outside: u32): u32 {
  let free: u32 = 0
  let headway: u32 = 0
  for (let at = first; at < end; at += 16) {
    const isRound = f64x2.ge(getZ(at + RANGE), splat(Math.PI))
    free |= toLanes(v128.and(isRound, f64x2.ge(get(at + RANGE), splat(Math.PI))), at)
    const to = at + TO
    const after = at + AFTER
    const twistLeft = twistToGo(at, AFTER, isRound)
    const swingLeft = squared(
      sub(get(to), get(after)),
      sub(getY(to), getY(after)),
      sub(getZ(to), getZ(after)),
    )
    const left = f64x2.sqrt(add(swingLeft, mul(twistLeft, twistLeft)))
    const fx = get(at + FROM)
    const fy = getY(at + FROM)
    const fz = getZ(at + FROM)
    const x = sub(get(to), fx)
    const y = sub(getY(to), fy)
    const z = sub(getZ(to), fz)
    const twist = twistToGo(at, FROM, isRound)
    const way = add(squared(x, y, z), mul(twist, twist))
    const reach = get(at + REACH)
    headway |= toLanes(f64x2.le(left, sub(f64x2.sqrt(way), mul(reach, splat(0.5)))), at)
    const circling = f64x2.sqrt(squared(minor(fy, z, fz, y), minor(fz, x, fx, z), minor(fx, y, fy, x)))
    const swept = f64x2.sqrt(add(way, mul(f64x2.abs(twist), circling)))
    const share = div(reach, f64x2.pmax(f64x2.pmax(swept, reach), splat(1e-300)))
    const twisted = add(getW(at + FROM), mul(share, twist))
    putFour(at + FROM, add(fx, mul(share, x)), add(fy, mul(share, y)), add(fz, mul(share, z)), twisted)
  }
  return free | (headway & ~outside)
}

/** Replaces the `lanes` of `GOAL` with how far `START` gets towards it, within its limits. Only `slow` lanes have a rate. */
export function steer(lanes: u32, slow: u32): void {
  differenceOfRows(WANTED, REST, GOAL)
  if (slow) {
    differenceOfRows(NOW, REST, START)
    compose(NOW, FROM, measure(FROM, NOW) & slow)
    const unhindered = findSteps(NOW, WANTED)
    multiplyRows(DIRECT, NOW, SPARE)
    copyLanes(DIRECT, WANTED, unhindered)
  }
  compose(WANTED, TO, measure(TO, WANTED) & lanes)
  const underWay = slow ? slow & ~findSteps(NOW, WANTED) : 0
  if (underWay) {
    const direct = followLine(measure(AFTER, DIRECT))
    compose(WANTED, FROM, underWay & ~direct)
    copyLanes(WANTED, DIRECT, underWay & direct)
  }
  multiplyRows(WANTED, REST, WANTED)
  normalizeRows(WANTED)
  copyLanes(GOAL, WANTED, lanes)
}
