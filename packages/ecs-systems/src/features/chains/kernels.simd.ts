import { Position, Rotation } from '../../scene/state/addresses.generated'
import { add, differenceOfProducts, mul, splat, sub, sumOfProducts } from '../../storage/arithmetic.simd'
import { constant, HALF, ONE } from '../../storage/constants.simd'
import { laneMask, ROW, read, scratchOf, write, writeAll } from '../../storage/lanes.simd'
import { cosine, halfTurns, oddSigns, remainders, sinc } from '../../storage/trigonometry.simd'
import { records, steps } from './addresses.generated'

const SEMITANGENTIAL = 2

/** The bytes of a record's rest pose and of each of its lines, and of one step in `steps.turns`. */
const REST: usize = 7 * 16
const LINE: usize = 6 * 16
const TURN: usize = 4 * ROW

/** Below this squared length, a semitangential product has lost more than a digit. */
const NEARLY_SINGULAR: f32 = 0.01

function recordOf(slot: i32): usize {
  return load<usize>(records.address + slot)
}

function turnsOf(slot: i32): usize {
  return steps.turns + ((slot & 31) << 2)
}

/** The number of steps in each lane of `mask`, and 0 in the others. */
function stepCounts(slot: i32, mask: v128): v128 {
  return v128.and(i32x4.shr_u(i32x4.shl(read(records.layout, slot), 24), 24), mask)
}

function countDown(counts: v128, going: v128): v128 {
  return i32x4.add(counts, going)
}

function isPositive(counts: v128): v128 {
  return i32x4.gt_s(counts, i32x4.splat(0))
}

/** NaN for 0 and for infinity alike. */
function inverseLength(squared: v128): v128 {
  return f32x4.div(f32x4.sqrt(squared), squared)
}

function squaredNorm(x: v128, y: v128, z: v128, w: v128): v128 {
  return add(sumOfProducts(x, x, y, y), sumOfProducts(z, z, w, w))
}

function storeTurn(turn: usize, x: v128, y: v128, z: v128, w: v128): void {
  v128.store(turn, x)
  v128.store(turn, y, ROW)
  v128.store(turn, z, 2 * ROW)
  v128.store(turn, w, 3 * ROW)
}

/**
 * Keeps each step's half angle and its sign, which are 0 for a lane that has run out of steps. Whole turns come
 * off in double precision, so an old orbit is as exact as a new one.
 */
function reduceAngles(slot: i32, counts: v128, count: i32): void {
  let angles = steps.angles + ((slot & 31) << 3)
  for (let turn = turnsOf(slot), end = turn + TURN * count; turn < end; turn += TURN, angles += 2 * ROW) {
    const going = isPositive(counts)
    counts = countDown(counts, going)
    const low = f64x2.mul(v128.load(angles), constant(HALF))
    const high = f64x2.mul(v128.load(angles, 16), constant(HALF))
    const lowTurns = halfTurns(low)
    const highTurns = halfTurns(high)
    v128.store(turn, v128.and(inline.always(remainders(low, lowTurns, high, highTurns)), going))
    v128.store(turn, v128.and(oddSigns(lowTurns, highTurns), going), ROW)
  }
}

/** Makes a quaternion of each step. */
function findTurns(slot: i32, count: i32): void {
  let line = recordOf(slot) + REST
  for (let turn = turnsOf(slot), end = turn + TURN * count; turn < end; turn += TURN, line += LINE) {
    const half = v128.load(turn)
    const sign = v128.load(turn, ROW)
    const squared = mul(half, half)
    const sine = v128.xor(mul(half, sinc(squared)), sign)
    const x = mul(v128.load(line, 48), sine)
    const y = mul(v128.load(line, 64), sine)
    const z = mul(v128.load(line, 80), sine)
    storeTurn(turn, x, y, z, v128.xor(cosine(squared), sign))
  }
}

/** Folds the steps of the lanes in `mask` into their first, by symmetric products. */
function compound(slot: i32, count: i32, mask: v128): void {
  const first = turnsOf(slot)
  let ax = v128.load(first)
  let ay = v128.load(first, ROW)
  let az = v128.load(first, 2 * ROW)
  let aw = v128.load(first, 3 * ROW)
  for (let turn = first + TURN, end = first + TURN * count; turn < end; turn += TURN) {
    const bx = v128.load(turn)
    const by = v128.load(turn, ROW)
    const bz = v128.load(turn, 2 * ROW)
    const bw = v128.load(turn, 3 * ROW)
    const w = sub(differenceOfProducts(aw, bw, ax, bx), sumOfProducts(ay, by, az, bz))
    ax = v128.bitselect(sumOfProducts(aw, bx, ax, bw), ax, mask)
    ay = v128.bitselect(sumOfProducts(aw, by, ay, bw), ay, mask)
    az = v128.bitselect(sumOfProducts(aw, bz, az, bw), az, mask)
    aw = v128.bitselect(w, aw, mask)
    storeTurn(
      turn,
      v128.andnot(bx, mask),
      v128.andnot(by, mask),
      v128.andnot(bz, mask),
      v128.bitselect(constant(ONE), bw, mask),
    )
  }
  // Each product scales the length, and the error with it, so the last length tells of them all.
  const squared = squaredNorm(ax, ay, az, aw)
  const unit = v128.or(inverseLength(squared), f32x4.lt(squared, splat(NEARLY_SINGULAR)))
  const scale = v128.bitselect(unit, constant(ONE), mask)
  storeTurn(first, mul(ax, scale), mul(ay, scale), mul(az, scale), mul(aw, scale))
}

