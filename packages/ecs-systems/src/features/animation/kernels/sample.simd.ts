import { scratch } from '../../../storage/addresses.generated'
import { add, inverseSqrt, mul, splat, sumOfProducts } from '../../../storage/arithmetic.simd'
import { cosine, sinc } from '../../../storage/trigonometry.simd'
import {
  ARC,
  BEFORE_KEYS,
  CURVE,
  FIRST_GROUP,
  GROUP,
  GROUP_KIND,
  GROUP_PLACE,
  GROUP_SEGMENTS,
  GROUP_TIMELINE,
  KEYS_END,
  KEYS_RATE,
  KEYS_STARTS,
  LINE,
  POSE_BLOCK,
  SPLINE,
} from './layout'

/** The bytes of the groups that are looked up at a time. Their results lie in scratch, after four rows for `scatter`. */
const BATCH: usize = 4096
const FOUND = 64

/** The last segment that starts at or before `time`, which lies in `bucket`. */
function findSegment(bucket: usize, starts: usize, time: f64): i32 {
  let low = load<i32>(bucket)
  // No branch could predict this step.
  low += <i32>(load<f64>(starts + (low << 3), 8) <= time)
  if (load<f64>(starts + (low << 3), 8) > time) return low
  for (let high = load<i32>(bucket, 4); low < high; ) {
    const middle = (low + high + 1) >> 1
    if (load<f64>(starts + (middle << 3)) <= time) low = middle
    else high = middle - 1
  }
  return low
}

function row(segment: usize, index: i32): v128 {
  return v128.load(segment + (index << 4))
}

function put(out: usize, index: i32, value: v128, mask: v128): void {
  v128.store(out + (index << 4), v128.bitselect(value, row(out, index), mask))
}

function sampleLine(out: usize, segment: usize, t: v128, mask: v128): void {
  put(out, 0, add(v128.load(segment), mul(t, v128.load(segment, 48))), mask)
  put(out, 1, add(v128.load(segment, 16), mul(t, v128.load(segment, 64))), mask)
  put(out, 2, add(v128.load(segment, 32), mul(t, v128.load(segment, 80))), mask)
}

function sampleArc(out: usize, segment: usize, t: v128, mask: v128): void {
  const squared = mul(mul(t, t), v128.load(segment, 128))
  const along = inline.always(cosine(squared))
  const aside = mul(t, inline.always(sinc(squared)))
  put(out, 0, sumOfProducts(along, v128.load(segment), aside, v128.load(segment, 64)), mask)
  put(out, 1, sumOfProducts(along, v128.load(segment, 16), aside, v128.load(segment, 80)), mask)
  put(out, 2, sumOfProducts(along, v128.load(segment, 32), aside, v128.load(segment, 96)), mask)
  put(out, 3, sumOfProducts(along, v128.load(segment, 48), aside, v128.load(segment, 112)), mask)
}

/** The coefficients lie `step` rows apart. */
function cubic(first: usize, step: i32, t: v128): v128 {
  const upper = add(row(first, 2 * step), mul(t, row(first, 3 * step)))
  return add(row(first, 0), mul(t, add(row(first, step), mul(t, upper))))
}

function sampleCurve(out: usize, segment: usize, t: v128, mask: v128): void {
  put(out, 0, inline.always(cubic(segment, 3, t)), mask)
  put(out, 1, inline.always(cubic(segment + 16, 3, t)), mask)
  put(out, 2, inline.always(cubic(segment + 32, 3, t)), mask)
}

function sampleSpline(out: usize, segment: usize, t: v128, mask: v128): void {
  const x = inline.always(cubic(segment, 4, t))
  const y = inline.always(cubic(segment + 16, 4, t))
  const z = inline.always(cubic(segment + 32, 4, t))
  const w = inline.always(cubic(segment + 48, 4, t))
  const squared = add(sumOfProducts(x, x, y, y), sumOfProducts(z, z, w, w))
  const unit = inverseSqrt(squared)
  put(out, 0, mul(x, unit), mask)
  put(out, 1, mul(y, unit), mask)
  put(out, 2, mul(z, unit), mask)
  put(out, 3, mul(w, unit), mask)
  // Halfway between q and −q the spline passes through zero.
  const vanished = v128.and(mask, f32x4.lt(squared, splat(1e-30)))
  if (v128.any_true(vanished)) for (let i = 0; i < 4; i++) put(out, i, row(segment, 16 + i), vanished)
}

