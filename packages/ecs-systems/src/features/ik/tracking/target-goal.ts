import { loadWorldOrientation, loadWorldPosition } from '../../../scene/poses/climb.js'
import { createOrientation } from '../../../scene/poses/world-frame.js'
import { defineFeature } from '../../../scene/state/feature.js'
import type { Scene } from '../../../scene/state/scene.js'
import { findSlot } from '../../../scene/state/slots.js'
import { createColumns } from '../../../storage/columns.js'
import type { Goal } from '../arms/goal.js'
import { IK_TARGET_COLUMNS } from './columns.js'
import { ikTrackingFeature } from './tracking.js'

export const ikTargetColumns = /* @__PURE__ */ defineFeature(({ storage }) =>
  createColumns(storage, IK_TARGET_COLUMNS),
)

const orientation = /* @__PURE__ */ createOrientation()

/** Writes the pose, the weights and the tolerance that the IK target of `tip` asks for. False if its target is gone. */
export function loadTargetGoal(out: Goal, scene: Scene, tip: number): boolean {
  const { IkTarget } = ikTargetColumns(scene)
  const { IkTracking } = ikTrackingFeature(scene)
  const target = findSlot(scene, IkTarget.target[tip])
  if (target === 0) return false
  const { weights } = out
  weights[0] = IkTarget.positionWeight[tip] * IkTracking.positionWeightX[tip]
  weights[1] = IkTarget.positionWeight[tip] * IkTracking.positionWeightY[tip]
  weights[2] = IkTarget.positionWeight[tip] * IkTracking.positionWeightZ[tip]
  weights[3] = IkTarget.rotationWeight[tip] * IkTracking.rotationWeightX[tip]
  weights[4] = IkTarget.rotationWeight[tip] * IkTracking.rotationWeightY[tip]
  weights[5] = IkTarget.rotationWeight[tip] * IkTracking.rotationWeightZ[tip]
  const heaviest = Math.max(weights[0], weights[1], weights[2], weights[3], weights[4], weights[5])
  for (let i = 0; i < 6; i++) weights[i] /= heaviest
  out.tolerance[0] = IkTarget.tolerance[tip]
  loadWorldPosition(out.position, scene, target)
  loadWorldOrientation(orientation, scene, target)
  for (let i = 0; i < 4; i++) out.rotation[i] = orientation[i]
  return true
}
