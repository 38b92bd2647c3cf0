import { Joint, joints } from '../../features/joints/addresses.generated'
import { Position, Rotation, Scale, transforms } from '../../scene/state/addresses.generated'
import { add, mul, splat, sub, sumOfProducts } from '../../storage/arithmetic.simd'
import { constant, SIGN_BIT, TWO } from '../../storage/constants.simd'
import { members, nextGroup, ROW, read, readPair, scratchOf, writeAll } from '../../storage/lanes.simd'
import { atanc, sinc } from '../../storage/trigonometry.simd'
import { alpha, drawn, past } from './addresses.generated'

// What is drawn is made anew for each picture, so whole groups are written, their empty lanes too.

/** Exact where nothing has moved. */
function lerp(now: v128, before: v128, back: v128): v128 {
  return add(now, mul(back, sub(before, now)))
}

/** Sixteen slots from each address on. Constant offsets spare the sums that are most of a short loop. */
function lerpSixteen(out: usize, now: usize, before: usize, back: v128): void {
  v128.store(out, lerp(v128.load(now), v128.load(before), back))
  v128.store(out, lerp(v128.load(now, 16), v128.load(before, 16), back), 16)
  v128.store(out, lerp(v128.load(now, 32), v128.load(before, 32), back), 32)
  v128.store(out, lerp(v128.load(now, 48), v128.load(before, 48), back), 48)
}

function lerpColumn(out: usize, now: usize, before: usize): void {
  const back = splat(<f32>(1 - load<f64>(alpha)))
  for (
    let group = nextGroup(transforms.summary, 0);
    group >= 0;
    group = nextGroup(transforms.summary, group + 1)
  ) {
    for (let at = <usize>group * ROW, end = at + ROW; at < end; at += 64)
      inline.always(lerpSixteen(out + at, now + at, before + at, back))
  }
}

function mix(out: usize, column: usize, before: usize, slot: i32, pastWeight: v128, weight: v128): void {
  writeAll(out, slot, sumOfProducts(read(before, slot), pastWeight, read(column, slot), weight))
}

function dot(ax: v128, ay: v128, az: v128, aw: v128, bx: v128, by: v128, bz: v128, bw: v128): v128 {
  return add(sumOfProducts(ax, bx, ay, by), sumOfProducts(az, bz, aw, bw))
}

/** Keeps the cosine between the two rotations, and the factor that gives the past one the other's length and side. */
function compareRotations(slot: i32): void {
  const ax = read(past.Rotation.x, slot)
  const ay = read(past.Rotation.y, slot)
  const az = read(past.Rotation.z, slot)
  const aw = read(past.Rotation.w, slot)
  const bx = read(Rotation.x, slot)
  const by = read(Rotation.y, slot)
  const bz = read(Rotation.z, slot)
  const bw = read(Rotation.w, slot)
  const pastSquared = dot(ax, ay, az, aw, ax, ay, az, aw)
  const stretch = f32x4.sqrt(f32x4.div(dot(bx, by, bz, bw, bx, by, bz, bw), pastSquared))
  const product = dot(ax, ay, az, aw, bx, by, bz, bw)
  const row = scratchOf(slot)
  v128.store(row, f32x4.div(f32x4.abs(product), mul(pastSquared, stretch)))
  v128.store(row, v128.xor(stretch, v128.and(product, constant(SIGN_BIT))), ROW)
}

/** The weights depend on the angle only through its square, so the cosine has digits enough. */
function findSquaredAngle(slot: i32): void {
  const row = scratchOf(slot)
  const two = constant(TWO)
  const twiceHalfCosine = f32x4.sqrt(add(two, mul(two, v128.load(row))))
  const quarterTangentSquared = f32x4.div(sub(two, twiceHalfCosine), add(two, twiceHalfCosine))
  const ratio = mul(add(two, two), atanc(quarterTangentSquared))
  v128.store(row, mul(quarterTangentSquared, mul(ratio, ratio)))
}

/** Propagation scales the result to length 1. */
function mixRotations(slot: i32, share: v128, back: v128): void {
  const row = scratchOf(slot)
  const squared = v128.load(row)
  const pastWeight = mul(mul(back, v128.load(row, ROW)), sinc(mul(mul(back, back), squared)))
  const weight = mul(share, sinc(mul(mul(share, share), squared)))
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

export function blendRotations(): void {
  const share = splat(<f32>load<f64>(alpha))
  const back = splat(<f32>(1 - load<f64>(alpha)))
  for (
    let group = nextGroup(transforms.summary, 0);
    group >= 0;
    group = nextGroup(transforms.summary, group + 1)
  ) {
    const first = group << 5
    for (let slot = first; slot < first + 32; slot += 4) inline.always(compareRotations(slot))
    for (let slot = first; slot < first + 32; slot += 4) inline.always(findSquaredAngle(slot))
    for (let slot = first; slot < first + 32; slot += 4) inline.always(mixRotations(slot, share, back))
  }
}

export function blendJointValues(): void {
  const back = f64x2.splat(1 - load<f64>(alpha))
  for (let group = nextGroup(joints.summary, 0); group >= 0; group = nextGroup(joints.summary, group + 1)) {
    for (let bits = members(joints.bits, group), slot = group << 5; bits !== 0; bits >>= 2, slot += 2) {
      if (bits & 3) lerpValues(slot, back)
    }
  }
}

function differs(now: usize, before: usize): bool {
  for (
    let group = nextGroup(transforms.summary, 0);
    group >= 0;
    group = nextGroup(transforms.summary, group + 1)
  ) {
    let changes = i32x4.splat(0)
    for (let slot = group << 5, end = slot + 32; slot < end; slot += 4)
      changes = v128.or(changes, v128.xor(read(now, slot), read(before, slot)))
    if (v128.any_true(changes)) return true
  }
  return false
}

export function positionsDiffer(): bool {
  return (
    differs(Position.x, past.Position.x) ||
    differs(Position.y, past.Position.y) ||
    differs(Position.z, past.Position.z)
  )
}

export function blendPositions(): void {
  lerpColumn(drawn.Position.x, Position.x, past.Position.x)
  lerpColumn(drawn.Position.y, Position.y, past.Position.y)
  lerpColumn(drawn.Position.z, Position.z, past.Position.z)
}

export function scalesDiffer(): bool {
  return differs(Scale.x, past.Scale.x) || differs(Scale.y, past.Scale.y) || differs(Scale.z, past.Scale.z)
}

export function blendScales(): void {
  lerpColumn(drawn.Scale.x, Scale.x, past.Scale.x)
  lerpColumn(drawn.Scale.y, Scale.y, past.Scale.y)
  lerpColumn(drawn.Scale.z, Scale.z, past.Scale.z)
}
