import { scratch } from '../../../storage/addresses.generated'
import { add, differenceOfProducts, mul, splat, sub, sumOfProducts } from '../../../storage/arithmetic.simd'
import { constant, ONE, SIGN_BIT, TWO } from '../../../storage/constants.simd'
import { atanc, cosine, sinc } from '../../../storage/trigonometry.simd'
import { POSE_BLOCK, ROTATION_ROW, SCALE_ROW } from './layout'

/** The blocks whose four rows of scratch are filled at a time. */
const BATCH = 32

function mixRow(out: usize, other: usize, weight: v128): void {
  const start = v128.load(out)
  v128.store(out, add(start, mul(weight, sub(v128.load(other), start))))
}

/** Moves three rows towards those of `other`. */
function mixVector(out: usize, other: usize, weight: v128): void {
  inline.always(mixRow(out, other, weight))
  inline.always(mixRow(out + 16, other + 16, weight))
  inline.always(mixRow(out + 32, other + 32, weight))
}

/**
 * With h half the arc between unit `a` and `b`, their sum has the length 2·cos h. Keeps its inverse, tan²(h/2),
 * tan(h/2) / sin h, and the sign that puts `b` on the side of `a`. Nothing here is divided by a small number.
 */
function measureArc(out: usize, a: usize, b: usize): void {
  const dot = add(
    sumOfProducts(v128.load(a), v128.load(b), v128.load(a, 16), v128.load(b, 16)),
    sumOfProducts(v128.load(a, 32), v128.load(b, 32), v128.load(a, 48), v128.load(b, 48)),
  )
  const two = constant(TWO)
  const length = f32x4.sqrt(mul(two, add(constant(ONE), f32x4.abs(dot))))
  const beyond = add(two, length)
  const inverse = f32x4.div(constant(ONE), mul(length, beyond))
  const inverseBeyond = mul(inverse, length)
  v128.store(out, mul(inverse, beyond))
  v128.store(out, mul(sub(two, length), inverseBeyond), 16)
  v128.store(out, add(inverseBeyond, inverseBeyond), 32)
  v128.store(out, v128.and(dot, constant(SIGN_BIT)), 48)
}

/** Replaces the first two by the factors of `a` and `b`. `offset` runs from −1 at `a` to 1 at `b`. */
function weighEnds(measures: usize, offset: v128): void {
  const tangent = v128.load(measures, 16)
  const ratio = mul(offset, inline.always(atanc(tangent)))
  const twice = add(ratio, ratio)
  const squared = mul(mul(twice, twice), tangent)
  const middle = mul(inline.always(cosine(squared)), v128.load(measures))
  const aside = mul(mul(ratio, v128.load(measures, 32)), inline.always(sinc(squared)))
  v128.store(measures, sub(middle, aside))
  v128.store(measures, v128.xor(add(middle, aside), v128.load(measures, 48)), 16)
}

function joinEnds(a: usize, b: usize, measures: usize, lanes: i32): void {
  const mask = i32x4.ne(v128.and(i32x4.splat(lanes), i32x4(0x10, 0x20, 0x40, 0x80)), i32x4.splat(0))
  const ofA = v128.bitselect(v128.load(measures), constant(ONE), mask)
  const ofB = v128.and(v128.load(measures, 16), mask)
  v128.store(a, sumOfProducts(ofA, v128.load(a), ofB, v128.load(b)))
  v128.store(a, sumOfProducts(ofA, v128.load(a, 16), ofB, v128.load(b, 16)), 16)
  v128.store(a, sumOfProducts(ofA, v128.load(a, 32), ofB, v128.load(b, 32)), 32)
  v128.store(a, sumOfProducts(ofA, v128.load(a, 48), ofB, v128.load(b, 48)), 48)
}

function mixBatch(pose: usize, other: usize, parts: usize, blocks: i32, weight: f64): void {
  const rows = scratch.rows
  const weights = splat(<f32>weight)
  const offset = splat(<f32>(2 * weight - 1))
  for (let i = 0; i < blocks; i++) {
    const lanes = load<i32>(parts + (i << 2))
    const a = pose + 4 * POSE_BLOCK * i
    const b = other + 4 * POSE_BLOCK * i
    if (lanes & 0x00f) inline.always(mixVector(a, b, weights))
    if (lanes & 0x0f0)
      inline.always(measureArc(rows + (i << 6), a + 16 * ROTATION_ROW, b + 16 * ROTATION_ROW))
    if (lanes & 0xf00) inline.always(mixVector(a + 16 * SCALE_ROW, b + 16 * SCALE_ROW, weights))
  }
  for (let i = 0; i < blocks; i++)
    if (load<i32>(parts + (i << 2)) & 0x0f0) inline.always(weighEnds(rows + (i << 6), offset))
  for (let i = 0; i < blocks; i++) {
    const lanes = load<i32>(parts + (i << 2))
    const at = 4 * POSE_BLOCK * i + 16 * ROTATION_ROW
    if (lanes & 0x0f0) inline.always(joinEnds(pose + at, other + at, rows + (i << 6), lanes))
  }
}

export function mix(pose: usize, other: usize, parts: usize, blocks: i32, weight: f64): void {
  for (let i = 0; i < blocks; i += BATCH) {
    const at = 4 * POSE_BLOCK * i
    mixBatch(pose + at, other + at, parts + (i << 2), min(blocks - i, BATCH), weight)
  }
}

/** `a = a · b` for the four rows at `a`. */
export function turnRows(a: usize, bx: v128, by: v128, bz: v128, bw: v128): void {
  const ax = v128.load(a)
  const ay = v128.load(a, 16)
  const az = v128.load(a, 32)
  const aw = v128.load(a, 48)
  v128.store(a, add(sumOfProducts(aw, bx, ax, bw), differenceOfProducts(ay, bz, az, by)))
  v128.store(a, add(sumOfProducts(aw, by, ay, bw), differenceOfProducts(az, bx, ax, bz)), 16)
  v128.store(a, add(sumOfProducts(aw, bz, az, bw), differenceOfProducts(ax, by, ay, bx)), 32)
  v128.store(a, sub(differenceOfProducts(aw, bw, ax, bx), sumOfProducts(ay, by, az, bz)), 48)
}

function addVector(out: usize, other: usize): void {
  v128.store(out, add(v128.load(out), v128.load(other)))
  v128.store(out, add(v128.load(out, 16), v128.load(other, 16)), 16)
  v128.store(out, add(v128.load(out, 32), v128.load(other, 32)), 32)
}

export function addChange(pose: usize, change: usize, parts: usize, blocks: i32): void {
  for (let i = 0; i < blocks; i++) {
    const lanes = load<i32>(parts + (i << 2))
    const a = pose + 4 * POSE_BLOCK * i
    const b = change + 4 * POSE_BLOCK * i
    const q = b + 16 * ROTATION_ROW
    if (lanes & 0x00f) inline.always(addVector(a, b))
    if (lanes & 0x0f0)
      inline.always(
        turnRows(a + 16 * ROTATION_ROW, v128.load(q), v128.load(q, 16), v128.load(q, 32), v128.load(q, 48)),
      )
    if (lanes & 0xf00) inline.always(addVector(a + 16 * SCALE_ROW, b + 16 * SCALE_ROW))
  }
}
