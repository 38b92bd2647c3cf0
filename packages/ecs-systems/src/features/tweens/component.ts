import { readRotation } from '#core/arguments.js'
import { checkChoice, checkNotNegative, reject } from '#core/checks.js'
import { multiply } from '#core/math/quaternion.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import type { Traits } from '../../scene/state/driver.js'
import { ADJUSTS, SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { CARRIED, ROTATION } from '../../scene/state/pose.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import { createColumns } from '../../storage/columns.js'
import { clear, exclude, has } from '../../storage/slot-set.js'
import type { SlerpKernelColumns } from './columns.js'
import { SLERP_COLUMNS } from './columns.js'
import { createSlerpKernels } from './kernels.js'

export const SLERP: Traits = {
  name: 'Slerp',
  parts: ROTATION,
  effect: SETS,
  allows: ADJUSTS,
  transient: true,
}

const goal = new Float64Array(4)

export function isRunning({ Slerp, slerps }: SlerpKernelColumns, slot: number): boolean {
  return has(slerps, slot) && Slerp.elapsed[slot] < Slerp.duration[slot]
}

export const slerpFeature = /* @__PURE__ */ defineFeature((scene) => {
  const columns: SlerpKernelColumns = { ...scene.columns, ...createColumns(scene.storage, SLERP_COLUMNS) }
  const { Slerp, slerps, endedSlerps } = columns
  const kernels = createSlerpKernels(scene.storage, columns)
  /** The easing functions of the tweens that have one. */
  const curves = new Map<number, (t: number) => number>()
  // `callbacks.ts` takes over once a world has an easing function or a listener.
  scene.systems.slerps = (_scene, dt) => {
    kernels.slerp(dt)
    clear(endedSlerps)
  }
  const tracked = defineComponent(scene, {
    name: 'Slerp',
    component: Slerp,
    members: slerps,
    driver: {
      traits: SLERP,
      partsAt: (slot) => (isRunning(columns, slot) ? ROTATION : 0),
      follow(slot, _pose, parts) {
        if (parts & ROTATION && !(parts & CARRIED)) Slerp.elapsed[slot] = Slerp.duration[slot]
      },
      carry: (slot, _change, by) => storeQuat(Slerp, slot, multiply(goal, by, loadQuat(goal, Slerp, slot))),
    },
    reset(slot) {
      for (const column of Object.values(Slerp)) column[slot] = 0
      Slerp.w[slot] = 1
    },
    check(slerp, _slot, eid) {
      const turn = [slerp.turnX, slerp.turnY, slerp.turnZ]
      readRotation(goal, 'Slerp', [slerp.x, slerp.y, slerp.z, slerp.w])
      checkNotNegative('Slerp.duration', slerp.duration)
      checkChoice('Slerp.easing', slerp.easing, [0, 1, 2, 3, 4])
      if (Math.hypot(...turn) > Math.PI + 1e-5) reject('Slerp.turn', 'no longer than π', turn)
      if (slerp.elapsed < slerp.duration) claimParts(scene, eid, SLERP)
    },
    leave(slot) {
      exclude(endedSlerps, slot)
      curves.delete(slot)
    },
  })
  return { columns, kernels, tracked, curves }
})
