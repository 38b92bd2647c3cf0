import { add, inverseSqrt, mul, splat, sub, sumOfProducts } from './arithmetic'
import { constant, ONE, SIGN_BIT } from './constants'
import { members, nextGroup, read, readPair, writeAll } from './lanes'
import { clock, drawn, Joint, joints, Position, past, Rotation, Scale, transforms } from './layout'
import { atanc, sinc } from './trigonometry'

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

function slerpBlock(slot: i32, alpha: v128, back: v128): void {
  const ax = read(past.rotationX, slot)
  const ay = read(past.rotationY, slot)
  const az = read(past.rotationZ, slot)
  const aw = read(past.rotationW, slot)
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
  const weight = mul(mul(alpha, unitB), sinc(mul(mul(alpha, alpha), squared)))
  mix(drawn.rotationX, bx, ax, slot, pastWeight, weight)
  mix(drawn.rotationY, by, ay, slot, pastWeight, weight)
  mix(drawn.rotationZ, bz, az, slot, pastWeight, weight)
  mix(drawn.rotationW, bw, aw, slot, pastWeight, weight)
}

function lerpValues(slot: i32, back: v128): void {
  const now = readPair(Joint.value, slot)
  v128.store(
    drawn.value + (slot << 3),
    f64x2.add(now, f64x2.mul(back, f64x2.sub(readPair(past.value, slot), now))),
  )
}

export function blend(): void {
  const share = load<f64>(clock.alpha)
  const back = splat(<f32>(1 - share))
  for (
    let group = nextGroup(transforms.summary, 0);
    group >= 0;
    group = nextGroup(transforms.summary, group + 1)
  ) {
    for (let bits = members(transforms.bits, group), slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if ((bits & 15) === 0) continue
      lerp(drawn.x, Position.x, past.x, slot, back)
      lerp(drawn.y, Position.y, past.y, slot, back)
      lerp(drawn.z, Position.z, past.z, slot, back)
      lerp(drawn.scaleX, Scale.x, past.scaleX, slot, back)
      lerp(drawn.scaleY, Scale.y, past.scaleY, slot, back)
      lerp(drawn.scaleZ, Scale.z, past.scaleZ, slot, back)
      inline.always(slerpBlock(slot, splat(<f32>share), back))
      if (((members(joints.bits, group) >> slot) & 15) === 0) continue
      lerpValues(slot, f64x2.splat(1 - share))
      lerpValues(slot + 2, f64x2.splat(1 - share))
    }
  }
}
