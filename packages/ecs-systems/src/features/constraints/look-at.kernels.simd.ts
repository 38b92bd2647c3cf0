import { active, Rotation, statics } from '../../scene/state/addresses.generated'
import { has, members, nextGroup, ROW, read, readPair, report } from '../../storage/lanes.simd'
import {
  awkward,
  checkedTarget,
  givenGoal,
  LookAt,
  limited,
  lookers,
  lookQueue,
  reported,
  steered,
  weighted,
} from './addresses.generated'
import { aimAtTargets } from './aim.simd'
import { halveAngles } from './angles.simd'
import {
  allLanes,
  BATCH_SIZE,
  copyLanes,
  end,
  finiteLanes,
  first,
  gatherDoubles,
  gatherVector,
  get,
  lanesIn,
  lanesWithInteger,
  openBatch,
  put,
  putFour,
  scatterDoubles,
  setBytes,
} from './batch.simd'
import { gatherLimits } from './limits.simd'
import { noteShown, weighGoals } from './look-at-weight.simd'
import { mul, splat } from './pairs.simd'
import {
  findSteps,
  GOAL,
  gatherRotations,
  multiplyRows,
  normalizeRows,
  REACH,
  SPARE,
  START,
  scatterRotations,
} from './rotations.simd'
import { steer } from './steering.simd'
import { reportRetargeted } from './targets.simd'

function hasNoRates(group: i32): bool {
  let least = splat(Infinity)
  for (let at = LookAt.maxTurnRate + (group << 8), stop = at + 256; at < stop; at += 64) {
    const early = f64x2.pmin(v128.load(at), v128.load(at, 16))
    least = f64x2.pmin(least, f64x2.pmin(early, f64x2.pmin(v128.load(at, 32), v128.load(at, 48))))
  }
  return i64x2.all_true(f64x2.eq(least, splat(Infinity)))
}

export function findRetargeted(): void {
  reportRetargeted(lookers.bits, lookers.summary, LookAt.target)
}

function lastOf(column: usize, slot: i32): f64 {
  return load<f64>(column + (slot << 3))
}

function rotationOf(column: usize, slot: i32): f32 {
  return load<f32>(column + (slot << 2))
}

function noteStartRotation(slot: i32): void {
  const x = lastOf(LookAt.lastX, slot)
  const y = lastOf(LookAt.lastY, slot)
  const z = lastOf(LookAt.lastZ, slot)
  const w = lastOf(LookAt.lastW, slot)
  if (x === 0 && y === 0 && z === 0 && w === 0) {
    store<f64>(LookAt.lastX + (slot << 3), rotationOf(Rotation.x, slot))
    store<f64>(LookAt.lastY + (slot << 3), rotationOf(Rotation.y, slot))
    store<f64>(LookAt.lastZ + (slot << 3), rotationOf(Rotation.z, slot))
    store<f64>(LookAt.lastW + (slot << 3), rotationOf(Rotation.w, slot))
  } else if (load<i32>(LookAt.target + (slot << 2)) === 0 || has(statics.bits, slot)) {
    const sameXY = <f32>x === rotationOf(Rotation.x, slot) && <f32>y === rotationOf(Rotation.y, slot)
    if (sameXY && <f32>z === rotationOf(Rotation.z, slot) && <f32>w === rotationOf(Rotation.w, slot)) return
    report(reported.bits, reported.summary, slot, 1)
  }
}

export function noteStartRotations(): void {
  const zero = splat(0)
  const unlimited = splat(Infinity)
  for (let group = nextGroup(lookers.summary, 0); group >= 0; group = nextGroup(lookers.summary, group + 1)) {
    if (hasNoRates(group)) continue
    let paused = members(statics.bits, group)
    for (
      let bits = members(lookers.bits, group), slot = group << 5;
      bits !== 0;
      bits >>= 2, paused >>= 2, slot += 2
    ) {
      const slow = i64x2.bitmask(f64x2.ne(readPair(LookAt.maxTurnRate, slot), unlimited)) & bits
      if (slow === 0) continue
      const idle = i32x4.bitmask(i32x4.eq(read(LookAt.target, slot), zero)) | paused
      const suspects = slow & (idle | i64x2.bitmask(f64x2.eq(readPair(LookAt.lastW, slot), zero)))
      if (suspects & 1) noteStartRotation(slot)
      if (suspects & 2) noteStartRotation(slot + 1)
    }
  }
}

