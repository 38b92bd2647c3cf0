import { applyTurns, keepTurn } from '../../scene/poses/turns.simd'
import { active, Position, statics } from '../../scene/state/addresses.generated'
import {
  add,
  differenceOfProducts,
  inverseSqrt,
  mul,
  squaredLength,
  sub,
} from '../../storage/arithmetic.simd'
import { constant, HALF, SIGN_BIT } from '../../storage/constants.simd'
import {
  joinPairs,
  laneMask,
  members,
  nextGroup,
  ROW,
  read,
  readBytes,
  readPair,
  report,
  scratchOf,
  write,
  writeAll,
  writePair,
} from '../../storage/lanes.simd'
import { cosine, halfTurns, oddSigns, remainders, sinc } from '../../storage/trigonometry.simd'
import { Joint, joints, mimics } from './addresses.generated'

const PRISMATIC = 1

function clampPair(slot: i32, values: v128): v128 {
  return f64x2.pmin(f64x2.pmax(values, readPair(Joint.min, slot)), readPair(Joint.max, slot))
}

function advancePair(slot: i32, mask: v128, paused: v128, dt: f64): void {
  const step = v128.andnot(f64x2.mul(readPair(Joint.velocity, slot), f64x2.splat(dt)), paused)
  writePair(Joint.value, slot, clampPair(slot, f64x2.add(readPair(Joint.value, slot), step)), mask)
}

/** For a group full of joints, none of them paused or a mimic. */
function advanceAll(first: i32, dt: v128): void {
  for (let slot = first; slot < first + 32; slot += 2) {
    const moved = f64x2.add(readPair(Joint.value, slot), f64x2.mul(readPair(Joint.velocity, slot), dt))
    v128.store(Joint.value + (slot << 3), clampPair(slot, moved))
  }
}

function hasMimics(first: i32): bool {
  let sources = read(Joint.source, first)
  for (let slot = first + 4; slot < first + 32; slot += 4)
    sources = v128.or(sources, read(Joint.source, slot))
  return v128.any_true(sources)
}

export function advanceJoints(dt: f64): void {
  for (let group = 0; ; group++) {
    group = nextGroup(joints.summary, group)
    if (group < 0) return
    let bits = members(joints.bits, group) & members(active.bits, group)
    if ((~bits | members(statics.bits, group)) === 0 && !hasMimics(group << 5)) {
      advanceAll(group << 5, f64x2.splat(dt))
      continue
    }
    for (let slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if ((bits & 15) === 0) continue
      const independent = i32x4.eq(read(Joint.source, slot), i32x4.splat(0))
      report(mimics.bits, mimics.summary, slot, ~i32x4.bitmask(independent) & bits & 15)
      const mask = v128.and(laneMask(bits), independent)
      const paused = laneMask(members(statics.bits, group) >> slot)
      advancePair(slot, i64x2.extend_low_i32x4_s(mask), i64x2.extend_low_i32x4_s(paused), dt)
      advancePair(slot + 2, i64x2.extend_high_i32x4_s(mask), i64x2.extend_high_i32x4_s(paused), dt)
    }
  }
}

/** Keeps each joint's half angle, its sign, the inverse of its axis's length, and how many times that axis it slides. */
function findMotion(slot: i32): void {
  const lowValue = readPair(Joint.value, slot)
  const highValue = readPair(Joint.value, slot + 2)
  const axisX = read(Joint.axisX, slot)
  const axisY = read(Joint.axisY, slot)
  const axisZ = read(Joint.axisZ, slot)
  const unit = inverseSqrt(squaredLength(axisX, axisY, axisZ))

  // Whole turns come off in double precision, so an old orbit is as exact as a new one.
  const lowHalf = f64x2.mul(lowValue, constant(HALF))
  const highHalf = f64x2.mul(highValue, constant(HALF))
  const lowTurns = halfTurns(lowHalf)
  const highTurns = halfTurns(highHalf)
  let half = remainders(lowHalf, lowTurns, highHalf, highTurns)
  let sign = oddSigns(lowTurns, highTurns)
  let slide = i32x4.splat(0)
  if (load<u32>(Joint.type + slot) !== 0) {
    const slides = i32x4.eq(readBytes(Joint.type, slot), i32x4.splat(PRISMATIC))
    slide = v128.and(mul(joinPairs(lowValue, highValue), unit), slides)
    half = v128.andnot(half, slides)
    sign = v128.andnot(sign, slides)
  }
  const motion = scratchOf(slot)
  v128.store(motion, half)
  v128.store(motion, sign, ROW)
  v128.store(motion, unit, 2 * ROW)
  v128.store(motion, slide, 5 * ROW)
}

