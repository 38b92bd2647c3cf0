// The rule for rotations is that of fade-turn.ts. Short loops overlap in the processor better than one long one.
import { scratch } from '../../../storage/addresses.generated'
import {
  add,
  differenceOfProducts,
  mul,
  splat,
  squaredLength,
  sub,
  sumOfProducts,
} from '../../../storage/arithmetic.simd'
import { constant, ONE, SIGN_BIT } from '../../../storage/constants.simd'
import { atanc, cosine, sinc } from '../../../storage/trigonometry.simd'
import {
  POSE_BLOCK,
  ROTATION_ROW,
  SCALE_ROW,
  TARGET_BLOCK,
  TARGET_LANES,
  TURN_BLOCK,
  TURN_DRIFT,
} from './layout'
import { turnRows } from './mix.simd'

/** The blocks whose two rows of scratch are filled at a time. */
const BATCH = 64

function mixRow(goal: usize, from: usize, weight: v128): void {
  const start = v128.load(from)
  v128.store(goal, add(start, mul(weight, sub(v128.load(goal), start))))
}

function mixVector(goal: usize, from: usize, weight: v128): void {
  inline.always(mixRow(goal, from, weight))
  inline.always(mixRow(goal + 16, from + 16, weight))
  inline.always(mixRow(goal + 32, from + 32, weight))
}

function storeRow(turn: usize, kept: usize, row: v128, old: v128, held: v128, stays: v128): void {
  v128.store(turn, v128.bitselect(old, row, held))
  v128.store(kept, v128.bitselect(old, row, stays))
}

/**
 * Overwrites `from` with the turn `goal⁻¹ · from` on the side of `kept`, or with `kept` if that is held.
 * Returns the lanes in which the turn has replaced `kept`.
 */
function followTurn(kept: usize, goal: usize, from: usize, heldBelow: v128, drift: v128): i32 {
  const ax = v128.load(goal)
  const ay = v128.load(goal, 16)
  const az = v128.load(goal, 32)
  const aw = v128.load(goal, 48)
  const bx = v128.load(from)
  const by = v128.load(from, 16)
  const bz = v128.load(from, 32)
  const bw = v128.load(from, 48)
  const x = sub(differenceOfProducts(aw, bx, ax, bw), differenceOfProducts(ay, bz, az, by))
  const y = sub(differenceOfProducts(aw, by, ay, bw), differenceOfProducts(az, bx, ax, bz))
  const z = sub(differenceOfProducts(aw, bz, az, bw), differenceOfProducts(ax, by, ay, bx))
  const w = add(sumOfProducts(aw, bw, ax, bx), sumOfProducts(ay, by, az, bz))
  const oldX = v128.load(kept)
  const oldY = v128.load(kept, 16)
  const oldZ = v128.load(kept, 32)
  const oldW = v128.load(kept, 48)
  const agreement = add(sumOfProducts(x, oldX, y, oldY), sumOfProducts(z, oldZ, w, oldW))
  const flip = v128.and(f32x4.lt(agreement, splat(0)), constant(SIGN_BIT))
  const held = f32x4.lt(oldW, heldBelow)
  const isNear = v128.and(f32x4.ge(f32x4.abs(agreement), drift), f32x4.ge(v128.xor(w, flip), heldBelow))
  const stays = v128.or(held, isNear)
  inline.always(storeRow(from, kept, v128.xor(x, flip), oldX, held, stays))
  inline.always(storeRow(from + 16, kept + 16, v128.xor(y, flip), oldY, held, stays))
  inline.always(storeRow(from + 32, kept + 32, v128.xor(z, flip), oldZ, held, stays))
  inline.always(storeRow(from + 48, kept + 48, v128.xor(w, flip), oldW, held, stays))
  return i32x4.bitmask(stays) ^ 15
}

