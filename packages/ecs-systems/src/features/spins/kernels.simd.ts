import { applyTurns, keepTurn } from '../../scene/poses/turns.simd'
import {
  active,
  idMask,
  links,
  positionFollowers,
  Rotation,
  Scale,
  statics,
} from '../../scene/state/addresses.generated'
import {
  add,
  differenceOfProducts,
  inverseSqrt,
  mul,
  splat,
  squaredLength,
  sub,
  sumOfProducts,
} from '../../storage/arithmetic.simd'
import {
  COSINE,
  constant,
  ONE,
  QUARTER_PI_SQUARED,
  SIGN_BIT,
  SLOW_SQUARED,
  SMALL_SQUARED,
  TWO,
} from '../../storage/constants.simd'
import {
  has,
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
  writeAll,
} from '../../storage/lanes.simd'
import {
  cosine,
  halfTurns,
  oddSigns,
  remainders,
  sinc,
  smallCosine,
  smallSinc,
} from '../../storage/trigonometry.simd'
import { inherited, lineage, Spin, spinCarry, spins, worldSpins } from './addresses.generated'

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
  for (let group = 0; ; group++) {
    group = nextGroup(spins.summary, group)
    if (group < 0) return
    const spaces = Spin.space + (group << 5)
    if (!v128.any_true(v128.and(v128.or(v128.load(spaces), v128.load(spaces, 16)), i8x16.splat(<i8>WORLD))))
      continue
    for (let bits = spinning(group), slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      report(worldSpins.bits, worldSpins.summary, slot, i32x4.bitmask(needParentFrame(slot)) & bits)
    }
  }
}

function splatAt(column: usize, slot: i32): v128 {
  return v128.load32_splat(column + (slot << 2))
}

function isNegative(column: usize, slot: i32): bool {
  return load<f32>(column + (slot << 2)) < 0
}

/** `q·i`, for one quaternion in the four lanes. */
function timesI(q: v128): v128 {
  return v128.shuffle<f32>(q, f32x4.neg(q), 3, 2, 5, 4)
}

function timesJ(q: v128): v128 {
  return v128.shuffle<f32>(q, f32x4.neg(q), 6, 3, 0, 5)
}

/** One slot at a time, since each waits for its parent. */
export function orient(count: i32): void {
  for (let i = 0; i < count; i++) {
    const slot = load<i32>(lineage + (i << 2))
    const parent = load<i32>(links.parent + (slot << 2)) & idMask
    let q = f32x4(0, 0, 0, 1)
    if (parent !== 0 && !has(positionFollowers.bits, slot)) {
      q = v128.load32_lane(inherited.x + (parent << 2), q, 0)
      q = v128.load32_lane(inherited.y + (parent << 2), q, 1)
      q = v128.load32_lane(inherited.z + (parent << 2), q, 2)
      q = v128.load32_lane(inherited.w + (parent << 2), q, 3)
      const x = splatAt(Rotation.x, parent)
      const y = splatAt(Rotation.y, parent)
      const z = splatAt(Rotation.z, parent)
      const w = splatAt(Rotation.w, parent)
      // Scaling by the length of the rotation, and not of the product, spares children the wait for a square root.
      q = mul(q, inverseSqrt(add(sumOfProducts(x, x, y, y), sumOfProducts(z, z, w, w))))
      // A quaternion is (w + x·i) + (y + z·i)·j, and a half turn about z is i·j.
      q = add(sumOfProducts(q, w, timesI(q), x), timesJ(sumOfProducts(q, y, timesI(q), z)))
      if (isNegative(Scale.x, parent) !== isNegative(Scale.z, parent)) q = timesI(q)
      if (isNegative(Scale.y, parent) !== isNegative(Scale.z, parent)) q = timesJ(q)
    }
    v128.store32_lane(inherited.x + (slot << 2), q, 0)
    v128.store32_lane(inherited.y + (slot << 2), q, 1)
    v128.store32_lane(inherited.z + (slot << 2), q, 2)
    v128.store32_lane(inherited.w + (slot << 2), q, 3)
  }
}

/** The sign bit in each lane that turns in its parent's axes. */
function inParentAxes(slot: i32): v128 {
  return v128.andnot(constant(SIGN_BIT), i32x4.eq(readBytes(Spin.space, slot), i32x4.splat(LOCAL)))
}

/**
 * Turns the lanes among `bits` whose step is neither tiny nor over half a turn, and returns those. It scales
 * the product with the velocity, and not the velocity, so that it does not wait for the polynomials.
 */
