import { add, differenceOfProducts, inverseSqrt, mul, sub, sumOfProducts } from './arithmetic'
import { write } from './lanes'
import { Rotation } from './layout'

/**
 * Writes the product `a · b`, scaled to length 1, to the `Rotation` of the lanes in `mask`.
 * A lane whose sign bit is set in `reversed` gets `b · a`: only its cross product differs.
 */
export function writeProduct(
  slot: i32,
  mask: v128,
  reversed: v128,
  ax: v128,
  ay: v128,
  az: v128,
  aw: v128,
  bx: v128,
  by: v128,
  bz: v128,
  bw: v128,
): void {
  const x = add(sumOfProducts(aw, bx, ax, bw), v128.xor(differenceOfProducts(ay, bz, az, by), reversed))
  const y = add(sumOfProducts(aw, by, ay, bw), v128.xor(differenceOfProducts(az, bx, ax, bz), reversed))
  const z = add(sumOfProducts(aw, bz, az, bw), v128.xor(differenceOfProducts(ax, by, ay, bx), reversed))
  const w = sub(differenceOfProducts(aw, bw, ax, bx), sumOfProducts(ay, by, az, bz))
  const unit = inverseSqrt(add(sumOfProducts(x, x, y, y), sumOfProducts(z, z, w, w)))
  write(Rotation.x, slot, mul(x, unit), mask)
  write(Rotation.y, slot, mul(y, unit), mask)
  write(Rotation.z, slot, mul(z, unit), mask)
  write(Rotation.w, slot, mul(w, unit), mask)
}
