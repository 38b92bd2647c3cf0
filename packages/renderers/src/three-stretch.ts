import type { Matrix4 } from 'three'

/** Puts the most that a matrix can stretch a length in `out[0]`. Under shear that is more than its longest column. */
export function writeStretch(out: Float64Array, { elements: e }: Matrix4): void {
  const xx = e[0] * e[0] + e[1] * e[1] + e[2] * e[2]
  const yy = e[4] * e[4] + e[5] * e[5] + e[6] * e[6]
  const zz = e[8] * e[8] + e[9] * e[9] + e[10] * e[10]
  const xy = Math.abs(e[0] * e[4] + e[1] * e[5] + e[2] * e[6])
  const xz = Math.abs(e[0] * e[8] + e[1] * e[9] + e[2] * e[10])
  const yz = Math.abs(e[4] * e[8] + e[5] * e[9] + e[6] * e[10])
  // Gershgorin's bound on the eigenvalues of the columns' dot products.
  out[0] = Math.sqrt(Math.max(xx, yy, zz) + xy + xz + yz - Math.min(xy, xz, yz))
}
