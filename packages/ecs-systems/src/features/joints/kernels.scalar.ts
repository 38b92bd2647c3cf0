import { applyMotion, createMotion } from '../../scene/poses/line-motion.js'
import { storeQuat, storeVector } from '../../storage/access.js'
import { has, include, nextMember } from '../../storage/slot-set.js'
import type { JointKernelColumns } from './columns.js'
import { loadLine, loadRest } from './line.js'

const motion = /* @__PURE__ */ createMotion()
const position = new Float64Array(3)
const rotation = new Float64Array(4)

export function advanceJoints(
  { Joint, joints, active, statics, mimics }: JointKernelColumns,
  dt: number,
): void {
  const { value, velocity, min, max, source } = Joint
  for (let slot = nextMember(joints, 0); slot; slot = nextMember(joints, slot)) {
    if (!has(active, slot)) continue
    const step = has(statics, slot) ? 0 : velocity[slot] * dt
    if (source[slot] !== 0) include(mimics, slot)
    else value[slot] = Math.min(Math.max(value[slot] + step, min[slot]), max[slot])
  }
}

export function poseJoints({ Joint, Position, Rotation, joints, active }: JointKernelColumns): void {
  for (let slot = nextMember(joints, 0); slot; slot = nextMember(joints, slot)) {
    if (!has(active, slot)) continue
    loadLine(motion, Joint, slot).turn[3] = Joint.value[slot]
    loadRest(position, rotation, Joint, slot)
    applyMotion(position, rotation, motion)
    storeVector(Position, slot, position)
    storeQuat(Rotation, slot, rotation)
  }
}
