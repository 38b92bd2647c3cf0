import { members } from '../../storage/lanes.simd'
import { changes } from './addresses.generated'

export function setWord(column: usize, group: i32, word: u32): void {
  store<u32>(column + (group << 2), word)
}

export function addBits(column: usize, group: i32, bits: u32): void {
  setWord(column, group, members(column, group) | bits)
}

/** The slots of a group whose matrix has got other bits in this propagation. */
export function rewrittenIn(group: i32): u32 {
  return members(changes.moved, group) | members(changes.retouched, group)
}

/** All ones where two numbers differ, unless both are NaN. */
function findUnequal(a: usize, b: usize): v128 {
  const x = v128.load(a)
  const y = v128.load(b)
  return v128.and(f32x4.ne(x, y), v128.or(f32x4.eq(x, x), f32x4.eq(y, y)))
}

function hasOtherNumbers(a: usize, b: usize): bool {
  const first = v128.or(inline.always(findUnequal(a, b)), inline.always(findUnequal(a + 16, b + 16)))
  const rest = v128.or(inline.always(findUnequal(a + 32, b + 32)), inline.always(findUnequal(a + 48, b + 48)))
  return v128.any_true(v128.or(first, rest))
}

/** Not zero unless the 64 bytes at two addresses are the same. */
export function findOtherBits(a: usize, b: usize): v128 {
  return v128.or(
    v128.or(v128.xor(v128.load(a), v128.load(b)), v128.xor(v128.load(a, 16), v128.load(b, 16))),
    v128.or(v128.xor(v128.load(a, 32), v128.load(b, 32)), v128.xor(v128.load(a, 48), v128.load(b, 48))),
  )
}

export function copyLine(to: usize, from: usize): void {
  v128.store(to, v128.load(from))
  v128.store(to, v128.load(from, 16), 16)
  v128.store(to, v128.load(from, 32), 32)
  v128.store(to, v128.load(from, 48), 48)
}

/** Replaces a slot's matrix. The change is noted first, so that a thread that dies here loses no move. */
export function replaceMatrix(own: usize, fresh: usize, group: i32, bit: u32): void {
  if (!v128.any_true(inline.always(findOtherBits(own, fresh)))) return
  // Nearly every move shows in the x axis or the translation.
  const turn = f32x4.sub(v128.load(own), v128.load(fresh))
  const shift = f32x4.sub(v128.load(own, 48), v128.load(fresh, 48))
  const isPlain = v128.any_true(f32x4.gt(f32x4.abs(f32x4.add(turn, shift)), f32x4.splat(0)))
  if (isPlain || inline.always(hasOtherNumbers(own, fresh))) inline.always(addBits(changes.moved, group, bit))
  else inline.always(addBits(changes.retouched, group, bit))
  inline.always(copyLine(own, fresh))
}
