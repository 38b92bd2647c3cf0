// The twin of kernels.scalar.ts.

import { links, Position, statics } from '../../scene/state/addresses.generated'
import { ROW } from '../../storage/lanes.simd'
import {
  allLanes,
  BATCH_SIZE,
  copyWhere,
  end,
  FIRST_ROW,
  first,
  gatherDoubles,
  gatherPositions,
  gatherVector,
  get,
  getW,
  getY,
  getZ,
  lanesIn,
  lanesWithByte,
  lanesWithInteger,
  loadTwo,
  openBatch,
  put,
  putVector,
  scatterDoubles,
  scatterSingles,
  setBytes,
  toLanes,
  toMask,
} from '../constraints/batch.simd'
import { FRAME_ROW } from '../constraints/frames.simd'
import { add, div, mul, pick, splat, squared, sub, sumOfSizes } from '../constraints/pairs.simd'
import { combine, gatherParents, INVERSE, invertParents, PARENT } from '../constraints/parents.simd'
import { gatherTargets, reportRetargeted, targetFrame } from '../constraints/targets.simd'
import { checkedTarget, Follow, followers, followQueue, turningOffsets } from './addresses.generated'
import { FARTHEST } from './range'

const GOAL: usize = FIRST_ROW
const LAST_GOAL: usize = GOAL + 4 * ROW
const OFFSET: usize = LAST_GOAL + 3 * ROW
const POSITION: usize = OFFSET + 3 * ROW
const HALF_LIFE: usize = POSITION + 3 * ROW
/** The shares that the position and the last goal have in the new position. */
const KEPT: usize = HALF_LIFE + ROW
const LAG: usize = KEPT + ROW
/** The target's three axes, four rows apart, and then the offset along them. */
const AXES: usize = LAG + ROW
const TURNED: usize = AXES + 12 * ROW

export function findRetargeted(): void {
  reportRetargeted(followers.bits, followers.summary, Follow.target)
}

/** Gathers one axis of the targets, and returns how many of it make up the offset along it. */
function measureAlong(at: usize, axis: usize): v128 {
  const low = targetFrame(at, 0) + 8 * axis
  const high = targetFrame(at, 1) + 8 * axis
  const x = loadTwo(low, high)
  const y = loadTwo(low + FRAME_ROW, high + FRAME_ROW)
  const z = loadTwo(low + 2 * FRAME_ROW, high + 2 * FRAME_ROW)
  putVector(at + AXES + 4 * ROW * axis, x, y, z)
  const offset = get(at + OFFSET + ROW * axis)
  return v128.and(div(offset, f64x2.sqrt(squared(x, y, z))), f64x2.ne(offset, splat(0)))
}

function turnOffsets(lanes: u32): void {
  for (let at = first; at < end; at += 16) {
    combine(at + TURNED, at + AXES, measureAlong(at, 0), measureAlong(at, 1), measureAlong(at, 2))
    copyWhere(toMask(lanes, at), at + OFFSET, at + TURNED)
  }
}

/** Takes `GOAL` from the world to the parent's space. For a root that changes no number, and a flat parent gives NaN. */
function enterParents(): void {
  gatherParents()
  invertParents()
  for (let at = first; at < end; at += 16) {
    const unit = getW(at + INVERSE)
    const x = mul(sub(get(at + GOAL), getW(at + PARENT)), unit)
    const y = mul(sub(getY(at + GOAL), getW(at + PARENT + 4 * ROW)), unit)
    const z = mul(sub(getZ(at + GOAL), getW(at + PARENT + 8 * ROW)), unit)
    inline.always(combine(at + GOAL, at + INVERSE, x, y, z))
  }
}

function findGoals(): void {
  gatherTargets(GOAL)
  gatherVector(OFFSET, Follow.offsetX, Follow.offsetY, Follow.offsetZ)
  const turning = lanesIn(turningOffsets.bits)
  if (turning) turnOffsets(turning)
  for (let at = first, stop = end; at < stop; at += 16) {
    const goal = at + GOAL
    const offset = at + OFFSET
    putVector(goal, add(get(goal), get(offset)), add(getY(goal), getY(offset)), add(getZ(goal), getZ(offset)))
  }
  if (lanesWithInteger(links.parent)) enterParents()
}

function multiplyAdd(x: v128, sum: v128, term: f64): v128 {
  return add(mul(x, sum), splat(term))
}