/** Keeps a quarter of the turn's angle, which is at most π/2, and the inverse length of its axis. */
function measureTurn(out: usize, turn: usize, quarterTurn: v128): void {
  const squared = squaredLength(v128.load(turn), v128.load(turn, 16), v128.load(turn, 32))
  const sine = f32x4.sqrt(squared)
  const w = v128.load(turn, 48)
  // Halving the angle twice brings it within the reach of `atanc`.
  const once = add(f32x4.abs(w), f32x4.sqrt(add(squared, mul(w, w))))
  const tangent = f32x4.div(sine, add(once, f32x4.sqrt(add(squared, mul(once, once)))))
  const short = mul(add(tangent, tangent), inline.always(atanc(mul(tangent, tangent))))
  const angle = v128.bitselect(sub(quarterTurn, short), short, f32x4.lt(w, splat(0)))
  const hasAxis = f32x4.gt(squared, splat(0))
  v128.store(out, v128.and(angle, hasAxis))
  v128.store(out, v128.and(f32x4.div(constant(ONE), sine), hasAxis), 16)
}

/** Replaces those two by the `w` of a share of the turn, and the factor for its other three numbers. */
function shortenTurn(measures: usize, share: v128): void {
  const angle = mul(share, v128.load(measures))
  const squared = mul(angle, angle)
  const sine = mul(angle, inline.always(sinc(squared)))
  const twice = add(sine, sine)
  v128.store(measures, sub(constant(ONE), mul(twice, sine)))
  v128.store(measures, mul(mul(twice, v128.load(measures, 16)), inline.always(cosine(squared))), 16)
}

function applyTurn(goal: usize, turn: usize, measures: usize): void {
  const factor = v128.load(measures, 16)
  const bx = mul(factor, v128.load(turn))
  const by = mul(factor, v128.load(turn, 16))
  const bz = mul(factor, v128.load(turn, 32))
  inline.always(turnRows(goal, bx, by, bz, v128.load(measures)))
}

function turnBack(rotations: usize, turns: usize, blocks: i32, share: v128): void {
  const rows = scratch.rows
  const quarterTurn = splat(<f32>(Math.PI / 2))
  for (let i = 0; i < blocks; i++)
    inline.always(measureTurn(rows + (i << 5), turns + 4 * POSE_BLOCK * i, quarterTurn))
  for (let i = 0; i < blocks; i++) inline.always(shortenTurn(rows + (i << 5), share))
  for (let i = 0; i < blocks; i++)
    inline.always(applyTurn(rotations + 4 * POSE_BLOCK * i, turns + 4 * POSE_BLOCK * i, rows + (i << 5)))
}

export function fade(pose: usize, from: usize, targets: usize, turns: usize, blocks: i32, weight: f64): void {
  const weights = splat(<f32>weight)
  const heldBelow = splat(<f32>-Math.SQRT1_2)
  const drift = splat(<f32>TURN_DRIFT)
  const replaced = turns + 4 * TURN_BLOCK * blocks
  for (let i = 0; i < blocks; i++) {
    const lanes = load<i32>(targets + 4 * TARGET_BLOCK * i, 4 * TARGET_LANES)
    const goal = pose + 4 * POSE_BLOCK * i
    const start = from + 4 * POSE_BLOCK * i
    const kept = turns + 4 * TURN_BLOCK * i
    if (lanes & 0x00f) inline.always(mixVector(goal, start, weights))
    if (lanes & 0x0f0) {
      const at = 16 * ROTATION_ROW
      const moved = inline.always(followTurn(kept, goal + at, start + at, heldBelow, drift))
      const mark = replaced + (i << 2)
      if (moved & (lanes >> 4) & 15) store<f32>(mark, <f32>(<i32>load<f32>(mark) | (moved & (lanes >> 4))))
    }
    if (lanes & 0xf00) inline.always(mixVector(goal + 16 * SCALE_ROW, start + 16 * SCALE_ROW, weights))
  }
  for (let i = 0; i < blocks; i += BATCH) {
    const at = 4 * POSE_BLOCK * i + 16 * ROTATION_ROW
    turnBack(pose + at, from + at, min(blocks - i, BATCH), splat(<f32>(1 - weight)))
  }
}
