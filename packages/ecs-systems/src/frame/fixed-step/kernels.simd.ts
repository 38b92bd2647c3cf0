import { Joint, joints } from '../../features/joints/addresses.generated'
import { Position, Rotation, Scale, transforms } from '../../scene/state/addresses.generated'
import { add, inverseSqrt, mul, splat, sub, sumOfProducts } from '../../storage/arithmetic.simd'
import { constant, ONE, SIGN_BIT } from '../../storage/constants.simd'
import { members, nextGroup, read, readPair, writeAll } from '../../storage/lanes.simd'
import { atanc, sinc } from '../../storage/trigonometry.simd'
import { alpha, drawn, past } from './addresses.generated'

// What is drawn is made anew for each picture, so empty lanes may be overwritten.

function mix(out: usize, now: v128, before: v128, slot: i32, pastWeight: v128, weight: v128): void {
  writeAll(out, slot, sumOfProducts(before, pastWeight, now, weight))
}

/** Exact where nothing has moved. */
function lerp(out: usize, column: usize, before: usize, slot: i32, back: v128): void {
  const now = read(column, slot)
  writeAll(out, slot, add(now, mul(back, sub(read(before, slot), now))))
}

function dot(ax: v128, ay: v128, az: v128, aw: v128, bx: v128, by: v128, bz: v128, bw: v128): v128 {
  return add(sumOfProducts(ax, bx, ay, by), sumOfProducts(az, bz, aw, bw))
}

function slerpBlock(slot: i32, share: v128, back: v128): void {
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
  const side = v128.and(signed, constant(SIGN_BIT))

  // The weights depend on the angle only through its square, so the cosine has digits enough.
  const halfCosine = f32x4.sqrt(mul(splat(0.5), add(constant(ONE), f32x4.abs(signed))))
  const quarterTangentSquared = f32x4.div(sub(constant(ONE), halfCosine), add(constant(ONE), halfCosine))
  const ratio = mul(splat(4), atanc(quarterTangentSquared))
  const squared = mul(quarterTangentSquared, mul(ratio, ratio))

  // Propagation scales the result to length 1.
  const pastWeight = v128.xor(mul(mul(back, unitA), sinc(mul(mul(back, back), squared))), side)
  const weight = mul(mul(share, unitB), sinc(mul(mul(share, share), squared)))
  mix(drawn.Rotation.x, bx, ax, slot, pastWeight, weight)
  mix(drawn.Rotation.y, by, ay, slot, pastWeight, weight)
  mix(drawn.Rotation.z, bz, az, slot, pastWeight, weight)
  mix(drawn.Rotation.w, bw, aw, slot, pastWeight, weight)
}

function lerpValues(slot: i32, back: v128): void {
  const now = readPair(Joint.value, slot)
  v128.store(
    drawn.value + (slot << 3),
    f64x2.add(now, f64x2.mul(back, f64x2.sub(readPair(past.value, slot), now))),
  )
}

export function blend(): void {
  const share = load<f64>(alpha)
  const back = splat(<f32>(1 - share))
  for (
    let group = nextGroup(transforms.summary, 0);
    group >= 0;
    group = nextGroup(transforms.summary, group + 1)
  ) {
    for (let bits = members(transforms.bits, group), slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if ((bits & 15) === 0) continue
      lerp(drawn.Position.x, Position.x, past.Position.x, slot, back)
      lerp(drawn.Position.y, Position.y, past.Position.y, slot, back)
      lerp(drawn.Position.z, Position.z, past.Position.z, slot, back)
      lerp(drawn.Scale.x, Scale.x, past.Scale.x, slot, back)
      lerp(drawn.Scale.y, Scale.y, past.Scale.y, slot, back)
      lerp(drawn.Scale.z, Scale.z, past.Scale.z, slot, back)
      inline.always(slerpBlock(slot, splat(<f32>share), back))
      if (((members(joints.bits, group) >> slot) & 15) === 0) continue
      lerpValues(slot, f64x2.splat(1 - share))
      lerpValues(slot + 2, f64x2.splat(1 - share))
    }
  }
}