function turnDirectly(slot: i32, bits: u32, halfStep: v128): u32 {
  const bx = mul(read(Spin.x, slot), halfStep)
  const by = mul(read(Spin.y, slot), halfStep)
  const bz = mul(read(Spin.z, slot), halfStep)
  const squared = squaredLength(bx, by, bz)
  const isSmall = f32x4.lt(squared, constant(SMALL_SQUARED))
  let lanes = bits & i32x4.bitmask(f32x4.ge(squared, constant(SLOW_SQUARED)))
  let s = smallSinc(squared)
  let c = smallCosine(squared)
  if (lanes & ~i32x4.bitmask(isSmall)) {
    lanes &= i32x4.bitmask(f32x4.le(squared, constant(QUARTER_PI_SQUARED)))
    s = v128.bitselect(s, sinc(squared), isSmall)
    c = v128.bitselect(c, cosine(squared), isSmall)
  }
  if (lanes === 0) return 0
  const ax = read(Rotation.x, slot)
  const ay = read(Rotation.y, slot)
  const az = read(Rotation.z, slot)
  const aw = read(Rotation.w, slot)
  const unit = inverseSqrt(add(sumOfProducts(ax, ax, ay, ay), sumOfProducts(az, az, aw, aw)))
  s = mul(unit, s)
  c = mul(unit, c)
  const flip = inline.always(inParentAxes(slot))
  let x = sumOfProducts(ax, c, s, add(mul(aw, bx), v128.xor(differenceOfProducts(ay, bz, az, by), flip)))
  let y = sumOfProducts(ay, c, s, add(mul(aw, by), v128.xor(differenceOfProducts(az, bx, ax, bz), flip)))
  let z = sumOfProducts(az, c, s, add(mul(aw, bz), v128.xor(differenceOfProducts(ax, by, ay, bx), flip)))
  let w = differenceOfProducts(aw, c, s, add(mul(ax, bx), sumOfProducts(ay, by, az, bz)))
  if (lanes !== 15) {
    const mask = laneMask(lanes)
    x = v128.bitselect(x, ax, mask)
    y = v128.bitselect(y, ay, mask)
    z = v128.bitselect(z, az, mask)
    w = v128.bitselect(w, aw, mask)
  }
  writeAll(Rotation.x, slot, x)
  writeAll(Rotation.y, slot, y)
  writeAll(Rotation.z, slot, z)
  writeAll(Rotation.w, slot, w)
  return lanes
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
  keepTurn(
    slot,
    mul(x, factor),
    mul(y, factor),
    mul(z, factor),
    v128.xor(cosine(squared), sign),
    inParentAxes(slot),
  )
  return i32x4.bitmask(slow)
}

/** Brings the kept turns in `mask` from the world's axes to their parent's. Returns the lanes where those are NaN. */
function toParentAxes(slot: i32, mask: v128): u32 {
  const x = v128.and(read(inherited.x, slot), mask)
  const y = v128.and(read(inherited.y, slot), mask)
  const z = v128.and(read(inherited.z, slot), mask)
  const w = v128.bitselect(read(inherited.w, slot), constant(ONE), mask)
  const twice = f32x4.div(constant(TWO), add(sumOfProducts(x, x, y, y), sumOfProducts(z, z, w, w)))
  const turn = scratchOf(slot)
  const turnX = v128.load(turn)
  const turnY = v128.load(turn, ROW)
  const turnZ = v128.load(turn, 2 * ROW)
  const tangentX = differenceOfProducts(turnY, z, turnZ, y)
  const tangentY = differenceOfProducts(turnZ, x, turnX, z)
  const tangentZ = differenceOfProducts(turnX, y, turnY, x)
  const swingX = add(mul(w, tangentX), differenceOfProducts(tangentY, z, tangentZ, y))
  const swingY = add(mul(w, tangentY), differenceOfProducts(tangentZ, x, tangentX, z))
  const swingZ = add(mul(w, tangentZ), differenceOfProducts(tangentX, y, tangentY, x))
  v128.store(turn, add(turnX, mul(swingX, twice)))
  v128.store(turn, add(turnY, mul(swingY, twice)), ROW)
  v128.store(turn, add(turnZ, mul(swingZ, twice)), 2 * ROW)
  return i32x4.bitmask(f32x4.ne(twice, twice))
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
  const bw = mul(constant(COSINE), squaredLength(bx, by, bz))
  const flip = v128.load(turn, 4 * ROW)
  v128.store(turn, add(sumOfProducts(aw, bx, ax, bw), v128.xor(differenceOfProducts(ay, bz, az, by), flip)))
  v128.store(
    turn,
    add(sumOfProducts(aw, by, ay, bw), v128.xor(differenceOfProducts(az, bx, ax, bz), flip)),
    ROW,
  )
  v128.store(
    turn,
    add(sumOfProducts(aw, bz, az, bw), v128.xor(differenceOfProducts(ax, by, ay, bx), flip)),
    2 * ROW,
  )
  v128.store(turn, sub(differenceOfProducts(aw, bw, ax, bx), sumOfProducts(ay, by, az, bz)), 3 * ROW)
  // The columns of a quaternion are all equally long, and lie one after the other.
  for (let part: usize = 0; part < 4; part++) {
    const offset = part * (Rotation.y - Rotation.x)
    creep(Rotation.x + offset, spinCarry.x + offset, slot, v128.load(turn + part * ROW), mask)
  }
}

export function spin(dt: f64): void {
  for (let group = 0; ; group++) {
    group = nextGroup(spins.summary, group)
    if (group < 0) return
    let lanes = spinning(group)
    for (
      let bits = lanes & ~members(worldSpins.bits, group), slot = group << 5;
      bits !== 0;
      bits >>= 4, slot += 4
    ) {
      if (bits & 15) lanes ^= inline.always(turnDirectly(slot, bits, splat(<f32>(dt / 2)))) << slot
    }
    if (lanes === 0) continue
    let slow: u32 = 0
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) slow |= inline.always(spinBlock(slot, laneMask(bits), dt / 2)) << slot
    }
    for (let bits = members(worldSpins.bits, group), slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      // A NaN in an ancestor must not outlast its repair by getting into this rotation.
      if (bits & 15) lanes &= ~(toParentAxes(slot, laneMask(bits)) << slot)
    }
    applyTurns(group, lanes & ~slow, Rotation.x, Rotation.y, Rotation.z, Rotation.w)
    for (let bits = lanes & slow, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) turnSlowly(slot, laneMask(bits))
    }
  }
}