/** Moves the lanes of a group from scratch to where `places` wants them. */
function scatter(pose: usize, group: usize, places: usize): void {
  const place = load<u32>(group, 4 * GROUP_PLACE)
  const block = place / (4 * POSE_BLOCK)
  const rows = pose + place - block * 4 * POSE_BLOCK
  const kind = load<i32>(group, 4 * GROUP_KIND)
  for (let lanes = i32x4.bitmask(v128.load(group)); lanes !== 0; lanes &= lanes - 1) {
    const lane = ctz(lanes) << 2
    const target = load<i32>(places + (block << 4) + lane)
    if (target < 0) continue
    const from = scratch.rows + lane
    const to = rows + (target << 2)
    store<i32>(to, load<i32>(from))
    store<i32>(to, load<i32>(from, 16), 16)
    store<i32>(to, load<i32>(from, 32), 32)
    if (kind === ARC || kind === SPLINE) store<i32>(to, load<i32>(from, 48), 48)
  }
}

/** Keeps the address of each group's segment, and the share of it that has passed. Apart, the searches overlap. */
function findSegments(first: usize, end: usize, packed: usize, time: f64): void {
  const bucket = max(<i32>(time * load<f64>(packed, 4 * KEYS_RATE)), 0) << 2
  const toStarts = load<usize>(packed, 4 * KEYS_STARTS)
  for (let group = first, found = scratch.rows + FOUND; group < end; ) {
    const timeline = load<usize>(group, 4 * GROUP_TIMELINE)
    const starts = timeline + toStarts
    const index = inline.always(findSegment(timeline + bucket, starts, time))
    const start = load<f64>(starts + (index << 3))
    const share = <f32>((time - start) / (load<f64>(starts + (index << 3), 8) - start))
    do {
      const offset = (index * load<i32>(group, 4 * GROUP_KIND)) << 4
      store<usize>(found, load<usize>(group, 4 * GROUP_SEGMENTS) + offset)
      store<f32>(found, share, 4)
      found += 8
      group += 4 * GROUP
    } while (group < end && load<usize>(group, 4 * GROUP_TIMELINE) === timeline)
  }
}

function sampleGroups(first: usize, end: usize, pose: usize, places: usize): void {
  for (let group = first, found = scratch.rows + FOUND; group < end; group += 4 * GROUP, found += 8) {
    const kind = load<i32>(group, 4 * GROUP_KIND)
    const segment = load<usize>(found)
    const t = v128.load32_splat(found, 4)
    const out = places ? scratch.rows : pose + load<usize>(group, 4 * GROUP_PLACE)
    const mask = v128.load(group)
    if (kind === ARC) inline.always(sampleArc(out, segment, t, mask))
    else if (kind === LINE) inline.always(sampleLine(out, segment, t, mask))
    else if (kind === CURVE) inline.always(sampleCurve(out, segment, t, mask))
    else inline.always(sampleSpline(out, segment, t, mask))
    if (places) inline.always(scatter(pose, group, places))
  }
}

export function sample(pose: usize, packed: usize, places: usize, time: f64): void {
  const end = packed + 4 * (FIRST_GROUP + GROUP * load<i32>(packed))
  const held = time > BEFORE_KEYS ? min(time, load<f64>(packed, 4 * KEYS_END)) : <f64>BEFORE_KEYS
  for (let first = packed + 4 * FIRST_GROUP; first < end; first += BATCH) {
    findSegments(first, min(first + BATCH, end), packed, held)
    sampleGroups(first, min(first + BATCH, end), pose, places)
  }
}