/** `eˣ − 1` by its series, to 1 part in 10¹² for a size of up to `ln 2 / 2`. */
function growthOf(x: v128): v128 {
  let sum = multiplyAdd(x, multiplyAdd(x, splat(1.0 / 3628800), 1.0 / 362880), 1.0 / 40320)
  sum = multiplyAdd(x, multiplyAdd(x, multiplyAdd(x, sum, 1.0 / 5040), 1.0 / 720), 1.0 / 120)
  sum = multiplyAdd(x, multiplyAdd(x, multiplyAdd(x, sum, 1.0 / 24), 1.0 / 6), 0.5)
  return mul(x, multiplyAdd(x, sum, 1))
}

/** Writes `KEPT` and `LAG` of one pair, and returns the mask of the lanes for which time passes. */
function findShares(at: usize, dt: f64): v128 {
  const halfLife = get(at + HALF_LIFE)
  const halvings = pick(f64x2.gt(halfLife, splat(0)), div(splat(dt), halfLife), splat(Infinity))
  const bounded = f64x2.pmin(halvings, splat(1023))
  const whole = f64x2.nearest(bounded)
  // Adding 2⁵² leaves the exponent of 2 to the −`whole` in the low bits. From 1023 halvings on, that gives 0.
  const power = i64x2.shl(sub(splat(4503599627370496.0 + 1023), whole), 52)
  const rest = mul(power, growthOf(mul(sub(whole, bounded), splat(Math.LN2))))
  const kept = add(power, rest)
  const closed = sub(sub(splat(1), power), rest)
  const isTimed = f64x2.gt(halvings, splat(0))
  put(at + KEPT, kept)
  put(at + LAG, v128.and(sub(div(closed, mul(halvings, splat(Math.LN2))), kept), isTimed))
  return isTimed
}

/** Returns the lanes for which time passes. Neighbours mostly have one half-life, and share the work. */
function findAllShares(dt: f64): u32 {
  gatherDoubles(HALF_LIFE, Follow.halfLife)
  let isTimed = findShares(first, dt)
  let lanes = toLanes(isTimed, first)
  for (let at = first + 16, stop = end; at < stop; at += 16) {
    if (i64x2.all_true(f64x2.eq(get(at + HALF_LIFE), get(at + HALF_LIFE - 16)))) {
      put(at + KEPT, get(at + KEPT - 16))
      put(at + LAG, get(at + LAG - 16))
    } else isTimed = findShares(at, dt)
    lanes |= toLanes(isTimed, at)
  }
  return lanes
}

function approach(at: usize, kept: v128, lag: v128): v128 {
  const goal = get(at + GOAL)
  return add(add(goal, mul(kept, sub(get(at + POSITION), goal))), mul(lag, sub(get(at + LAST_GOAL), goal)))
}

/** Writes the new positions, and returns the lanes in which they are in range. */
function approachGoals(withGoal: u32): u32 {
  gatherPositions(POSITION)
  gatherVector(LAST_GOAL, Follow.goalX, Follow.goalY, Follow.goalZ)
  if (withGoal !== allLanes)
    for (let at = first; at < end; at += 16) copyWhere(toMask(~withGoal, at), at + LAST_GOAL, at + GOAL)
  const farthest = splat(FARTHEST)
  let lanes: u32 = 0
  for (let at = first, stop = end; at < stop; at += 16) {
    const kept = get(at + KEPT)
    const lag = get(at + LAG)
    const x = inline.always(approach(at, kept, lag))
    const y = inline.always(approach(at + ROW, kept, lag))
    const z = inline.always(approach(at + 2 * ROW, kept, lag))
    putVector(at + POSITION, x, y, z)
    lanes |= toLanes(f64x2.lt(sumOfSizes(x, y, z), farthest), at)
  }
  return lanes
}

export function followTargets(from: i32, to: i32, dt: f64): void {
  for (let entry = from; entry < to; entry += BATCH_SIZE) {
    openBatch(followQueue, entry, to)
    const withGoal = lanesWithByte(Follow.hasGoal)
    findGoals()
    const timed = findAllShares(dt)
    const following = approachGoals(withGoal) & lanesWithInteger(checkedTarget) & ~lanesIn(statics.bits)
    scatterSingles(Position.x, POSITION, following & timed)
    scatterSingles(Position.y, POSITION + ROW, following & timed)
    scatterSingles(Position.z, POSITION + 2 * ROW, following & timed)
    const noted = following & (timed | ~withGoal)
    scatterDoubles(Follow.goalX, GOAL, noted)
    scatterDoubles(Follow.goalY, GOAL + ROW, noted)
    scatterDoubles(Follow.goalZ, GOAL + 2 * ROW, noted)
    setBytes(Follow.hasGoal, following & ~withGoal, 1)
    setBytes(Follow.hasGoal, withGoal & ~following, 0)
  }
}
