import { difference, multiply, normalizeQuat } from '#core/math/quaternion.js'
import { limit } from '#core/math/swing-twist.js'
import { normalize } from '#core/math/vector.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import { has } from '../../storage/slot-set.js'
import type { SwingTwistColumns, SwingTwistKernelColumns } from './columns.js'

const limits = new Float64Array(6)
const rest = new Float64Array(4)
const quat = new Float64Array(4)

/** Writes the limits of `slot` as `limit` takes them, and its rest rotation. False if a direct write has spoilt them. */
export function loadLimits(
  outLimits: Float64Array,
  outRest: Float64Array,
  columns: SwingTwistColumns,
  slot: number,
): boolean {
  outLimits[0] = columns.axisX[slot]
  outLimits[1] = columns.axisY[slot]
  outLimits[2] = columns.axisZ[slot]
  outLimits[3] = columns.maxSwing[slot]
  outLimits[4] = columns.minTwist[slot]
  outLimits[5] = columns.maxTwist[slot]
  outRest[0] = columns.restRotationX[slot]
  outRest[1] = columns.restRotationY[slot]
  outRest[2] = columns.restRotationZ[slot]
  outRest[3] = columns.restRotationW[slot]
  return normalize(outLimits) && normalizeQuat(outRest)
}

export function limitRotations(columns: SwingTwistKernelColumns, from: number, to: number): void {
  const { SwingTwistLimit, limitQueue, steered, Rotation, active } = columns
  for (let entry = from; entry < to; entry++) {
    const slot = limitQueue[entry]
    if (steered[slot]) steered[slot] = 0
    else if (
      has(active, slot) &&
      loadLimits(limits, rest, SwingTwistLimit, slot) &&
      normalizeQuat(loadQuat(quat, Rotation, slot)) &&
      limit(difference(quat, rest, quat), limits)
    )
      storeQuat(Rotation, slot, multiply(quat, rest, quat))
  }
}
