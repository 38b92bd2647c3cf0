/** The options and the state of an IK target that lie outside `IkTarget`, whose columns are fixed by snapshots. */
import type { EntityId } from 'bitecs'
import { checkChoice, reject } from '#core/checks.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { attachTracked } from '../../../bitecs/track.js'
import { defineComponent } from '../../../scene/poses/drivers.js'
import { defineFeature } from '../../../scene/state/feature.js'
import type { Scene } from '../../../scene/state/scene.js'
import { createColumns } from '../../../storage/columns.js'
import { createSlotSet } from '../../../storage/slot-set.js'
import { IK_TRACKING_COLUMNS, type IkTrackingColumns } from './columns.js'

interface TrackingOptions {
  speedLimits?: boolean
  recover?: boolean
  posture?: ReadonlyNumbers
  jointWeights?: ReadonlyNumbers
}

const AXES = ['X', 'Y', 'Z'] as const

function checkJointWeights(name: string, weights: ReadonlyNumbers): void {
  if (!Array.from(weights).every((weight) => weight > 0)) reject(name, 'above 0 for every joint', weights)
}

export function checkTrackingOptions(options: TrackingOptions, jointCount: number): void {
  for (const name of ['speedLimits', 'recover'] as const)
    checkChoice(name, options[name] ?? false, [false, true])
  for (const name of ['posture', 'jointWeights'] as const) {
    const list = options[name]
    if (list !== undefined && !(list?.length === jointCount && Array.from(list).every(Number.isFinite)))
      reject(name, `${jointCount} finite numbers, one for each joint of the chain`, list)
  }
  checkJointWeights('jointWeights', options.jointWeights ?? [])
}

function resetTracking(IkTracking: IkTrackingColumns, slot: number): void {
  for (const column of Object.values(IkTracking)) column[slot] = Array.isArray(column) ? [] : 0
  IkTracking.positionWeightX[slot] = IkTracking.positionWeightY[slot] = IkTracking.positionWeightZ[slot] = 1
  IkTracking.rotationWeightX[slot] = IkTracking.rotationWeightY[slot] = IkTracking.rotationWeightZ[slot] = 1
  IkTracking.gapRotationW[slot] = 1
}

/** An IK target without the component, as from an old snapshot, runs on its default values. */
export const ikTrackingFeature = /* @__PURE__ */ defineFeature((scene) => {
  const { IkTracking } = createColumns(scene.storage, IK_TRACKING_COLUMNS)
  const reset = (slot: number): void => resetTracking(IkTracking, slot)
  const tracked = defineComponent(scene, {
    name: 'IkTracking',
    component: IkTracking,
    needsTransform: true,
    members: createSlotSet(scene.storage.slots),
    reset,
    check(values) {
      checkJointWeights('IkTracking.jointWeights', values.jointWeights as unknown as number[])
      for (const name of AXES.flatMap((axis) => [`positionWeight${axis}`, `rotationWeight${axis}`]))
        if (values[name] < 0) reject(`IkTracking.${name}`, '0 or more', values[name])
    },
    leave: reset,
  })
  return { IkTracking, tracked }
})

/**
 * Gives `tip` the component, from checked options and the six weights of its goal. An arm that is already tracking
 * keeps its velocities and its aim, so that its limits hold through the change.
 */
export function startTracking(
  scene: Scene,
  tip: EntityId,
  options: TrackingOptions,
  weights: Float64Array,
): void {
  const { IkTracking, tracked } = ikTrackingFeature(scene)
  const slot = tip & scene.columns.idMask
  IkTracking.speedLimits[slot] = options.speedLimits ? 1 : 0
  IkTracking.recover[slot] = options.recover ? 1 : 0
  IkTracking.posture[slot] = Array.from(options.posture ?? [])
  IkTracking.jointWeights[slot] = Array.from(options.jointWeights ?? [])
  // A turn that was free and now counts is a move of the target.
  if (AXES.some((axis, i) => IkTracking[`rotationWeight${axis}`][slot] === 0 && weights[3 + i] > 0)) {
    for (const axis of AXES) IkTracking[`gapRotation${axis}`][slot] = 0
    IkTracking.gapRotationW[slot] = 1
  }
  for (const [part, name] of (['positionWeight', 'rotationWeight'] as const).entries()) {
    const own = weights.slice(3 * part, 3 * part + 3)
    const heaviest = Math.max(...own)
    for (const [i, axis] of AXES.entries())
      IkTracking[`${name}${axis}`][slot] = heaviest > 0 ? own[i] / heaviest : 1
  }
  attachTracked(scene, tip, tracked)
}
