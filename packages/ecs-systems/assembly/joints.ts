import { add, differenceOfProducts, inverseSqrt, mul, splat, squaredLength, sub } from './arithmetic'
import {
  joinPairs,
  laneMask,
  members,
  nextGroup,
  read,
  readBytes,
  readPair,
  report,
  write,
  writePair,
} from './lanes'
import { active, Joint, joints, mimics, Position, statics } from './layout'
import { writeProduct } from './rotation'
import { cosine, halfTurns, oddSigns, remainder, sinc } from './trigonometry'

const PRISMATIC = 1

function advancePair(slot: i32, mask: v128, paused: v128, dt: f64): void {
  const step = v128.andnot(f64x2.mul(readPair(Joint.velocity, slot), f64x2.splat(dt)), paused)
  const moved = f64x2.add(readPair(Joint.value, slot), step)
  const clamped = f64x2.pmin(f64x2.pmax(moved, readPair(Joint.min, slot)), readPair(Joint.max, slot))
  writePair(Joint.value, slot, clamped, mask)
}

export function advanceJoints(dt: f64): void {
  for (let group = nextGroup(joints.summary, 0); group >= 0; group = nextGroup(joints.summary, group + 1)) {
    let bits = members(joints.bits, group) & members(active.bits, group)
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

function poseBlock(slot: i32, mask: v128): void {
  const lowValue = readPair(Joint.value, slot)
  const highValue = readPair(Joint.value, slot + 2)
  const slides = i32x4.eq(readBytes(Joint.type, slot), i32x4.splat(PRISMATIC))
  const axisX = read(Joint.axisX, slot)
  const axisY = read(Joint.axisY, slot)
  const axisZ = read(Joint.axisZ, slot)
  const unit = inverseSqrt(squaredLength(axisX, axisY, axisZ))
  const slide = v128.and(mul(joinPairs(lowValue, highValue), unit), slides)

  // Whole turns come off in double precision, so an old orbit is as exact as a new one.
  const lowHalf = f64x2.mul(lowValue, f64x2.splat(0.5))
  const highHalf = f64x2.mul(highValue, f64x2.splat(0.5))
  const lowTurns = halfTurns(lowHalf)
  const highTurns = halfTurns(highHalf)
  const half = v128.andnot(joinPairs(remainder(lowHalf, lowTurns), remainder(highHalf, highTurns)), slides)
  const sign = v128.andnot(oddSigns(lowTurns, highTurns), slides)
  const squared = mul(half, half)
  const sine = v128.xor(mul(mul(half, unit), sinc(squared)), sign)
  const x = mul(axisX, sine)
  const y = mul(axisY, sine)
  const z = mul(axisZ, sine)
  const w = v128.xor(cosine(squared), sign)

  const restX = read(Joint.restX, slot)
  const restY = read(Joint.restY, slot)
  const restZ = read(Joint.restZ, slot)
  const armX = mul(splat(2), sub(restX, read(Joint.pointX, slot)))
  const armY = mul(splat(2), sub(restY, read(Joint.pointY, slot)))
  const armZ = mul(splat(2), sub(restZ, read(Joint.pointZ, slot)))
  const tangentX = differenceOfProducts(y, armZ, z, armY)
  const tangentY = differenceOfProducts(z, armX, x, armZ)
  const tangentZ = differenceOfProducts(x, armY, y, armX)
  const swingX = add(mul(w, tangentX), differenceOfProducts(y, tangentZ, z, tangentY))
  const swingY = add(mul(w, tangentY), differenceOfProducts(z, tangentX, x, tangentZ))
  const swingZ = add(mul(w, tangentZ), differenceOfProducts(x, tangentY, y, tangentX))
  write(Position.x, slot, add(restX, add(swingX, mul(axisX, slide))), mask)
  write(Position.y, slot, add(restY, add(swingY, mul(axisY, slide))), mask)
  write(Position.z, slot, add(restZ, add(swingZ, mul(axisZ, slide))), mask)
  writeProduct(
    slot,
    mask,
    splat(0),
    x,
    y,
    z,
    w,
    read(Joint.restRotationX, slot),
    read(Joint.restRotationY, slot),
    read(Joint.restRotationZ, slot),
    read(Joint.restRotationW, slot),
  )
}

export function poseJoints(): void {
  for (let group = nextGroup(joints.summary, 0); group >= 0; group = nextGroup(joints.summary, group + 1)) {
    let bits = members(joints.bits, group) & members(active.bits, group)
    for (let slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) poseBlock(slot, laneMask(bits))
    }
  }
}
