// A batch is up to 16 entries of a queue. Their numbers are gathered into rows of scratch, as doubles, so
// the work is the same wherever their slots lie. Each step is a short loop over the pairs of a few rows.
// A row is named by its offset; a vector or a quaternion takes that row and those after it.
import { Position } from '../../scene/state/addresses.generated'
import { scratch } from '../../storage/addresses.generated'
import { has, highPair, joinPairs, laneMask, lowPair, ROW } from '../../storage/lanes.simd'
import { dot, minor, pick } from './pairs.simd'

export const BATCH_SIZE = 16
/** The slots take the row before this. */
export const FIRST_ROW: usize = ROW

/** The address of the first pair of row 0, and the end of those in use. */
export let first: usize = 0
export let end: usize = 0
/** One bit for each entry. */
export let allLanes: u32 = 0
/** The first slot if the batch is full and its slots are consecutive, which allows whole loads. Otherwise 0. */
let run = 0

export function slotAt(lane: i32): i32 {
  return load<i32>(first + (lane << 2))
}

/** The slot of the lower or the higher lane of the pair at `at`. */
export function slotOfPair(at: usize, lane: i32): i32 {
  return load<i32>(((first + at) >> 1) + (lane << 2))
}

/** Copies four slots, and returns how far each is from its place in a run. */
function copySlots(entries: usize, offset: usize, expected: v128): v128 {
  const slots = v128.load(entries + offset)
  v128.store(first + offset, slots)
  return v128.xor(slots, i32x4.add(expected, i32x4.splat(<i32>(offset >> 2))))
}

export function openBatch(queue: usize, from: i32, to: i32): void {
  const count = min(to - from, BATCH_SIZE)
  const entries = queue + (from << 2)
  const lowest = load<i32>(entries)
  first = scratch.rows
  end = first + (((count + 1) >> 1) << 4)
  allLanes = (1 << count) - 1
  const expected = i32x4.add(i32x4.splat(lowest), i32x4(0, 1, 2, 3))
  const early = v128.or(copySlots(entries, 0, expected), copySlots(entries, 16, expected))
  const gaps = v128.or(early, v128.or(copySlots(entries, 32, expected), copySlots(entries, 48, expected)))
  run = count === BATCH_SIZE && !v128.any_true(gaps) ? lowest : 0
  // An odd lane out repeats the last slot.
  if (count & 1) store<i32>(first + (count << 2), slotAt(count - 1))
}

export function get(at: usize): v128 {
  return v128.load(at)
}

export function getY(at: usize): v128 {
  return v128.load(at, ROW)
}

export function getZ(at: usize): v128 {
  return v128.load(at, 2 * ROW)
}

export function getW(at: usize): v128 {
  return v128.load(at, 3 * ROW)
}

export function put(at: usize, value: v128): void {
  v128.store(at, value)
}

export function putVector(at: usize, x: v128, y: v128, z: v128): void {
  v128.store(at, x)
  v128.store(at, y, ROW)
  v128.store(at, z, 2 * ROW)
}

export function putFour(at: usize, x: v128, y: v128, z: v128, w: v128): void {
  putVector(at, x, y, z)
  v128.store(at, w, 3 * ROW)
}

export function dotAt(a: usize, b: usize): v128 {
  return dot(get(a), getY(a), getZ(a), get(b), getY(b), getZ(b))
}

export function putCross(out: usize, a: usize, b: usize): void {
  const x = minor(getY(a), getZ(b), getZ(a), getY(b))
  putVector(out, x, minor(getZ(a), get(b), get(a), getZ(b)), minor(get(a), getY(b), getY(a), get(b)))
}

/** Copies the masked lanes of one pair of a vector. */
export function copyWhere(mask: v128, out: usize, from: usize): void {
  const x = pick(mask, get(from), get(out))
  putVector(out, x, pick(mask, getY(from), getY(out)), pick(mask, getZ(from), getZ(out)))
}

export function loadTwo(low: usize, high: usize): v128 {
  return v128.load64_lane(high, v128.load64_zero(low), 1)
}

/** The mask of the pair at `at`, as its two bits among those of the batch. */
export function toLanes(mask: v128, at: usize): u32 {
  return i64x2.bitmask(mask) << (<u32>((at - first) >> 3))
}

export function toMask(lanes: u32, at: usize): v128 {
  const mask = laneMask(lanes >> <u32>((at - first) >> 3))
  return v128.shuffle<i32>(mask, mask, 0, 0, 1, 1)
}

/** The lanes whose slot is in a set. */
export function lanesIn(bits: usize): u32 {
  if (run) return (load<u32>(bits + (run >> 3)) >> (run & 7)) & allLanes
  let lanes: u32 = 0
  for (let lane = 0; allLanes >> lane; lane++) lanes |= (<u32>has(bits, slotAt(lane))) << lane
  return lanes
}

/** The lanes that are not 0 in a column of integers. */
export function lanesWithInteger(column: usize): u32 {
  let zeros: u32 = 0
  if (run) {
    for (let lane = 0; lane < BATCH_SIZE; lane += 4)
      zeros |= i32x4.bitmask(i32x4.eq(v128.load(column + ((run + lane) << 2)), i32x4.splat(0))) << lane
  } else {
    for (let lane = 0; allLanes >> lane; lane++)
      zeros |= (<u32>(load<i32>(column + (slotAt(lane) << 2)) === 0)) << lane
  }
  return allLanes & ~zeros
}

