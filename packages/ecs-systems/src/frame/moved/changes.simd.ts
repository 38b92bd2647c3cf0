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
function findUnequal(x: v128, y: v128): v128 {
  return v128.and(f32x4.ne(x, y), v128.or(f32x4.eq(x, x), f32x4.eq(y, y)))
}

function hasOtherNumbers(own: usize, x: v128, y: v128, z: v128, w: v128): bool {
  let unequal = inline.always(findUnequal(x, v128.load(own)))
  unequal = v128.or(unequal, inline.always(findUnequal(y, v128.load(own, 16))))
  unequal = v128.or(unequal, inline.always(findUnequal(z, v128.load(own, 32))))
  return v128.any_true(v128.or(unequal, inline.always(findUnequal(w, v128.load(own, 48)))))
}

/** Not zero unless the 64 bytes at `line` are the four vectors. */
export function findOtherBits(line: usize, x: v128, y: v128, z: v128, w: v128): v128 {
  return v128.or(
    v128.or(v128.xor(x, v128.load(line)), v128.xor(y, v128.load(line, 16))),
    v128.or(v128.xor(z, v128.load(line, 32)), v128.xor(w, v128.load(line, 48))),
  )
}

/** Nearly every move shows in the x axis or the translation. False proves nothing. */
export function isClearMove(own: usize, x: v128, w: v128): bool {
  const turn = f32x4.sub(x, v128.load(own))
  const shift = f32x4.sub(v128.load(own, 48), w)
  // Unlike `ne`, these are false for a NaN.
  return i32x4.bitmask(v128.or(f32x4.lt(turn, shift), f32x4.gt(turn, shift))) !== 0
}

/**
 * Gives the matrix at `own` new columns, and adds `bit` to the word of `changes.moved` at `word` if that is a
 * move. The change is noted first, so that a thread that dies here loses none.
 */
export function replaceMatrix(own: usize, x: v128, y: v128, z: v128, w: v128, word: usize, bit: u32): void {
  let noted = word
  if (!inline.always(isClearMove(own, x, w))) {
    if (!v128.any_true(inline.always(findOtherBits(own, x, y, z, w)))) return
    if (!inline.always(hasOtherNumbers(own, x, y, z, w))) noted += changes.retouched - changes.moved
  }
  store<u32>(noted, load<u32>(noted) | bit)
  v128.store(own, x)
  v128.store(own, y, 16)
  v128.store(own, z, 32)
  v128.store(own, w, 48)
}
