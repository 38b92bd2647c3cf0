// Double-precision arithmetic on two lanes.

export function splat(value: f64): v128 {
  return f64x2.splat(value)
}

export function add(a: v128, b: v128): v128 {
  return f64x2.add(a, b)
}

export function sub(a: v128, b: v128): v128 {
  return f64x2.sub(a, b)
}

export function mul(a: v128, b: v128): v128 {
  return f64x2.mul(a, b)
}

export function div(a: v128, b: v128): v128 {
  return f64x2.div(a, b)
}

/** `a·b − c·d`, which is one element of a cross product. */
export function minor(a: v128, b: v128, c: v128, d: v128): v128 {
  return sub(mul(a, b), mul(c, d))
}

export function dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
  return add(add(mul(ax, bx), mul(ay, by)), mul(az, bz))
}

export function squared(x: v128, y: v128, z: v128): v128 {
  return dot(x, y, z, x, y, z)
}

export function sumOfSizes(x: v128, y: v128, z: v128): v128 {
  return add(add(f64x2.abs(x), f64x2.abs(y)), f64x2.abs(z))
}

export function pick(mask: v128, ifSet: v128, otherwise: v128): v128 {
  return v128.bitselect(ifSet, otherwise, mask)
}

/** `value`, negated where `sign` is negative. */
export function timesSign(value: v128, sign: v128): v128 {
  return v128.xor(value, v128.xor(sign, f64x2.abs(sign)))
}
