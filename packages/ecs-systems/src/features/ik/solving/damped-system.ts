/** The linear algebra of one step. It is written out on locals, as loops over arrays are much slower. */

/**
 * Solves `(J·Jᵀ + damping[0]·I)·out = error` for a Jacobian of six rows, by factoring it as `L·D·Lᵀ`.
 * Rounding may take a pivot below the damping, which in truth it never is.
 */
export function solveDamped(
  out: Float64Array,
  jacobian: Float64Array,
  error: Float64Array,
  damping: Float64Array,
): void {
  const least = damping[0]
  let a00 = least
  let a10 = 0
  let a11 = least
  let a20 = 0
  let a21 = 0
  let a22 = least
  let a30 = 0
  let a31 = 0
  let a32 = 0
  let a33 = least
  let a40 = 0
  let a41 = 0
  let a42 = 0
  let a43 = 0
  let a44 = least
  let a50 = 0
  let a51 = 0
  let a52 = 0
  let a53 = 0
  let a54 = 0
  let a55 = least
  for (let v = 0; v < jacobian.length; v += 6) {
    const j0 = jacobian[v]
    const j1 = jacobian[v + 1]
    const j2 = jacobian[v + 2]
    const j3 = jacobian[v + 3]
    const j4 = jacobian[v + 4]
    const j5 = jacobian[v + 5]
    a00 += j0 * j0
    a10 += j1 * j0
    a11 += j1 * j1
    a20 += j2 * j0
    a21 += j2 * j1
    a22 += j2 * j2
    a30 += j3 * j0
    a31 += j3 * j1
    a32 += j3 * j2
    a33 += j3 * j3
    a40 += j4 * j0
    a41 += j4 * j1
    a42 += j4 * j2
    a43 += j4 * j3
    a44 += j4 * j4
    a50 += j5 * j0
    a51 += j5 * j1
    a52 += j5 * j2
    a53 += j5 * j3
    a54 += j5 * j4
    a55 += j5 * j5
  }

  // Column by column: `a` becomes `L·D`, and `d` is the inverse of `D`.
  const d0 = 1 / a00
  const l10 = a10 * d0
  const d1 = 1 / Math.max(a11 - a10 * l10, least)
  a21 -= a20 * l10
  a31 -= a30 * l10
  a41 -= a40 * l10
  a51 -= a50 * l10
  const l20 = a20 * d0
  const l21 = a21 * d1
  const d2 = 1 / Math.max(a22 - (a20 * l20 + a21 * l21), least)
  a32 -= a30 * l20 + a31 * l21
  a42 -= a40 * l20 + a41 * l21
  a52 -= a50 * l20 + a51 * l21
  const l30 = a30 * d0
  const l31 = a31 * d1
  const l32 = a32 * d2
  const d3 = 1 / Math.max(a33 - (a30 * l30 + a31 * l31 + a32 * l32), least)
  a43 -= a40 * l30 + a41 * l31 + a42 * l32
  a53 -= a50 * l30 + a51 * l31 + a52 * l32
  const l40 = a40 * d0
  const l41 = a41 * d1
  const l42 = a42 * d2
  const l43 = a43 * d3
  const d4 = 1 / Math.max(a44 - (a40 * l40 + a41 * l41 + a42 * l42 + a43 * l43), least)
  a54 -= a50 * l40 + a51 * l41 + a52 * l42 + a53 * l43
  const l50 = a50 * d0
  const l51 = a51 * d1
  const l52 = a52 * d2
  const l53 = a53 * d3
  const l54 = a54 * d4
  const d5 = 1 / Math.max(a55 - (a50 * l50 + a51 * l51 + a52 * l52 + a53 * l53 + a54 * l54), least)

  const y0 = error[0]
  const y1 = error[1] - l10 * y0
  const y2 = error[2] - l20 * y0 - l21 * y1
  const y3 = error[3] - l30 * y0 - l31 * y1 - l32 * y2
  const y4 = error[4] - l40 * y0 - l41 * y1 - l42 * y2 - l43 * y3
  const y5 = error[5] - l50 * y0 - l51 * y1 - l52 * y2 - l53 * y3 - l54 * y4
  out[5] = y5 * d5
  out[4] = y4 * d4 - l54 * out[5]
  out[3] = y3 * d3 - l53 * out[5] - l43 * out[4]
  out[2] = y2 * d2 - l52 * out[5] - l42 * out[4] - l32 * out[3]
  out[1] = y1 * d1 - l51 * out[5] - l41 * out[4] - l31 * out[3] - l21 * out[2]
  out[0] = y0 * d0 - l50 * out[5] - l40 * out[4] - l30 * out[3] - l20 * out[2] - l10 * out[1]
}
