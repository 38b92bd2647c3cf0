import { slide } from '#core/math/arc.js'
import { normalizeQuat } from '#core/math/quaternion.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import type { VectorColumns } from '../../storage/columns.js'
import { has, nextMember } from '../../storage/slot-set.js'
import type { BlendKernelColumns } from './columns.js'

const before = new Float64Array(4)
const now = new Float64Array(4)

function lerp(
  out: VectorColumns,
  from: VectorColumns,
  to: VectorColumns,
  slot: number,
  alpha: Float64Array,
): void {
  const back = 1 - alpha[0]
  out.x[slot] = to.x[slot] + back * (from.x[slot] - to.x[slot])
  out.y[slot] = to.y[slot] + back * (from.y[slot] - to.y[slot])
  out.z[slot] = to.z[slot] + back * (from.z[slot] - to.z[slot])
}

export function blend(columns: BlendKernelColumns): void {
  const { drawn, past, alpha, transforms, joints, Joint, Position, Rotation, Scale } = columns
  for (let slot = nextMember(transforms, 0); slot; slot = nextMember(transforms, slot)) {
    lerp(drawn.Position, past.Position, Position, slot, alpha)
    lerp(drawn.Scale, past.Scale, Scale, slot, alpha)
    if (has(joints, slot))
      drawn.value[slot] = Joint.value[slot] + (1 - alpha[0]) * (past.value[slot] - Joint.value[slot])
    if (has(drawn.joints, slot)) continue
    normalizeQuat(loadQuat(before, past.Rotation, slot))
    normalizeQuat(loadQuat(now, Rotation, slot))
    storeQuat(drawn.Rotation, slot, slide(before, now, alpha))
  }
}
