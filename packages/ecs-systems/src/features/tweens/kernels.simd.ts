import { applyTurns, keepTurn } from '../../scene/poses/turns.simd'
import { active, statics } from '../../scene/state/addresses.generated'
import { mul, splat, squaredLength, sub } from '../../storage/arithmetic.simd'
import { constant, NEARLY_ONE, ONE, TWO } from '../../storage/constants.simd'
import {
  highPair,
  joinPairs,
  joinWords,
  laneMask,
  lowPair,
  members,
  nextGroup,
  read,
  readBytes,
  readPair,
  report,
  scratchOf,
  writePair,
} from '../../storage/lanes.simd'
import { cosine, sinc } from '../../storage/trigonometry.simd'
import { endedSlerps, Slerp, slerps } from './addresses.generated'

const EASE_IN = 1
const EASE_OUT = 2
const EASE_IN_OUT = 3
const SMOOTHSTEP = 4

function choose(easing: v128, code: i32, eased: v128, otherwise: v128): v128 {
  return v128.bitselect(eased, otherwise, i32x4.eq(easing, i32x4.splat(code)))
}

/** The share of the turn still to go when the share `t` of the time has passed. */
function shareLeft(easing: v128, t: v128): v128 {
  const u = sub(constant(ONE), t)
  if (!v128.any_true(easing)) return u
  const cubeT = mul(mul(t, t), t)
  const cubeU = mul(mul(u, u), u)
  const inOut = v128.bitselect(
    sub(constant(ONE), mul(splat(4), cubeT)),
    mul(splat(4), cubeU),
    f32x4.lt(t, splat(0.5)),
  )
  const smooth = mul(mul(u, u), sub(splat(3), mul(constant(TWO), u)))
  const oneSided = choose(easing, EASE_IN, sub(constant(ONE), cubeT), choose(easing, EASE_OUT, cubeU, u))
  return choose(easing, SMOOTHSTEP, smooth, choose(easing, EASE_IN_OUT, inOut, oneSided))
}

function advance(elapsed: v128, duration: v128, dt: f64): v128 {
  const later = f64x2.add(elapsed, f64x2.splat(dt))
  return v128.bitselect(duration, later, f64x2.ge(later, f64x2.mul(duration, constant(NEARLY_ONE))))
}

/** Advances the clocks of a block, keeps the share of the time that has passed, and returns the lanes that were running. */
function advanceBlock(slot: i32, lanes: v128, dt: f64): u32 {
  const duration = read(Slerp.duration, slot)
  const lowDuration = lowPair(duration)
  const highDuration = highPair(duration)
  let low = readPair(Slerp.elapsed, slot)
  let high = readPair(Slerp.elapsed, slot + 2)
  const mask = v128.and(lanes, joinWords(f64x2.lt(low, lowDuration), f64x2.lt(high, highDuration)))
  if (!v128.any_true(mask)) return 0

  low = advance(low, lowDuration, dt)
  high = advance(high, highDuration, dt)
  writePair(Slerp.elapsed, slot, low, i64x2.extend_low_i32x4_s(mask))
  writePair(Slerp.elapsed, slot + 2, high, i64x2.extend_high_i32x4_s(mask))
  const ended = v128.and(mask, joinWords(f64x2.eq(low, lowDuration), f64x2.eq(high, highDuration)))
  report(endedSlerps.bits, endedSlerps.summary, slot, i32x4.bitmask(ended))

  v128.store(scratchOf(slot), f32x4.pmax(f32x4.div(joinPairs(low, high), duration), splat(0)))
  return i32x4.bitmask(mask)
}

/** Turning back from the target lands on it exactly. */
function findTurn(slot: i32): void {
  const t = v128.load(scratchOf(slot))
  const back = mul(splat(-0.5), shareLeft(readBytes(Slerp.easing, slot), t))
  const x = mul(read(Slerp.turnX, slot), back)
  const y = mul(read(Slerp.turnY, slot), back)
  const z = mul(read(Slerp.turnZ, slot), back)
  const squared = squaredLength(x, y, z)
  const factor = sinc(squared)
  keepTurn(slot, mul(x, factor), mul(y, factor), mul(z, factor), cosine(squared), splat(0))
}

export function slerp(dt: f64): void {
  for (let group = 0; ; group++) {
    group = nextGroup(slerps.summary, group)
    if (group < 0) return
    const lanes = members(slerps.bits, group) & members(active.bits, group) & ~members(statics.bits, group)
    let running: u32 = 0
    for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) running |= inline.always(advanceBlock(slot, laneMask(bits), dt)) << slot
    }
    for (let bits = running, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
      if (bits & 15) inline.always(findTurn(slot))
    }
    applyTurns(group, running, Slerp.x, Slerp.y, Slerp.z, Slerp.w)
  }
}