/** Whether a column of integers is quickly seen to hold one value for the whole batch. */
export function isUniform(column: usize): bool {
  if (run === 0) return false
  const values = column + (run << 2)
  const value = v128.load32_splat(values)
  const early = v128.or(v128.xor(v128.load(values), value), v128.xor(v128.load(values, 16), value))
  const late = v128.or(v128.xor(v128.load(values, 32), value), v128.xor(v128.load(values, 48), value))
  return !v128.any_true(v128.or(early, late))
}

export function lanesWithByte(column: usize): u32 {
  if (run) return allLanes & ~i8x16.bitmask(i8x16.eq(v128.load(column + run), i32x4.splat(0)))
  let lanes: u32 = 0
  for (let lane = 0; allLanes >> lane; lane++) lanes |= (<u32>(load<u8>(column + slotAt(lane)) !== 0)) << lane
  return lanes
}

/** The lanes of a row that are less than infinity, which NaN is not. */
export function finiteLanes(row: usize): u32 {
  const start = first + row
  const infinity = f64x2.splat(Infinity)
  const early = finiteOfFour(start, infinity) | (finiteOfFour(start + 32, infinity) << 4)
  const late = finiteOfFour(start + 64, infinity) | (finiteOfFour(start + 96, infinity) << 4)
  return (early | (late << 8)) & allLanes
}

function finiteOfFour(at: usize, infinity: v128): u32 {
  return (
    i64x2.bitmask(f64x2.lt(get(at), infinity)) | (i64x2.bitmask(f64x2.lt(v128.load(at, 16), infinity)) << 2)
  )
}

export function setBytes(column: usize, lanes: u32, value: u8): void {
  for (let rest = lanes; rest !== 0; rest &= rest - 1) store<u8>(column + slotAt(ctz(rest)), value)
}

function copyRow(to: usize, from: usize): void {
  putPairs(to, from)
  putPairs(to + 64, from + 64)
}

function putPairs(to: usize, from: usize): void {
  v128.store(to, v128.load(from))
  v128.store(to, v128.load(from, 16), 16)
  v128.store(to, v128.load(from, 32), 32)
  v128.store(to, v128.load(from, 48), 48)
}

function gatherScattered(row: usize, column: usize): void {
  const stop = end + row
  for (let at = first + row, slots = first; at < stop; at += 16, slots += 8)
    put(at, loadTwo(column + (load<i32>(slots) << 3), column + (load<i32>(slots, 4) << 3)))
}

export function gatherDoubles(row: usize, column: usize): void {
  if (run) copyRow(first + row, column + (run << 3))
  else gatherScattered(row, column)
}

export function gatherVector(row: usize, x: usize, y: usize, z: usize): void {
  gatherDoubles(row, x)
  gatherDoubles(row + ROW, y)
  gatherDoubles(row + 2 * ROW, z)
}

function widenFour(at: usize, singles: v128): void {
  v128.store(at, lowPair(singles))
  v128.store(at, highPair(singles), 16)
}

export function gatherSingles(row: usize, column: usize): void {
  const start = first + row
  if (run) {
    const singles = column + (run << 2)
    widenFour(start, v128.load(singles))
    widenFour(start + 32, v128.load(singles, 16))
    widenFour(start + 64, v128.load(singles, 32))
    widenFour(start + 96, v128.load(singles, 48))
    return
  }
  const stop = end + row
  for (let at = start, slots = first; at < stop; at += 16, slots += 8) {
    const low = v128.load32_zero(column + (load<i32>(slots) << 2))
    put(at, lowPair(v128.load32_lane(column + (load<i32>(slots, 4) << 2), low, 1)))
  }
}

export function gatherTriple(row: usize, x: usize, y: usize, z: usize): void {
  gatherSingles(row, x)
  gatherSingles(row + ROW, y)
  gatherSingles(row + 2 * ROW, z)
}

export function gatherPositions(row: usize): void {
  gatherTriple(row, Position.x, Position.y, Position.z)
}

export function scatterDoubles(column: usize, row: usize, lanes: u32): void {
  const start = first + row
  if (run && lanes === allLanes) {
    copyRow(column + (run << 3), start)
    return
  }
  for (let rest = lanes; rest !== 0; rest &= rest - 1)
    store<f64>(column + (slotAt(ctz(rest)) << 3), load<f64>(start + (ctz(rest) << 3)))
}

function narrowFour(at: usize): v128 {
  return joinPairs(v128.load(at), v128.load(at, 16))
}

export function scatterSingles(column: usize, row: usize, lanes: u32): void {
  const start = first + row
  if (run && lanes === allLanes) {
    const singles = column + (run << 2)
    v128.store(singles, narrowFour(start))
    v128.store(singles, narrowFour(start + 32), 16)
    v128.store(singles, narrowFour(start + 64), 32)
    v128.store(singles, narrowFour(start + 96), 48)
    return
  }
  for (let rest = lanes; rest !== 0; rest &= rest - 1)
    store<f32>(column + (slotAt(ctz(rest)) << 2), <f32>load<f64>(start + (ctz(rest) << 3)))
}

/** Copies the `lanes` of four rows. */
export function copyLanes(out: usize, from: usize, lanes: u32): void {
  if (lanes === 0) return
  if (lanes === allLanes) {
    for (let row = first; row < first + 4 * ROW; row += ROW) copyRow(row + out, row + from)
    return
  }
  for (let at = first; at < end; at += 16) {
    const mask = toMask(lanes, at)
    const a = at + from
    const b = at + out
    const x = pick(mask, get(a), get(b))
    putFour(b, x, pick(mask, getY(a), getY(b)), pick(mask, getZ(a), getZ(b)), pick(mask, getW(a), getW(b)))
  }
}
