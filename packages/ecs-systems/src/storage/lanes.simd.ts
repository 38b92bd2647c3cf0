// Four entities at a time. A group is the 32 slots of one word of a slot set, and a block is four
// of them: one per lane.
import { extent, scratch } from './addresses.generated'
import { constant, LANE_BITS } from './constants.simd'

/** The bytes of one row of scratch: one number for each of the 32 slots of a group. */
export const ROW: usize = 128

export function scratchOf(slot: i32): usize {
  return scratch.rows + ((slot & 31) << 2)
}

export function shareStart(): i32 {
  return load<i32>(scratch.share)
}

/** Read it anew for each piece of work: another thread may take the share away. */
export function shareEnd(): i32 {
  return load<i32>(scratch.share, 4)
}

export function spareRoom(): usize {
  return load<usize>(scratch.share, 8)
}

/** The first group of a set, from `from` on and within this thread's share, that has members, or -1. */
export function nextGroup(summary: usize, from: i32): i32 {
  const first = max(from, shareStart())
  const last = load<i32>(extent) >> 10
  let index = first >> 5
  let word = load<i32>(summary + (index << 2)) & (-1 << first)
  while (word === 0) {
    if (++index > last) return -1
    word = load<i32>(summary + (index << 2))
  }
  const group = (index << 5) + ctz(word)
  return group < shareEnd() ? group : -1
}

export function members(bits: usize, group: i32): u32 {
  return load<u32>(bits + (group << 2))
}

export function has(bits: usize, slot: i32): bool {
  return ((members(bits, slot >> 5) >> slot) & 1) !== 0
}

/** Adds the lanes of the block at `slot` whose bit is in `lanes` to a set. */
export function report(bits: usize, summary: usize, slot: i32, lanes: u32): void {
  if (lanes === 0) return
  const word = bits + ((slot >> 5) << 2)
  store<u32>(word, load<u32>(word) | (lanes << slot))
  const summaryWord = summary + ((slot >> 10) << 2)
  store<u32>(summaryWord, load<u32>(summaryWord) | (1 << (slot >> 5)))
}

/** All ones in each lane whose bit is among the lowest four of `bits`. */
export function laneMask(bits: u32): v128 {
  const lanes = constant(LANE_BITS)
  return i32x4.eq(v128.and(i32x4.splat(bits), lanes), lanes)
}

export function read(column: usize, slot: i32): v128 {
  return v128.load(column + (slot << 2))
}

export function writeAll(column: usize, slot: i32, value: v128): void {
  v128.store(column + (slot << 2), value)
}

export function write(column: usize, slot: i32, value: v128, mask: v128): void {
  v128.store(column + (slot << 2), v128.bitselect(value, read(column, slot), mask))
}

export function readBytes(column: usize, slot: i32): v128 {
  return i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(v128.load32_zero(column + slot)))
}

/** Two slots of a double-precision column. */
export function readPair(column: usize, slot: i32): v128 {
  return v128.load(column + (slot << 3))
}

export function writePair(column: usize, slot: i32, value: v128, mask: v128): void {
  v128.store(column + (slot << 3), v128.bitselect(value, readPair(column, slot), mask))
}

export function lowPair(lanes: v128): v128 {
  return f64x2.promote_low_f32x4(lanes)
}

export function highPair(lanes: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(lanes, lanes, 1, 1))
}

export function joinPairs(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2)
}

/** The low half of each of four 64-bit lanes. */
export function joinWords(low: v128, high: v128): v128 {
  return v128.shuffle<i32>(low, high, 0, 2, 4, 6)
}
