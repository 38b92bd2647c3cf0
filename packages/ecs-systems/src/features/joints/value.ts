import { has } from '../../storage/slot-set.js'
import type { JointKernelColumns } from './columns.js'

/** The slot of the joint that `slot` mimics, or 0. */
export function sourceOf({ Joint, joints, idMask }: JointKernelColumns, slot: number): number {
  const source = Joint.source[slot] & idMask
  return has(joints, source) ? source : 0
}

/**
 * Returns the independent joint that `slot` follows, and writes the multiplier and the offset from its
 * value. In a cycle that was written into the column, and that no update has undone yet, that is `slot`.
 */
export function loadGear(out: Float64Array, columns: JointKernelColumns, slot: number): number {
  const { multiplier, offset } = columns.Joint
  out[0] = 1
  out[1] = 0
  let joint = slot
  for (let steps = columns.extent[0]; sourceOf(columns, joint) !== 0; steps--) {
    if (steps === 0) {
      out[0] = 1
      out[1] = 0
      return slot
    }
    out[1] += out[0] * offset[joint]
    out[0] *= multiplier[joint]
    joint = sourceOf(columns, joint)
  }
  return joint
}

const gear = new Float64Array(2)

/** The independent joint that moves `slot`, or 0 if it has no joint. */
export function independentJoint(columns: JointKernelColumns, slot: number): number {
  return has(columns.joints, slot) ? loadGear(gear, columns, slot) : 0
}

/** Writes to `out[index]` the value that a joint has once limits and mimics apply. */
export function loadValue(out: Float64Array, index: number, columns: JointKernelColumns, slot: number): void {
  const { value, min, max } = columns.Joint
  const joint = loadGear(gear, columns, slot)
  out[index] = sourceOf(columns, joint)
    ? value[joint]
    : gear[0] * Math.min(Math.max(value[joint], min[joint]), max[joint]) + gear[1]
}
