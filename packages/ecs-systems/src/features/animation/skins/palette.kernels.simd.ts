import { add, mul, splat, sub, sumOfProducts } from '../../../storage/arithmetic.simd'
import { shareEnd, shareStart } from '../../../storage/lanes.simd'

/** The columns `a`, `b` and `c` weighted by the three numbers at `weights`. */
function combine(a: v128, b: v128, c: v128, weights: usize): v128 {
  const first = sumOfProducts(a, v128.load32_splat(weights), b, v128.load32_splat(weights, 4))
  return add(first, mul(c, v128.load32_splat(weights, 8)))
}

/** `out = left · right`, both affine. */
function multiply(out: usize, left: usize, right: usize): void {
  const a = v128.load(left)
  const b = v128.load(left, 16)
  const c = v128.load(left, 32)
  const translation = add(inline.always(combine(a, b, c, right + 48)), v128.load(left, 48))
  v128.store(out, inline.always(combine(a, b, c, right)))
  v128.store(out, inline.always(combine(a, b, c, right + 16)), 16)
  v128.store(out, inline.always(combine(a, b, c, right + 32)), 32)
  v128.store(out, translation, 48)
  store<f32>(out, 1, 60)
}

/** `frame` holds the three columns of an inverse, and the origin. Taking that off first keeps the digits far out. */
function enterFrame(out: usize, frame: usize, bone: usize): void {
  const a = v128.load(frame)
  const b = v128.load(frame, 16)
  const c = v128.load(frame, 32)
  v128.store(out, sub(v128.load(bone, 48), v128.load(frame, 48)), 48)
  v128.store(out, inline.always(combine(a, b, c, bone)))
  v128.store(out, inline.always(combine(a, b, c, bone + 16)), 16)
  v128.store(out, inline.always(combine(a, b, c, bone + 32)), 32)
  v128.store(out, inline.always(combine(a, b, c, out + 48)), 48)
}

/** A slot of 0 gets zeros. `frame` is 0 for the world's space. */
export function writePalette(
  out: usize,
  matrices: usize,
  slots: usize,
  inverseBinds: usize,
  count: i32,
  frame: usize,
): void {
  for (let i = 0; i < count; i++) {
    const slot = load<i32>(slots + (i << 2))
    const result = out + (i << 6)
    let bone = matrices + (slot << 6)
    if (slot === 0) {
      for (let at = 0; at < 64; at += 16) v128.store(result + at, splat(0))
      continue
    }
    if (frame) {
      inline.always(enterFrame(result, frame, bone))
      bone = result
    }
    inline.always(multiply(result, bone, inverseBinds + (i << 6)))
  }
}

/** This thread's share of `rows` palettes, which lie `stride` matrices apart and have `count` slots each. */
export function writeRows(
  out: usize,
  matrices: usize,
  slots: usize,
  inverseBinds: usize,
  count: i32,
  stride: i32,
  rows: i32,
): void {
  for (let row = shareStart(); row < min(rows, shareEnd()); row++)
    writePalette(out + ((row * stride) << 6), matrices, slots + ((row * count) << 2), inverseBinds, count, 0)
}
