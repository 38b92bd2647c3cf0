import { applyTurns, keepTurn } from '../../scene/poses/turns.simd'
import { active, statics } from '../../scene/state/addresses.generated'
import { add, mul, splat, squaredLength, sub } from '../../storage/arithmetic.simd'
import { constant, ONE } from '../../storage/constants.simd'
import {
  joinPairs,
  laneMask,
  members,
  nextGroup,
  read,
  readBytes,
  readPair,
  report,
  scratchOf,
  write,
  writeAll,
  writePair,
} from '../../storage/lanes.simd'
import { cosine, sinc } from '../../storage/trigonometry.simd'
import { chained, ended, output, restarted, Tween, tweens } from './addresses.generated'
import { ONE_WAY, SLACK, WAY_BACK, WAY_OUT } from './codes'
import { ease } from './easings.simd'

/** Takes the runs that are over off one clock, and keeps the share of the present run that has passed. */
function finishRuns(slot: i32): void {
  const duration = load<f64>(Tween.duration + (slot << 3))
  let elapsed = load<f64>(Tween.elapsed + (slot << 3))
  if (elapsed < duration * (1 - SLACK)) return
  const repeat = load<i32>(Tween.repeat + (slot << 2))
  const due = max(floor(elapsed / duration + SLACK), 1)
  const goesOn = duration > 0 && due <= (repeat < 0 ? Infinity : <f64>repeat)
  const runs = goesOn ? due : <f64>max(repeat, 0)
  elapsed = max(elapsed - runs * duration, 0)
  store<f64>(Tween.elapsed + (slot << 3), elapsed)
  if (repeat > 0) store<i32>(Tween.repeat + (slot << 2), repeat - <i32>runs)
  const yoyo = <i32>load<u8>(Tween.yoyo + slot)
  if (yoyo !== ONE_WAY) {
    if (runs !== 2 * floor(runs / 2)) store<u8>(Tween.yoyo + slot, WAY_OUT + WAY_BACK - yoyo)
  } else if (runs > 0) report(restarted.bits, restarted.summary, slot, 1)
  if (!goesOn) report(ended.bits, ended.summary, slot, 1)
  store<f32>(scratchOf(slot), goesOn ? <f32>min(elapsed / duration, 1) : 1)
}

/** Keeps the share of each run that has passed, and returns the lanes that are near its end or past it. */
function advanceBlock(slot: i32, bits: u32, step: v128): u32 {
  const low = f64x2.add(readPair(Tween.elapsed, slot), step)
  const high = f64x2.add(readPair(Tween.elapsed, slot + 2), step)
  if ((bits & 15) === 15) {
    v128.store(Tween.elapsed + (slot << 3), low)
    v128.store(Tween.elapsed + (slot << 3), high, 16)
  } else {
    const mask = laneMask(bits)
    writePair(Tween.elapsed, slot, low, i64x2.extend_low_i32x4_s(mask))
    writePair(Tween.elapsed, slot + 2, high, i64x2.extend_high_i32x4_s(mask))
  }
  const t = joinPairs(
    f64x2.div(low, readPair(Tween.duration, slot)),
    f64x2.div(high, readPair(Tween.duration, slot + 2)),
  )
  v128.store(scratchOf(slot), f32x4.pmax(t, splat(0)))
  // Rounding to single precision turns what is within the slack of 1 into 1.
  return ~i32x4.bitmask(f32x4.lt(t, constant(ONE))) & bits & 15
}

/** Takes one pass for each different easing in the block. */
function easeBlock(slot: i32, bits: u32): void {
  let t = v128.load(scratchOf(slot))
  if (load<u32>(Tween.yoyo + slot) & (WAY_BACK * 0x01010101)) {
    const back = i32x4.eq(readBytes(Tween.yoyo, slot), i32x4.splat(WAY_BACK))
    t = v128.bitselect(sub(constant(ONE), t), t, back)
  }
  let share = t
  if (load<u32>(Tween.easing + slot)) {
    const codes = readBytes(Tween.easing, slot)
    for (let left = bits & 15; left !== 0; ) {
      const code = <i32>load<u8>(Tween.easing + slot + ctz(left))
      const same = i32x4.eq(codes, i32x4.splat(code))
      share = v128.bitselect(inline.always(ease(t, code)), share, same)
      left &= ~i32x4.bitmask(same)
    }
  }
  v128.store(scratchOf(slot), share)
}

