import type { EntityId, World } from 'bitecs'
import type { ReadonlyNumbers } from '#core/types.js'
import { detach } from '../../../bitecs/entities.js'
import { attachTracked } from '../../../bitecs/track.js'
import { defineComponent } from '../../../scene/poses/drivers.js'
import { defineFeature } from '../../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../../scene/state/scene.js'
import { sceneSlot } from '../../../scene/state/slots.js'
import { createSlotSet, has } from '../../../storage/slot-set.js'
import { jointColumns } from '../../joints/component.js'
import { type Chain, createIkChain } from '../arms/chain.js'
import { createGoal, readOptions } from '../arms/goal.js'
import { addTargetConstraint, checkCanDrive, findTrackedChain } from './target-constraint.js'
import { ikTargetColumns } from './target-goal.js'
import { checkTrackingOptions, ikTrackingFeature, startTracking } from './tracking.js'

/** The options of `addIkTarget`. */
export interface IkTargetOptions {
  /** The joints below this entity are moved. */
  base: EntityId
  target: EntityId
  /** How much the position counts: 1 unless given. Three numbers weigh the world's axes apart. */
  positionWeight?: number | ReadonlyNumbers
  /** 1 unless given, and 0 follows the target's position alone. Three numbers weigh the tool's own axes apart. */
  rotationWeight?: number | ReadonlyNumbers
  /** In length units and in radians: 1e-5 unless given. */
  tolerance?: number
  /** Keeps each joint within its speed limit, and its acceleration limit if it has one, even when the target jumps. */
  speedLimits?: boolean
  /** Takes an arm that is stuck to another solution, in steps within the same bounds. The tool leaves its path meanwhile. */
  recover?: boolean
  /** A value for each joint, in the order of `IkChain.joints`. Spare joints go towards it without moving the tool. */
  posture?: ReadonlyNumbers
  /** A cost above 0 for moving each joint. Where the arm has a choice, a joint of twice the weight moves half as much. */
  jointWeights?: ReadonlyNumbers
}

const goal = /* @__PURE__ */ createGoal()

function heaviestOf(weight: number | ReadonlyNumbers): number {
  return typeof weight === 'number' ? weight : Math.max(weight[0], weight[1], weight[2])
}

function checkTarget(scene: Scene, tip: EntityId, options: IkTargetOptions): Chain {
  const { base, target, positionWeight, rotationWeight, tolerance } = options
  const chain = createIkChain(scene.world, { base, tip }) as Chain
  readOptions(goal, { positionWeight, rotationWeight, tolerance })
  if (chain.variables.length === 0)
    throw new Error(
      `There is no joint between entity ${base} and entity ${tip}, so an IkTarget has nothing to move. Call addJoint() on the links first, or use addTwoBoneIk() for a limb without joints.`,
    )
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
    leave(slot, eid) {
      aim(slot, 0, 0)
      if (has(tracking.members, slot)) detach(scene, eid, tracking.component)
    },
  })
  return { IkTarget, tracked, aim }
})

/** Each joint goes on at the speed that it has: from an earlier call, whatever its base, or from `Joint.velocity`. */
function takeOverSpeeds(scene: Scene, tip: number, joints: readonly number[]): void {
  const { velocities } = ikTrackingFeature(scene).IkTracking
  const { velocity } = jointColumns(scene).Joint
  // A chain that was just loaded is not built until the next update.
  const before = findTrackedChain(scene, tip)?.variables ?? joints
  const speeds = velocities[tip]?.length === before.length ? velocities[tip] : []
  velocities[tip] = joints.map(
    (joint) => speeds[before.indexOf(joint)] ?? (Number.isFinite(velocity[joint]) ? velocity[joint] : 0),
  )
  for (const joint of joints) velocity[joint] = 0
}

/**
 * Has every update move the joints between `base` and `tip` so that the tip stays on the target entity.
 * A target that moves under 1% of the reach and 0.01 rad turns no joint by more than 0.2 rad in an update:
 * the arm lags, or waits at the nearest pose. One that jumps is solved at once, unless `speedLimits` is on.
 * It sets their velocity to 0. A second call replaces the first.
 *
 * @throws RangeError if an option is not valid.
 * @throws Error if `tip` is not below `base`, no joint lies between them, the joints move the target, or something else drives them.
 */
export function addIkTarget(world: World, tip: EntityId, options: IkTargetOptions): void {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, tip)
  const { IkTarget, tracked, aim } = ikTargetFeature(scene)
  const { base, target, positionWeight = 1, rotationWeight = 1, tolerance = 1e-5 } = options ?? {}
  const { variables } = checkTarget(scene, tip, { base, target, positionWeight, rotationWeight, tolerance })
  checkTrackingOptions(options, variables.length)
  tracked.reset(slot)
  IkTarget.positionWeight[slot] = heaviestOf(positionWeight)
  IkTarget.rotationWeight[slot] = heaviestOf(rotationWeight)
  startTracking(scene, tip, options, goal.weights)
  IkTarget.tolerance[slot] = tolerance
  takeOverSpeeds(scene, slot, variables)
  aim(slot, base, target)
  attachTracked(scene, tip, tracked)
}
