// Single-precision arithmetic on four lanes.
import { constant, ONE } from './constants.simd'

export function splat(value: f32): v128 {
  return f32x4.splat(value)
}

export function add(a: v128, b: v128): v128 {
  return f32x4.add(a, b)
}

export function sub(a: v128, b: v128): v128 {
  return f32x4.sub(a, b)
}

export function mul(a: v128, b: v128): v128 {
  return f32x4.mul(a, b)
}

/** `a·b + c·d` */
export function sumOfProducts(a: v128, b: v128, c: v128, d: v128): v128 {
  return add(mul(a, b), mul(c, d))
}

/** `a·b − c·d` */
export function differenceOfProducts(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d))
}

export function squaredLength(x: v128, y: v128, z: v128): v128 {
  return add(sumOfProducts(x, x, y, y), mul(z, z))
}

export function inverseSqrt(value: v128): v128 {
  return f32x4.div(constant(ONE), f32x4.sqrt(value))
}
