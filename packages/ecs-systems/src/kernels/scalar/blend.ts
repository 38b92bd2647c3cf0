import { slide } from '#core/math/arc.js'
import { normalizeQuat } from '#core/math/quaternion.js'
import type { VectorColumns } from '../../components.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import type { Columns } from '../../storage/columns.js'
import { after, has } from '../../storage/slot-set.js'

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

/** Writes the local poses and joint values that lie the share `alpha[0]` of the way from `past` to `scene`. */
export function blend(drawn: Columns, past: Columns, scene: Columns, alpha: Float64Array): void {
  const { transforms, joints, Joint } = scene
  for (let slot = after(transforms, 0); slot; slot = after(transforms, slot)) {
    lerp(drawn.Position, past.Position, scene.Position, slot, alpha)
    lerp(drawn.Scale, past.Scale, scene.Scale, slot, alpha)
    if (has(joints, slot))
      drawn.Joint.value[slot] =
        Joint.value[slot] + (1 - alpha[0]) * (past.Joint.value[slot] - Joint.value[slot])
    if (has(drawn.joints, slot)) continue
    normalizeQuat(loadQuat(before, past.Rotation, slot))
    normalizeQuat(loadQuat(now, scene.Rotation, slot))
    storeQuat(drawn.Rotation, slot, slide(before, now, alpha))
  }
}