/** Applies the first `count` turns to the rest pose. Returns the lanes that give a NaN, which it does not write. */
function applySteps(slot: i32, lanes: u32, count: i32): u32 {
  const record = recordOf(slot)
  let positionX = v128.load(record)
  let positionY = v128.load(record, 16)
  let positionZ = v128.load(record, 32)
  let bx = v128.load(record, 48)
  let by = v128.load(record, 64)
  let bz = v128.load(record, 80)
  let bw = v128.load(record, 96)
  let line = record + REST
  for (let turn = turnsOf(slot), end = turn + TURN * count; turn < end; turn += TURN, line += LINE) {
    const x = v128.load(turn)
    const y = v128.load(turn, ROW)
    const z = v128.load(turn, 2 * ROW)
    const w = v128.load(turn, 3 * ROW)
    // Adding the displacement keeps the digits of a small turn about a far line.
    const armX = sub(positionX, v128.load(line))
    const armY = sub(positionY, v128.load(line, 16))
    const armZ = sub(positionZ, v128.load(line, 32))
    const tangentX = differenceOfProducts(y, armZ, z, armY)
    const tangentY = differenceOfProducts(z, armX, x, armZ)
    const tangentZ = differenceOfProducts(x, armY, y, armX)
    const swingX = add(mul(w, tangentX), differenceOfProducts(y, tangentZ, z, tangentY))
    const swingY = add(mul(w, tangentY), differenceOfProducts(z, tangentX, x, tangentZ))
    const swingZ = add(mul(w, tangentZ), differenceOfProducts(x, tangentY, y, tangentX))
    positionX = add(positionX, add(swingX, swingX))
    positionY = add(positionY, add(swingY, swingY))
    positionZ = add(positionZ, add(swingZ, swingZ))

    const nextX = add(sumOfProducts(w, bx, x, bw), differenceOfProducts(y, bz, z, by))
    const nextY = add(sumOfProducts(w, by, y, bw), differenceOfProducts(z, bx, x, bz))
    const nextZ = add(sumOfProducts(w, bz, z, bw), differenceOfProducts(x, by, y, bx))
    bw = sub(differenceOfProducts(w, bw, x, bx), sumOfProducts(y, by, z, bz))
    bx = nextX
    by = nextY
    bz = nextZ
  }

  const unit = inverseLength(squaredNorm(bx, by, bz, bw))
  const sum = add(add(positionX, positionY), add(positionZ, unit))
  // Only a finite number less itself is 0.
  const posed = lanes & i32x4.bitmask(f32x4.eq(sub(sum, sum), splat(0)))
  if (posed === 15) {
    writeAll(Position.x, slot, positionX)
    writeAll(Position.y, slot, positionY)
    writeAll(Position.z, slot, positionZ)
    writeAll(Rotation.x, slot, mul(bx, unit))
    writeAll(Rotation.y, slot, mul(by, unit))
    writeAll(Rotation.z, slot, mul(bz, unit))
    writeAll(Rotation.w, slot, mul(bw, unit))
    return 0
  }
  const mask = laneMask(posed)
  write(Position.x, slot, positionX, mask)
  write(Position.y, slot, positionY, mask)
  write(Position.z, slot, positionZ, mask)
  write(Rotation.x, slot, mul(bx, unit), mask)
  write(Rotation.y, slot, mul(by, unit), mask)
  write(Rotation.z, slot, mul(bz, unit), mask)
  write(Rotation.w, slot, mul(bw, unit), mask)
  return lanes & ~posed
}

function largest(counts: v128): i32 {
  const pairs = i32x4.max_s(counts, v128.shuffle<i32>(counts, counts, 2, 3, 0, 1))
  return max(i32x4.extract_lane(pairs, 0), i32x4.extract_lane(pairs, 1))
}

function semitangentialLanes(slot: i32): v128 {
  return i32x4.eq(i32x4.shr_u(i32x4.shl(read(records.layout, slot), 16), 24), i32x4.splat(SEMITANGENTIAL))
}

/** The steps of a block's longest chain, once `poseGroup` has kept that. */
function countOf(slot: i32): i32 {
  return load<i32>(scratchOf(slot))
}

export function poseGroup(group: i32, lanes: u32): u32 {
  for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    const counts = stepCounts(slot, laneMask(bits))
    store<i32>(scratchOf(slot), largest(counts))
    inline.always(reduceAngles(slot, counts, countOf(slot)))
  }
  for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4)
    inline.always(findTurns(slot, countOf(slot)))
  let unposed: u32 = 0
  for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    if ((bits & 15) === 0) continue
    let count = countOf(slot)
    const mask = semitangentialLanes(slot)
    const folded = <u32>i32x4.bitmask(mask) & bits
    if (folded !== 0 && count > 0) {
      inline.always(compound(slot, count, mask))
      if (folded === (bits & 15)) count = 1
    }
    unposed |= inline.always(applySteps(slot, bits & 15, count)) << slot
  }
  return unposed
}
