import { Joint, joints } from '../../features/joints/addresses.generated'
import { Position, Rotation, Scale, transforms } from '../../scene/state/addresses.generated'
import { add, inverseSqrt, mul, splat, sub, sumOfProducts } from '../../storage/arithmetic.simd'
import { constant, ONE, SIGN_BIT } from '../../storage/constants.simd'
import { members, nextGroup, ROW, read, readPair, scratchOf, writeAll } from '../../storage/lanes.simd'
import { atanc, sinc } from '../../storage/trigonometry.simd'
import { alpha, drawn, past } from './addresses.generated'

// What is drawn is made anew for each picture, so empty lanes may be overwritten.

function mix(out: usize, column: usize, before: usize, slot: i32, pastWeight: v128, weight: v128): void {
  writeAll(out, slot, sumOfProducts(read(before, slot), pastWeight, read(column, slot), weight))
}

/** Exact where nothing has moved. */
function lerp(out: usize, column: usize, before: usize, slot: i32, back: v128): void {
  const now = read(column, slot)
  writeAll(out, slot, add(now, mul(back, sub(read(before, slot), now))))
}

function dot(ax: v128, ay: v128, az: v128, aw: v128, bx: v128, by: v128, bz: v128, bw: v128): v128 {
  return add(sumOfProducts(ax, bx, ay, by), sumOfProducts(az, bz, aw, bw))
}

/** Keeps the cosine between the two rotations, and the factors that make them units on the same side. */
function compareRotations(slot: i32): void {
  const ax = read(past.Rotation.x, slot)
  const ay = read(past.Rotation.y, slot)
  const az = read(past.Rotation.z, slot)
  const aw = read(past.Rotation.w, slot)
  const bx = read(Rotation.x, slot)
  const by = read(Rotation.y, slot)
  const bz = read(Rotation.z, slot)
  const bw = read(Rotation.w, slot)
  const unitA = inverseSqrt(dot(ax, ay, az, aw, ax, ay, az, aw))
  const unitB = inverseSqrt(dot(bx, by, bz, bw, bx, by, bz, bw))
  const signed = mul(dot(ax, ay, az, aw, bx, by, bz, bw), mul(unitA, unitB))
  const row = scratchOf(slot)
  v128.store(row, f32x4.abs(signed))
  v128.store(row, v128.xor(unitA, v128.and(signed, constant(SIGN_BIT))), ROW)
  v128.store(row, unitB, 2 * ROW)
}

/** The weights depend on the angle only through its square, so the cosine has digits enough. */
function findSquaredAngle(slot: i32): void {
  const row = scratchOf(slot)
  const halfCosine = f32x4.sqrt(mul(splat(0.5), add(constant(ONE), v128.load(row))))
  const quarterTangentSquared = f32x4.div(sub(constant(ONE), halfCosine), add(constant(ONE), halfCosine))
  const ratio = mul(splat(4), atanc(quarterTangentSquared))
  v128.store(row, mul(quarterTangentSquared, mul(ratio, ratio)))
}

/** Propagation scales the result to length 1. */
function mixRotations(slot: i32, share: v128, back: v128): void {
  const row = scratchOf(slot)
  const squared = v128.load(row)
  const pastWeight = mul(mul(back, v128.load(row, ROW)), sinc(mul(mul(back, back), squared)))
  const weight = mul(mul(share, v128.load(row, 2 * ROW)), sinc(mul(mul(share, share), squared)))
  mix(drawn.Rotation.x, Rotation.x, past.Rotation.x, slot, pastWeight, weight)
  mix(drawn.Rotation.y, Rotation.y, past.Rotation.y, slot, pastWeight, weight)
  mix(drawn.Rotation.z, Rotation.z, past.Rotation.z, slot, pastWeight, weight)
  mix(drawn.Rotation.w, Rotation.w, past.Rotation.w, slot, pastWeight, weight)
}

function lerpValues(slot: i32, back: v128): void {
  const now = readPair(Joint.value, slot)
  v128.store(
    drawn.value + (slot << 3),
    f64x2.add(now, f64x2.mul(back, f64x2.sub(readPair(past.value, slot), now))),
  )
}

function lerpVectors(back: v128): void {
  for (
    let group = nextGroup(transforms.summary, 0);
    group >= 0;
    group = nextGroup(transforms.summary, group + 1)
  ) {
    const lanes = members(transforms.bits, group)
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if ((bits & 15) === 0) continue
      lerp(drawn.Position.x, Position.x, past.Position.x, slot, back)
      lerp(drawn.Position.y, Position.y, past.Position.y, slot, back)
      lerp(drawn.Position.z, Position.z, past.Position.z, slot, back)
    }
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if ((bits & 15) === 0) continue
      lerp(drawn.Scale.x, Scale.x, past.Scale.x, slot, back)
      lerp(drawn.Scale.y, Scale.y, past.Scale.y, slot, back)
      lerp(drawn.Scale.z, Scale.z, past.Scale.z, slot, back)
    }
  }
}

function slerpRotations(share: v128, back: v128): void {
  for (
    let group = nextGroup(transforms.summary, 0);
    group >= 0;
    group = nextGroup(transforms.summary, group + 1)
  ) {
    const lanes = members(transforms.bits, group)
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) inline.always(compareRotations(slot))
    }
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) inline.always(findSquaredAngle(slot))
    }
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) inline.always(mixRotations(slot, share, back))
    }
  }
}

function lerpJoints(back: v128): void {
  for (let group = nextGroup(joints.summary, 0); group >= 0; group = nextGroup(joints.summary, group + 1)) {
    for (let bits = members(joints.bits, group), slot = group << 5; bits !== 0; bits >>= 2, slot += 2) {
      if (bits & 3) lerpValues(slot, back)
    }
  }
}

export function blend(): void {
  const share = load<f64>(alpha)
  const back = splat(<f32>(1 - share))
  lerpVectors(back)
  slerpRotations(splat(<f32>share), back)
  lerpJoints(f64x2.splat(1 - share))
}
