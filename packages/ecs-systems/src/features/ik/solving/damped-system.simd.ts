// The twin of damped-system.ts. A row of the matrix is three pairs, `a` to `c`, less those below the diagonal.
import { add, mul, splat, sub } from '../../constraints/pairs.simd'
import { CURRENT_ERROR, SOLUTION, VARIABLE_BYTES, VARIABLES } from './descent-layout'

export function low(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0)
}

export function high(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1)
}

function invertPivot(pivot: f64, least: f64): v128 {
  return splat(1 / (pivot < least ? least : pivot))
}

/** Solves `(J·Jᵀ + damping·I)·solution = error` for the columns of the variables before `end`. */
export function solveDamped(end: usize, damping: f64): void {
  let a0 = f64x2(damping, 0)
  let a1 = f64x2(0, damping)
  let b0 = splat(0)
  let b1 = b0
  let b2 = a0
  let b3 = a1
  let c0 = b0
  let c1 = b0
  let c2 = b0
  let c3 = b0
  let c4 = a0
  let c5 = a1
  for (let column: usize = VARIABLES; column < end; column += VARIABLE_BYTES) {
    const a = v128.load(column)
    const b = v128.load(column, 16)
    const c = v128.load(column, 32)
    let entry = v128.load64_splat(column)
    a0 = add(a0, mul(a, entry))
    b0 = add(b0, mul(b, entry))
    c0 = add(c0, mul(c, entry))
    entry = v128.load64_splat(column, 8)
    a1 = add(a1, mul(a, entry))
    b1 = add(b1, mul(b, entry))
    c1 = add(c1, mul(c, entry))
    entry = v128.load64_splat(column, 16)
    b2 = add(b2, mul(b, entry))
    c2 = add(c2, mul(c, entry))
    entry = v128.load64_splat(column, 24)
    b3 = add(b3, mul(b, entry))
    c3 = add(c3, mul(c, entry))
    c4 = add(c4, mul(c, v128.load64_splat(column, 32)))
    c5 = add(c5, mul(c, v128.load64_splat(column, 40)))
  }

  // Each row in turn is divided by its pivot, which gives the `u`s, and is taken off the rows below it.
  const d0 = invertPivot(low(a0), damping)
  const ua0 = mul(a0, d0)
  const ub0 = mul(b0, d0)
  const uc0 = mul(c0, d0)
  b1 = sub(b1, mul(ub0, splat(high(a0))))
  c1 = sub(c1, mul(uc0, splat(high(a0))))
  const d1 = invertPivot(high(a1) - high(ua0) * high(a0), damping)
  const ub1 = mul(b1, d1)
  const uc1 = mul(c1, d1)
  b2 = sub(sub(b2, mul(ub0, splat(low(b0)))), mul(ub1, splat(low(b1))))
  c2 = sub(sub(c2, mul(uc0, splat(low(b0)))), mul(uc1, splat(low(b1))))
  b3 = sub(sub(b3, mul(ub0, splat(high(b0)))), mul(ub1, splat(high(b1))))
  c3 = sub(sub(c3, mul(uc0, splat(high(b0)))), mul(uc1, splat(high(b1))))
  c4 = sub(sub(c4, mul(uc0, splat(low(c0)))), mul(uc1, splat(low(c1))))
  c5 = sub(sub(c5, mul(uc0, splat(high(c0)))), mul(uc1, splat(high(c1))))
  const d2 = invertPivot(low(b2), damping)
  const ub2 = mul(b2, d2)
  const uc2 = mul(c2, d2)
  c3 = sub(c3, mul(uc2, splat(high(b2))))
  const d3 = invertPivot(high(b3) - high(ub2) * high(b2), damping)
  const uc3 = mul(c3, d3)
  c4 = sub(sub(c4, mul(uc2, splat(low(c2)))), mul(uc3, splat(low(c3))))
  c5 = sub(sub(c5, mul(uc2, splat(high(c2)))), mul(uc3, splat(high(c3))))
  const d4 = invertPivot(low(c4), damping)
  const u45 = high(c4) * low(d4)
  const d5 = invertPivot(high(c5) - u45 * high(c4), damping)

  const y0 = load<f64>(CURRENT_ERROR)
  const y1 = load<f64>(CURRENT_ERROR, 8) - high(ua0) * y0
  const yb = sub(sub(v128.load(CURRENT_ERROR, 16), mul(ub0, splat(y0))), mul(ub1, splat(y1)))
  const y3 = high(yb) - high(ub2) * low(yb)
  let yc = sub(sub(v128.load(CURRENT_ERROR, 32), mul(uc0, splat(y0))), mul(uc1, splat(y1)))
  yc = sub(sub(yc, mul(uc2, splat(low(yb)))), mul(uc3, splat(y3)))
  const x5 = (high(yc) - u45 * low(yc)) * low(d5)
  const x4 = low(yc) * low(d4) - u45 * x5
  const x3 = y3 * low(d3) - high(uc3) * x5 - low(uc3) * x4
  const x2 = low(yb) * low(d2) - high(uc2) * x5 - low(uc2) * x4 - high(ub2) * x3
  const x1 = y1 * low(d1) - high(uc1) * x5 - low(uc1) * x4 - high(ub1) * x3 - low(ub1) * x2
  const x0 = y0 * low(d0) - high(uc0) * x5 - low(uc0) * x4 - high(ub0) * x3 - low(ub0) * x2 - high(ua0) * x1
  v128.store(SOLUTION, f64x2(x0, x1))
  v128.store(SOLUTION, f64x2(x2, x3), 16)
  v128.store(SOLUTION, f64x2(x4, x5), 32)
}
