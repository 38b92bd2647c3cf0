import { applyTurns, keepTurn } from '../../scene/poses/turns.simd'
import { active, links, Rotation, statics } from '../../scene/state/addresses.generated'
import {
  add,
  differenceOfProducts,
  mul,
  splat,
  squaredLength,
  sub,
  sumOfProducts,
} from '../../storage/arithmetic.simd'
import { constant, ONE, QUARTER_PI_SQUARED, SIGN_BIT, SLOW_SQUARED } from '../../storage/constants.simd'
import {
  highPair,
  joinPairs,
  laneMask,
  lowPair,
  members,
  nextGroup,
  ROW,
  read,
  readBytes,
  report,
  scratchOf,
  write,
} from '../../storage/lanes.simd'
import { cosine, halfTurns, oddSigns, remainders, sinc } from '../../storage/trigonometry.simd'
import { Spin, spinCarry, spins, worldSpins } from './addresses.generated'

const LOCAL = 0
const WORLD = 2

function spinning(group: i32): u32 {
  return members(spins.bits, group) & members(active.bits, group) & ~members(statics.bits, group)
}

/** The lanes that spin in world axes under a parent. Their velocity needs the parent's current frame. */
function needParentFrame(slot: i32): v128 {
  const isRoot = i32x4.eq(read(links.parent, slot), i32x4.splat(0))
  return v128.andnot(i32x4.eq(readBytes(Spin.space, slot), i32x4.splat(WORLD)), isRoot)
}

export function findWorldSpins(): void {
  for (let group = nextGroup(spins.summary, 0); group >= 0; group = nextGroup(spins.summary, group + 1)) {
    const spaces = Spin.space + (group << 5)
    if (!v128.any_true(v128.and(v128.or(v128.load(spaces), v128.load(spaces, 16)), i8x16.splat(<i8>WORLD))))
      continue
    for (let bits = spinning(group), slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      report(worldSpins.bits, worldSpins.summary, slot, i32x4.bitmask(needParentFrame(slot)) & bits)
    }
  }
}

function lengthOfPair(x: v128, y: v128, z: v128): v128 {
  return f64x2.sqrt(f64x2.add(f64x2.add(f64x2.mul(x, x), f64x2.mul(y, y)), f64x2.mul(z, z)))
}

/** Keeps the turns of a block, and returns the lanes whose turn is too small for `applyTurns`. */
function spinBlock(slot: i32, mask: v128, halfStep: f64): u32 {
  const x = read(Spin.x, slot)
  const y = read(Spin.y, slot)
  const z = read(Spin.z, slot)
  // The step's quaternion is (velocity · factor · sinc, cosine), up to `sign`.
  let factor = splat(<f32>halfStep)
  let squared = squaredLength(mul(x, factor), mul(y, factor), mul(z, factor))
  const slow = v128.and(mask, f32x4.lt(squared, constant(SLOW_SQUARED)))
  let sign = splat(0)
  const large = v128.andnot(mask, f32x4.le(squared, constant(QUARTER_PI_SQUARED)))
  if (v128.any_true(large)) {
    // Whole turns come off in double precision, which keeps a step of any size exact.
    const lowSpeed = lengthOfPair(lowPair(x), lowPair(y), lowPair(z))
    const highSpeed = lengthOfPair(highPair(x), highPair(y), highPair(z))
    const lowAngle = f64x2.mul(lowSpeed, f64x2.splat(halfStep))
    const highAngle = f64x2.mul(highSpeed, f64x2.splat(halfStep))
    const rest = remainders(lowAngle, halfTurns(lowAngle), highAngle, halfTurns(highAngle))
    const tiny = f64x2.splat(1e-300)
    const lowFactor = f64x2.div(lowPair(rest), f64x2.add(lowSpeed, tiny))
    factor = v128.bitselect(
      joinPairs(lowFactor, f64x2.div(highPair(rest), f64x2.add(highSpeed, tiny))),
      factor,
      large,
    )
    squared = v128.bitselect(mul(rest, rest), squared, large)
    sign = v128.and(oddSigns(halfTurns(lowAngle), halfTurns(highAngle)), large)
  }
  factor = v128.xor(mul(factor, sinc(squared)), sign)
  const inParent = v128.andnot(constant(SIGN_BIT), i32x4.eq(readBytes(Spin.space, slot), i32x4.splat(LOCAL)))
  keepTurn(slot, mul(x, factor), mul(y, factor), mul(z, factor), v128.xor(cosine(squared), sign), inParent)
  return i32x4.bitmask(slow)
}

/** Kahan's sum: what rounding drops from one step is added to the next. */
function creep(column: usize, carry: usize, slot: i32, step: v128, mask: v128): void {
  const before = read(column, slot)
  const wanted = add(step, read(carry, slot))
  const moves = v128.and(mask, f32x4.ne(step, splat(0)))
  const later = add(before, wanted)
  write(column, slot, later, moves)
  const dropped = sub(wanted, sub(later, before))
  // A NaN must not outlast the repair of the rotation.
  write(carry, slot, v128.and(dropped, f32x4.lt(f32x4.abs(dropped), constant(ONE))), moves)
}

/** Adds `q · (turn − 1)` to each rotation, which keeps its length. */
function turnSlowly(slot: i32, mask: v128): void {
  const ax = read(Rotation.x, slot)
  const ay = read(Rotation.y, slot)
  const az = read(Rotation.z, slot)
  const aw = read(Rotation.w, slot)
  const turn = scratchOf(slot)
  const bx = v128.load(turn)
  const by = v128.load(turn, ROW)
  const bz = v128.load(turn, 2 * ROW)
  const bw = mul(splat(-0.5), squaredLength(bx, by, bz))
  const flip = v128.load(turn, 4 * ROW)
  const x = add(sumOfProducts(aw, bx, ax, bw), v128.xor(differenceOfProducts(ay, bz, az, by), flip))
  const y = add(sumOfProducts(aw, by, ay, bw), v128.xor(differenceOfProducts(az, bx, ax, bz), flip))
  const z = add(sumOfProducts(aw, bz, az, bw), v128.xor(differenceOfProducts(ax, by, ay, bx), flip))
  const w = sub(differenceOfProducts(aw, bw, ax, bx), sumOfProducts(ay, by, az, bz))
  creep(Rotation.x, spinCarry.x, slot, x, mask)
  creep(Rotation.y, spinCarry.y, slot, y, mask)
  creep(Rotation.z, spinCarry.z, slot, z, mask)
  creep(Rotation.w, spinCarry.w, slot, w, mask)
}

export function spin(dt: f64): void {
  for (let group = nextGroup(spins.summary, 0); group >= 0; group = nextGroup(spins.summary, group + 1)) {
    const lanes = spinning(group) & ~members(worldSpins.bits, group)
    let slow: u32 = 0
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) slow |= inline.always(spinBlock(slot, laneMask(bits), dt / 2)) << slot
    }
    applyTurns(group, lanes & ~slow, Rotation.x, Rotation.y, Rotation.z, Rotation.w)
    for (let bits = slow, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) turnSlowly(slot, laneMask(bits))
    }
  }
}
