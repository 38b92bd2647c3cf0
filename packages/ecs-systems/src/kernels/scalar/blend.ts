import { slide } from '#core/math/arc.js'
import { normalizeQuat } from '#core/math/quaternion.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import type { Columns } from '../../storage/columns.js'
import { after, has } from '../../storage/slot-set.js'

const past = new Float64Array(4)
const now = new Float64Array(4)

export function blend({ Position, Rotation, Scale, Joint, previous, active, joints }: Columns): void {
  const back = 1 - previous.alpha[0]
  for (let slot = after(active, 0); slot; slot = after(active, slot)) {
    Position.x[slot] += back * (previous.x[slot] - Position.x[slot])
    Position.y[slot] += back * (previous.y[slot] - Position.y[slot])
    Position.z[slot] += back * (previous.z[slot] - Position.z[slot])
    Scale.x[slot] += back * (previous.scaleX[slot] - Scale.x[slot])
    Scale.y[slot] += back * (previous.scaleY[slot] - Scale.y[slot])
    Scale.z[slot] += back * (previous.scaleZ[slot] - Scale.z[slot])
    if (has(joints, slot)) {
      Joint.value[slot] += back * (previous.value[slot] - Joint.value[slot])
      continue
    }
    past[0] = previous.rotationX[slot]
    past[1] = previous.rotationY[slot]
    past[2] = previous.rotationZ[slot]
    past[3] = previous.rotationW[slot]
    normalizeQuat(past)
    normalizeQuat(loadQuat(now, Rotation, slot))
    storeQuat(Rotation, slot, slide(past, now, previous.alpha))
  }
}
