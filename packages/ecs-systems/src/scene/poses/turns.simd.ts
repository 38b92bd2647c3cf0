// A system first works out a turn for each slot of a group, and then applies them all. Two short
// loops overlap in the processor far better than one with a long chain of dependent steps.

import {
  add,
  differenceOfProducts,
  inverseSqrt,
  mul,
  sub,
  sumOfProducts,
} from '../../storage/arithmetic.simd'
import { laneMask, ROW, read, scratchOf, write, writeAll } from '../../storage/lanes.simd'
import { Rotation } from '../state/addresses.generated'

/**
 * Keeps the turns of a block for `applyTurns`. A lane whose sign bit is set in `inParent` turns in
 * the parent's axes, and the others in their own.
 */
export function keepTurn(slot: i32, x: v128, y: v128, z: v128, w: v128, inParent: v128): void {
  const turn = scratchOf(slot)
  v128.store(turn, x)
  v128.store(turn, y, ROW)
  v128.store(turn, z, 2 * ROW)
  v128.store(turn, w, 3 * ROW)
  v128.store(turn, inParent, 4 * ROW)
}

/** Sets the `Rotation` of the slots in `lanes` to the quaternion in four columns, scaled to length 1 and turned. */
export function applyTurns(
  group: i32,
  lanes: u32,
  columnX: usize,
  columnY: usize,
  columnZ: usize,
  columnW: usize,
): void {
  for (let bits = lanes, slot = group << 5; bits !== 0; bits >>= 4, slot += 4) {
    if ((bits & 15) === 0) continue
    const ax = read(columnX, slot)
    const ay = read(columnY, slot)
    const az = read(columnZ, slot)
    const aw = read(columnW, slot)
    const unit = inverseSqrt(add(sumOfProducts(ax, ax, ay, ay), sumOfProducts(az, az, aw, aw)))
    const turn = scratchOf(slot)
    const bx = v128.load(turn)
    const by = v128.load(turn, ROW)
    const bz = v128.load(turn, 2 * ROW)
    const bw = v128.load(turn, 3 * ROW)
    // a·b and b·a differ only in the sign of their cross product.
    const flip = v128.load(turn, 4 * ROW)
    const x = mul(
      unit,
      add(sumOfProducts(aw, bx, ax, bw), v128.xor(differenceOfProducts(ay, bz, az, by), flip)),
    )
    const y = mul(
      unit,
      add(sumOfProducts(aw, by, ay, bw), v128.xor(differenceOfProducts(az, bx, ax, bz), flip)),
    )
    const z = mul(
      unit,
      add(sumOfProducts(aw, bz, az, bw), v128.xor(differenceOfProducts(ax, by, ay, bx), flip)),
    )
    const w = mul(unit, sub(differenceOfProducts(aw, bw, ax, bx), sumOfProducts(ay, by, az, bz)))
    if ((bits & 15) === 15) {
      writeAll(Rotation.x, slot, x)
      writeAll(Rotation.y, slot, y)
      writeAll(Rotation.z, slot, z)
      writeAll(Rotation.w, slot, w)
      continue
    }
    const mask = laneMask(bits)
    write(Rotation.x, slot, x, mask)
    write(Rotation.y, slot, y, mask)
    write(Rotation.z, slot, z, mask)
    write(Rotation.w, slot, w, mask)
  }
}
