// The frames that a batch's local poses are given in, and their inverses.

import { ROW } from '../../storage/lanes.simd'
import {
  dotAt,
  end,
  first,
  get,
  getY,
  getZ,
  loadTwo,
  put,
  putCross,
  putFour,
  putVector,
  slotOfPair,
} from './batch.simd'
import { FRAME_ROW, frameOf, PLACE, parentAxesOf, parentOf } from './frames.simd'
import { div, dot, mul, splat, squared } from './pairs.simd'

/** The three rows of the parent's matrix, and of its inverse. They take the last 24 rows of scratch. */
export const PARENT: usize = 40 * ROW
export const INVERSE: usize = PARENT + 12 * ROW

export function gatherParents(): void {
  for (let at = first; at < end; at += 16) {
    const low = parentAxesOf(slotOfPair(at, 0))
    const high = parentAxesOf(slotOfPair(at, 1))
    const lowPlace = frameOf(parentOf(slotOfPair(at, 0))) + PLACE
    const highPlace = frameOf(parentOf(slotOfPair(at, 1))) + PLACE
    for (let row: usize = 0, out = at + PARENT; row < 3 * FRAME_ROW; row += FRAME_ROW, out += 4 * ROW) {
      const x = loadTwo(low + row, high + row)
      const y = loadTwo(low + row + 8, high + row + 8)
      putFour(out, x, y, loadTwo(low + row + 16, high + row + 16), loadTwo(lowPlace + row, highPlace + row))
    }
  }
}

/** Writes the sum of three vectors, which lie four rows apart from `vectors` on, weighted by x, y and z. */
export function combine(out: usize, vectors: usize, x: v128, y: v128, z: v128): void {
  const b = vectors + 4 * ROW
  const c = vectors + 8 * ROW
  putVector(
    out,
    dot(get(vectors), get(b), get(c), x, y, z),
    dot(getY(vectors), getY(b), getY(c), x, y, z),
    dot(getZ(vectors), getZ(b), getZ(c), x, y, z),
  )
}

/** Writes the columns of each parent's inverse, times its determinant, and then one over that. */
export function invertParents(): void {
  for (let at = first; at < end; at += 16) {
    const a = at + PARENT
    const b = a + 4 * ROW
    const c = a + 8 * ROW
    inline.always(putCross(at + INVERSE, b, c))
    inline.always(putCross(at + INVERSE + 4 * ROW, c, a))
    inline.always(putCross(at + INVERSE + 8 * ROW, a, b))
    const determinant = dotAt(a, at + INVERSE)
    const boxXY = mul(squared(get(a), get(b), get(c)), squared(getY(a), getY(b), getY(c)))
    const box = mul(boxXY, squared(getZ(a), getZ(b), getZ(c)))
    const isSolid = f64x2.gt(mul(determinant, determinant), mul(box, splat(1e-26)))
    put(at + INVERSE + 3 * ROW, v128.or(div(splat(1), determinant), v128.not(isSolid)))
  }
}
