import { exp, multiply } from '#core/math/quaternion.js'
import { loadQuat, storeQuat } from '../../storage/access.js'
import { has, include, nextMember } from '../../storage/slot-set.js'
import { ONE_WAY, SLACK, WAY_BACK, WAY_OUT } from './codes.js'
import type { ClockColumns, RotationKernelColumns, VectorKernelColumns } from './columns.js'
import { ease } from './easings.js'

/** Poses a tween at `share[0]` of its way. */
export type Poser = (slot: number, share: Float64Array) => void

const target = new Float64Array(4)
const back = new Float64Array(4)
const progress = new Float64Array(1)

/** Going from the nearer end is exact at both, and where they are equal. */
export function createVectorPoser({ Tween, output }: VectorKernelColumns): Poser {
  const { x, y, z, fromX, fromY, fromZ } = Tween
  return (slot, share) => {
    const nearStart = share[0] < 0.5
    const offset = nearStart ? share[0] : share[0] - 1
    output.x[slot] = (nearStart ? fromX : x)[slot] + (x[slot] - fromX[slot]) * offset
    output.y[slot] = (nearStart ? fromY : y)[slot] + (y[slot] - fromY[slot]) * offset
    output.z[slot] = (nearStart ? fromZ : z)[slot] + (z[slot] - fromZ[slot]) * offset
  }
}

export function createRotationPoser({ Tween, Rotation }: RotationKernelColumns): Poser {
  return (slot, share) => {
    back[0] = (share[0] - 1) * Tween.turnX[slot]
    back[1] = (share[0] - 1) * Tween.turnY[slot]
    back[2] = (share[0] - 1) * Tween.turnZ[slot]
    storeQuat(Rotation, slot, multiply(target, loadQuat(target, Tween, slot), exp(back, back)))
  }
}

/** Takes the runs that are over off a clock. */
function finishRuns({ Tween, ended, restarted }: ClockColumns, slot: number): void {
  const duration = Tween.duration[slot]
  const repeat = Tween.repeat[slot]
  const due = Math.max(Math.floor(Tween.elapsed[slot] / duration + SLACK), 1)
  const goesOn = duration > 0 && due <= (repeat < 0 ? Infinity : repeat)
  const runs = goesOn ? due : Math.max(repeat, 0)
  Tween.elapsed[slot] = Math.max(Tween.elapsed[slot] - runs * duration, 0)
  if (repeat > 0) Tween.repeat[slot] -= runs
  if (Tween.yoyo[slot] !== ONE_WAY) {
    if (runs % 2 === 1) Tween.yoyo[slot] = WAY_OUT + WAY_BACK - Tween.yoyo[slot]
  } else if (runs > 0) include(restarted, slot)
  if (!goesOn) include(ended, slot)
}

/** Writes to `share[0]` what the easing of a tween is to be applied to. */
export function loadTimeShare(share: Float64Array, { Tween, ended }: ClockColumns, slot: number): void {
  if (has(ended, slot)) share[0] = 1
  else share[0] = Math.min(Math.max(Tween.elapsed[slot] / Tween.duration[slot], 0), 1)
  if (Tween.yoyo[slot] === WAY_BACK) share[0] = 1 - share[0]
}

export function advance(columns: ClockColumns, pose: Poser, dt: number, onlyChained: boolean): void {
  const { Tween, active, statics } = columns
  const set = onlyChained ? columns.chained : columns.tweens
  for (let slot = nextMember(set, 0); slot; slot = nextMember(set, slot)) {
    if (!has(active, slot) || has(statics, slot)) continue
    Tween.elapsed[slot] += dt
    if (!(Tween.elapsed[slot] < Tween.duration[slot] * (1 - SLACK))) finishRuns(columns, slot)
    loadTimeShare(progress, columns, slot)
    ease(progress, Tween.easing[slot])
    pose(slot, progress)
  }
}