function scatterLast(q: usize, lanes: u32): void {
  scatterDoubles(LookAt.lastX, q, lanes)
  scatterDoubles(LookAt.lastY, q + ROW, lanes)
  scatterDoubles(LookAt.lastZ, q + 2 * ROW, lanes)
  scatterDoubles(LookAt.lastW, q + 3 * ROW, lanes)
}

function forgetRotations(lanes: u32): void {
  for (let at = first; at < end; at += 16) putFour(at + SPARE, splat(0), splat(0), splat(0), splat(0))
  scatterLast(SPARE, lanes)
}

/** Fills `START`, and turns the rates in `REACH` into angles. */
function prepareTurns(dt: f64): void {
  gatherVector(START, LookAt.lastX, LookAt.lastY, LookAt.lastZ)
  gatherDoubles(START + 3 * ROW, LookAt.lastW)
  normalizeRows(START)
  copyLanes(START, GOAL, allLanes & ~finiteLanes(START))
  for (let at = first; at < end; at += 16) put(at + REACH, mul(get(at + REACH), splat(dt)))
  halveAngles(REACH + ROW, REACH)
}

/** Turns `lanes` towards `GOAL` if they are `aimed`, and otherwise towards what a clip has written. */
function turn(lanes: u32, aimed: u32, dt: f64): void {
  gatherDoubles(REACH, LookAt.maxTurnRate)
  const slow = finiteLanes(REACH) & lanes
  const idle = slow & ~aimed ? slow & ~aimed & lanesIn(active.bits) : 0
  const turning = aimed | idle
  if (idle) {
    gatherRotations(SPARE)
    copyLanes(GOAL, SPARE, idle)
  }
  if (slow & turning) prepareTurns(dt)
  const withLimit = lanesIn(limited.bits) & lanes
  const bound = withLimit & turning ? withLimit & turning & gatherLimits() : 0
  if (bound) steer(bound, bound & slow)
  setBytes(steered, withLimit & ~bound, 0)
  setBytes(steered, bound, 1)
  const free = slow & turning & ~bound
  const underWay = free ? free & ~findSteps(START, GOAL) : 0
  if (underWay) {
    multiplyRows(SPARE, START, SPARE)
    copyLanes(GOAL, SPARE, underWay)
  }
  scatterRotations(GOAL, turning)
  scatterLast(GOAL, turning)
  if (lanes & ~turning) forgetRotations(lanes & ~turning)
}

function turnByWeight(lanes: u32, aimed: u32, dt: f64): void {
  const withWeight = lanesIn(weighted.bits) & lanes
  turn(lanes, withWeight ? aimed | weighGoals(withWeight, aimed) : aimed, dt)
  if (withWeight) noteShown(withWeight)
}

/** Returns how many it has marked as `awkward`, and left as they were. */
export function faceTargets(from: i32, to: i32, dt: f64): i32 {
  const hasWeights = nextGroup(weighted.summary, 0) >= 0
  let count = 0
  for (let entry = from; entry < to; entry += BATCH_SIZE) {
    openBatch(lookQueue, entry, to)
    const looking = lanesWithInteger(checkedTarget) & ~lanesIn(statics.bits)
    if (looking) aimAtTargets()
    const unclear = looking & ~finiteLanes(GOAL)
    setBytes(awkward, unclear, 1)
    count += popcnt(unclear)
    if (hasWeights) turnByWeight(allLanes & ~unclear, looking & ~unclear, dt)
    else turn(allLanes & ~unclear, looking & ~unclear, dt)
  }
  return count
}

/** Finishes an awkward entry. A `givenGoal` of NaN says that it has nothing to face. */
export function faceGivenGoal(entry: i32, dt: f64): void {
  openBatch(lookQueue, entry, entry + 1)
  gatherVector(GOAL, givenGoal.x, givenGoal.y, givenGoal.z)
  gatherDoubles(GOAL + 3 * ROW, givenGoal.w)
  turnByWeight(allLanes, finiteLanes(GOAL), dt)
}
