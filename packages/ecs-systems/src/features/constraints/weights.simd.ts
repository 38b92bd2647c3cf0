// The twin of weights.ts.

import { ROW } from '../../storage/lanes.simd'
import { doubleAngles, halveAngles } from './angles.simd'
import { allLanes, copyLanes, end, first, get, getW, getY, getZ, put, putFour, toLanes } from './batch.simd'
import { add, div, dot, mul, splat, squared, sub, timesSign } from './pairs.simd'
import { gatherQuats, REACH, SPARE, scatterQuats } from './rotations.simd'

/** A weight is applied before a rate, so it borrows those rows. */
export const WEIGHT: usize = REACH
const ANGLE: usize = WEIGHT + ROW
const STEADY = 0.866

function equalLanes(a: usize, b: usize): u32 {
  let lanes: u32 = 0
  for (let at = first; at < end; at += 16) {
    const early = v128.and(f64x2.eq(get(at + a), get(at + b)), f64x2.eq(getY(at + a), getY(at + b)))
    const late = v128.and(f64x2.eq(getZ(at + a), getZ(at + b)), f64x2.eq(getW(at + a), getW(at + b)))
    lanes |= toLanes(v128.and(early, late), at)
  }
  return lanes & allLanes
}

/**
 * Replaces the stored rotations in `q` with the poses below them. `shown` holds those that were last shown. In the
 * `lanes` that differ from it, the stored rotation is the new pose below, and is kept in the columns x to w.
 */
export function recallBelow(
  q: usize,
  shown: usize,
  x: usize,
  y: usize,
  z: usize,
  w: usize,
  lanes: u32,
): void {
  const untouched = equalLanes(q, shown) & lanes
  scatterQuats(x, y, z, w, q, lanes & ~untouched)
  if (untouched) gatherQuats(q, x, y, z, w)
}

export function lanesAbove(row: usize, bound: f64): u32 {
  let lanes: u32 = 0
  for (let at = first; at < end; at += 16) lanes |= toLanes(f64x2.gt(get(at + row), splat(bound)), at)
  return lanes & allLanes
}

export function lanesBelow(row: usize, bound: f64): u32 {
  let lanes: u32 = 0
  for (let at = first; at < end; at += 16) lanes |= toLanes(f64x2.lt(get(at + row), splat(bound)), at)
  return lanes & allLanes
}

export function chooseSides(turn: usize, lastTurn: usize): void {
  for (let at = first; at < end; at += 16) {
    const q = at + turn
    const last = at + lastTurn
    const x = timesSign(get(q), getW(q))
    const y = timesSign(getY(q), getW(q))
    const z = timesSign(getZ(q), getW(q))
    const w = f64x2.abs(getW(q))
    const agreement = add(dot(x, y, z, get(last), getY(last), getZ(last)), mul(w, getW(last)))
    const mayBeLong = v128.and(f64x2.lt(get(at + WEIGHT), splat(1)), f64x2.lt(w, splat(Math.SQRT1_2)))
    const isLong = v128.and(mayBeLong, f64x2.lt(agreement, splat(-STEADY)))
    const flip = v128.and(isLong, i64x2.splat(1 << 63))
    putFour(q, v128.xor(x, flip), v128.xor(y, flip), v128.xor(z, flip), v128.xor(w, flip))
  }
}

/** Replaces the `lanes` of `turn` with their share `WEIGHT`. */
export function shortenTurns(turn: usize, lanes: u32): void {
  if (lanes === 0) return
  for (let at = first; at < end; at += 16) {
    const q = at + turn
    const sine = f64x2.sqrt(squared(get(q), getY(q), getZ(q)))
    const unit = div(splat(1), f64x2.pmax(sine, splat(1e-300)))
    putFour(at + SPARE, mul(get(q), unit), mul(getY(q), unit), mul(getZ(q), unit), getW(q))
    put(at + ANGLE, sine)
    put(at + ANGLE + ROW, f64x2.abs(getW(q)))
  }
  doubleAngles(ANGLE)
  for (let at = first; at < end; at += 16) {
    const fullTurn = v128.and(f64x2.lt(getW(at + SPARE), splat(0)), splat(2 * Math.PI))
    put(at + ANGLE, mul(f64x2.abs(sub(fullTurn, get(at + ANGLE))), get(at + WEIGHT)))
  }
  halveAngles(ANGLE, ANGLE)
  for (let at = first; at < end; at += 16) {
    const axis = at + SPARE
    const sine = get(at + ANGLE)
    putFour(axis, mul(get(axis), sine), mul(getY(axis), sine), mul(getZ(axis), sine), getY(at + ANGLE))
  }
  copyLanes(turn, SPARE, lanes)
}