/** Advances the clocks of a group, keeps each tween's share of the way, and returns the lanes that are not paused. */
function advanceGroup(set: usize, group: i32, dt: f64): u32 {
  const lanes = members(set, group) & members(active.bits, group) & ~members(statics.bits, group)
  const step = f64x2.splat(dt)
  let due: u32 = 0
  for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    if (bits & 15) due |= inline.always(advanceBlock(slot, bits, step)) << slot
  }
  for (; due !== 0; due &= due - 1) finishRuns((group << 5) + ctz(due))
  for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    if (bits & 15) inline.always(easeBlock(slot, bits))
  }
  return lanes
}

/** Going from the nearer end is exact at both, and where they are equal. */
function between(from: usize, to: usize, slot: i32, offset: v128, nearStart: v128): v128 {
  const start = read(from, slot)
  const end = read(to, slot)
  return add(v128.bitselect(start, end, nearStart), mul(sub(end, start), offset))
}

function poseVectors(slot: i32, bits: u32): void {
  const share = v128.load(scratchOf(slot))
  const nearStart = f32x4.lt(add(share, share), constant(ONE))
  const offset = sub(share, v128.andnot(constant(ONE), nearStart))
  const x = inline.always(between(Tween.fromX, Tween.x, slot, offset, nearStart))
  const y = inline.always(between(Tween.fromY, Tween.y, slot, offset, nearStart))
  const z = inline.always(between(Tween.fromZ, Tween.z, slot, offset, nearStart))
  if ((bits & 15) === 15) {
    writeAll(output.x, slot, x)
    writeAll(output.y, slot, y)
    writeAll(output.z, slot, z)
  } else {
    const mask = laneMask(bits)
    write(output.x, slot, x, mask)
    write(output.y, slot, y, mask)
    write(output.z, slot, z, mask)
  }
}

/** An overshoot can pass the range of the polynomials, so this finds half of the turn and squares it. */
function findTurn(slot: i32): void {
  const back = mul(splat(0.25), sub(v128.load(scratchOf(slot)), constant(ONE)))
  const x = mul(read(Tween.turnX, slot), back)
  const y = mul(read(Tween.turnY, slot), back)
  const z = mul(read(Tween.turnZ, slot), back)
  const squared = squaredLength(x, y, z)
  const ratio = sinc(squared)
  const twice = add(ratio, ratio)
  const factor = mul(twice, cosine(squared))
  const w = sub(constant(ONE), mul(mul(twice, ratio), squared))
  keepTurn(slot, mul(x, factor), mul(y, factor), mul(z, factor), w, splat(0))
}

export function advanceVectors(dt: f64, onlyChained: bool): void {
  const set = onlyChained ? chained.bits : tweens.bits
  const summary = onlyChained ? chained.summary : tweens.summary
  for (let group = nextGroup(summary, 0); group >= 0; group = nextGroup(summary, group + 1)) {
    for (let bits = advanceGroup(set, group, dt), slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) inline.always(poseVectors(slot, bits))
    }
  }
}

export function advanceRotations(dt: f64, onlyChained: bool): void {
  const set = onlyChained ? chained.bits : tweens.bits
  const summary = onlyChained ? chained.summary : tweens.summary
  for (let group = nextGroup(summary, 0); group >= 0; group = nextGroup(summary, group + 1)) {
    const lanes = advanceGroup(set, group, dt)
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) inline.always(findTurn(slot))
    }
    applyTurns(group, lanes, Tween.x, Tween.y, Tween.z, Tween.w)
  }
}
