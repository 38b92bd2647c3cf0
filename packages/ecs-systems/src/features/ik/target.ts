import type { EntityId, World } from 'bitecs'
import { checkFinite } from '#core/checks.js'
import { attachTracked } from '../../bitecs/track.js'
import { defineComponent } from '../../scene/poses/drivers.js'
import { defineFeature } from '../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { sceneSlot } from '../../scene/state/slots.js'
import { createSlotSet, has } from '../../storage/slot-set.js'
import { jointColumns } from '../joints/component.js'
import { type Chain, createIkChain } from './chain.js'
import { createGoal, readOptions } from './goal.js'
import { addTargetConstraint, checkCanDrive } from './target-constraint.js'
import { ikTargetColumns } from './target-goal.js'
import { ikTrackingFeature } from './tracking.js'

export interface IkTargetOptions {
  /** The joints below this entity are moved. */
  base: EntityId
  target: EntityId
  positionWeight?: number
  /** 0 follows the target's position alone. */
  rotationWeight?: number
  /** In length units and in radians: 1e-5 unless given. */
  tolerance?: number
}

const goal = /* @__PURE__ */ createGoal()

function checkTarget(scene: Scene, tip: EntityId, options: IkTargetOptions): Chain {
  const { base, target, positionWeight, rotationWeight, tolerance } = options
  const chain = createIkChain(scene.world, { base, tip }) as Chain
  readOptions(goal, { positionWeight, rotationWeight, tolerance })
  checkCanDrive(chain, target)
  return chain
}

export const ikTargetFeature = /* @__PURE__ */ defineFeature((scene) => {
  const { IkTarget } = ikTargetColumns(scene)
  const members = createSlotSet(scene.storage.slots)
  const tracking = ikTrackingFeature(scene).tracked
  const aim = addTargetConstraint(scene, members)
  const tracked = defineComponent(scene, {
    name: 'IkTarget',
    component: IkTarget,
    needsTransform: true,
    members,
    reset(slot) {
      for (const column of Object.values(IkTarget)) column[slot] = 0
      IkTarget.positionWeight[slot] = IkTarget.rotationWeight[slot] = 1
      IkTarget.tolerance[slot] = 1e-5
      if (!has(tracking.members, slot)) tracking.reset(slot)
    },
    check(values, _slot, eid) {
      if (values.target !== 0) checkTarget(scene, eid, values as unknown as IkTargetOptions)
    },
    changed: (slot) => aim(slot, IkTarget.base[slot], IkTarget.target[slot]),
    leave: (slot) => aim(slot, 0, 0),
  })
  return { IkTarget, tracked, aim }
})

/**
 * Has every update move the joints between `base` and `tip` so that the tip stays on the target entity.
 * The arm never flips to follow a target that moves a little: it stops at the nearest pose instead.
 * It sets their velocity to 0. A second call replaces the first.
 *
 * @throws Error if `tip` is not below `base`, the joints move the target, or something else drives them.
 */
export function addIkTarget(world: World, tip: EntityId, options: IkTargetOptions): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, tip)
  const { IkTarget, tracked, aim } = ikTargetFeature(scene)
  const { base, target, positionWeight = 1, rotationWeight = 1, tolerance = 1e-5 } = options ?? {}
  checkFinite('positionWeight', positionWeight)
  checkFinite('rotationWeight', rotationWeight)
  const { variables } = checkTarget(scene, tip, { base, target, positionWeight, rotationWeight, tolerance })
  tracked.reset(slot)
  IkTarget.positionWeight[slot] = positionWeight
  IkTarget.rotationWeight[slot] = rotationWeight
  IkTarget.tolerance[slot] = tolerance
  for (const joint of variables) jointColumns(scene).Joint.velocity[joint] = 0
  aim(slot, base, target)
  attachTracked(scene, tip, tracked)
}
