import type { QuaternionColumns, VectorColumns } from './columns.js'

export function loadVector(out: Float64Array, columns: VectorColumns, slot: number): Float64Array {
  out[0] = columns.x[slot]
  out[1] = columns.y[slot]
  out[2] = columns.z[slot]
  return out
}

export function storeVector(columns: VectorColumns, slot: number, v: Float64Array): void {
  columns.x[slot] = v[0]
  columns.y[slot] = v[1]
  columns.z[slot] = v[2]
}

export function loadQuat(out: Float64Array, columns: QuaternionColumns, slot: number): Float64Array {
  out[0] = columns.x[slot]
  out[1] = columns.y[slot]
  out[2] = columns.z[slot]
  out[3] = columns.w[slot]
  return out
}

/** Stores `q` scaled to length 1, so that rounding cannot build up from frame to frame. */
export function storeQuat(columns: QuaternionColumns, slot: number, q: Float64Array): void {
  const unit = 1 / Math.sqrt(q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3])
  columns.x[slot] = q[0] * unit
  columns.y[slot] = q[1] * unit
  columns.z[slot] = q[2] * unit
  columns.w[slot] = q[3] * unit
}
