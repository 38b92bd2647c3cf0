import { exp, multiply } from '#core/math/quaternion.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import { has, include, nextMember } from '../../storage/slot-set.js'
import type { SlerpKernelColumns } from './columns.js'

const EASE_IN = 1
const EASE_OUT = 2
const EASE_IN_OUT = 3
const SMOOTHSTEP = 4

const target = new Float64Array(4)
const back = new Float64Array(4)
const share = new Float64Array(1)

/** Poses a tween with the share `left[0]` of its turn still to go. Turning back from the target lands on it exactly. */
export function poseSlerp({ Slerp, Rotation }: SlerpKernelColumns, slot: number, left: Float64Array): void {
  back[0] = -left[0] * Slerp.turnX[slot]
  back[1] = -left[0] * Slerp.turnY[slot]
  back[2] = -left[0] * Slerp.turnZ[slot]
  storeQuat(Rotation, slot, multiply(target, loadQuat(target, Slerp, slot), exp(back, back)))
}

export function slerp(columns: SlerpKernelColumns, dt: number): void {
  const { Slerp, slerps, active, statics, endedSlerps } = columns
  // Rounding in the duration or in the sum of steps must not cost the tween an extra frame.
  const nearlyOne = Slerp.duration instanceof Float64Array ? 1 - 1e-12 : 1 - 2e-7
  for (let slot = nextMember(slerps, 0); slot; slot = nextMember(slerps, slot)) {
    const duration = Slerp.duration[slot]
    if (!(Slerp.elapsed[slot] < duration) || !has(active, slot) || has(statics, slot)) continue
    Slerp.elapsed[slot] += dt
    if (Slerp.elapsed[slot] >= duration * nearlyOne) {
      Slerp.elapsed[slot] = duration
      include(endedSlerps, slot)
    }
    const t = Math.max(Slerp.elapsed[slot] / duration, 0)
    const u = 1 - t
    const easing = Slerp.easing[slot]
    if (easing === EASE_IN) share[0] = 1 - t * t * t
    else if (easing === EASE_OUT) share[0] = u * u * u
    else if (easing === EASE_IN_OUT) share[0] = t < 0.5 ? 1 - 4 * t * t * t : 4 * u * u * u
    else if (easing === SMOOTHSTEP) share[0] = u * u * (3 - 2 * u)
    else share[0] = u
    poseSlerp(columns, slot, share)
  }
}
