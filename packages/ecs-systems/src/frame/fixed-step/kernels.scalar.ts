import { slide } from '#core/math/arc.js'
import { normalizeQuat } from '#core/math/quaternion.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import { has, nextMember } from '../../storage/slot-set.js'
import type { BlendKernelColumns } from './columns.js'

const before = new Float64Array(4)
const now = new Float64Array(4)

export function blendVectors(columns: BlendKernelColumns, part: 'Position' | 'Scale'): void {
  const { transforms, alpha } = columns
  const out = columns.drawn[part]
  const from = columns.past[part]
  const to = columns[part]
  const back = 1 - alpha[0]
  for (let slot = nextMember(transforms, 0); slot; slot = nextMember(transforms, slot)) {
    out.x[slot] = to.x[slot] + back * (from.x[slot] - to.x[slot])
    out.y[slot] = to.y[slot] + back * (from.y[slot] - to.y[slot])
    out.z[slot] = to.z[slot] + back * (from.z[slot] - to.z[slot])
  }
}

export function vectorsDiffer(columns: BlendKernelColumns, part: 'Position' | 'Scale'): boolean {
  const { transforms } = columns
  const from = columns.past[part]
  const to = columns[part]
  for (let slot = nextMember(transforms, 0); slot; slot = nextMember(transforms, slot)) {
    if (from.x[slot] !== to.x[slot] || from.y[slot] !== to.y[slot] || from.z[slot] !== to.z[slot]) return true
  }
  return false
}

export function blendRotations({ drawn, past, alpha, transforms, Rotation }: BlendKernelColumns): void {
  for (let slot = nextMember(transforms, 0); slot; slot = nextMember(transforms, slot)) {
    if (has(drawn.joints, slot)) continue
    normalizeQuat(loadQuat(before, past.Rotation, slot))
    normalizeQuat(loadQuat(now, Rotation, slot))
    storeQuat(drawn.Rotation, slot, slide(before, now, alpha))
  }
}

export function blendJointValues({ drawn, past, alpha, joints, Joint }: BlendKernelColumns): void {
  for (let slot = nextMember(joints, 0); slot; slot = nextMember(joints, slot))
    drawn.value[slot] = Joint.value[slot] + (1 - alpha[0]) * (past.value[slot] - Joint.value[slot])
}