function findTurn(slot: i32): void {
  const motion = scratchOf(slot)
  const half = v128.load(motion)
  const sign = v128.load(motion, ROW)
  const squared = mul(half, half)
  const sine = v128.xor(mul(mul(half, v128.load(motion, 2 * ROW)), sinc(squared)), sign)
  const x = mul(read(Joint.axisX, slot), sine)
  const y = mul(read(Joint.axisY, slot), sine)
  const z = mul(read(Joint.axisZ, slot), sine)
  keepTurn(slot, x, y, z, v128.xor(cosine(squared), sign), constant(SIGN_BIT))
}

function writePosition(slot: i32, bits: u32, x: v128, y: v128, z: v128): void {
  if ((bits & 15) === 15) {
    writeAll(Position.x, slot, x)
    writeAll(Position.y, slot, y)
    writeAll(Position.z, slot, z)
    return
  }
  write(Position.x, slot, x, laneMask(bits))
  write(Position.y, slot, y, laneMask(bits))
  write(Position.z, slot, z, laneMask(bits))
}

function movePosition(slot: i32, bits: u32): void {
  const motion = scratchOf(slot)
  const slide = v128.load(motion, 5 * ROW)
  let positionX = read(Joint.restX, slot)
  let positionY = read(Joint.restY, slot)
  let positionZ = read(Joint.restZ, slot)
  const armX = sub(positionX, read(Joint.pointX, slot))
  const armY = sub(positionY, read(Joint.pointY, slot))
  const armZ = sub(positionZ, read(Joint.pointZ, slot))
  // The links of most robots turn about their own origin, and so stay where they are.
  if (v128.any_true(v128.or(v128.or(armX, armY), v128.or(armZ, slide)))) {
    const x = v128.load(motion)
    const y = v128.load(motion, ROW)
    const z = v128.load(motion, 2 * ROW)
    const w = v128.load(motion, 3 * ROW)
    const tangentX = differenceOfProducts(y, armZ, z, armY)
    const tangentY = differenceOfProducts(z, armX, x, armZ)
    const tangentZ = differenceOfProducts(x, armY, y, armX)
    const swingX = add(mul(w, tangentX), differenceOfProducts(y, tangentZ, z, tangentY))
    const swingY = add(mul(w, tangentY), differenceOfProducts(z, tangentX, x, tangentZ))
    const swingZ = add(mul(w, tangentZ), differenceOfProducts(x, tangentY, y, tangentX))
    positionX = add(positionX, add(add(swingX, swingX), mul(read(Joint.axisX, slot), slide)))
    positionY = add(positionY, add(add(swingY, swingY), mul(read(Joint.axisY, slot), slide)))
    positionZ = add(positionZ, add(add(swingZ, swingZ), mul(read(Joint.axisZ, slot), slide)))
  }
  writePosition(slot, bits, positionX, positionY, positionZ)
}

export function poseJoints(): void {
  for (let group = 0; ; group++) {
    group = nextGroup(joints.summary, group)
    if (group < 0) return
    const lanes = members(joints.bits, group) & members(active.bits, group)
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) inline.always(findMotion(slot))
    }
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if ((bits & 15) === 0) continue
      inline.always(findTurn(slot))
      inline.always(movePosition(slot, bits))
    }
    applyTurns(
      group,
      lanes,
      Joint.restRotationX,
      Joint.restRotationY,
      Joint.restRotationZ,
      Joint.restRotationW,
    )
  }
}
