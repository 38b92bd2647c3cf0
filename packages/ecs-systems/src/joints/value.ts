import type { Columns } from '../storage/columns.js'
import { has } from '../storage/slot-set.js'

/** The slot of the joint that `slot` mimics, or 0. */
export function sourceOf({ Joint, joints, idMask }: Columns, slot: number): number {
  const source = Joint.source[slot] & idMask
  return has(joints, source) ? source : 0
}

/** Writes to `out[index]` the value that a joint has once limits and mimics apply. */
export function loadValue(out: Float64Array, index: number, columns: Columns, slot: number): void {
  const { value, min, max, multiplier, offset } = columns.Joint
  let factor = 1
  let shift = 0
  let joint = slot
  // The bound ends a cycle that was written straight into the column.
  for (let steps = columns.extent[0]; steps > 0 && sourceOf(columns, joint) !== 0; steps--) {
    shift += factor * offset[joint]
    factor *= multiplier[joint]
    joint = sourceOf(columns, joint)
  }
  out[index] = factor * Math.min(Math.max(value[joint], min[joint]), max[joint]) + shift
}
