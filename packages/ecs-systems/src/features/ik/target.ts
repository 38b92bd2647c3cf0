import type { EntityId, World } from 'bitecs'
import { checkFinite } from '#core/checks.js'
import { translationOf } from '#core/math/matrix.js'
import { copy } from '#core/math/vector.js'
import { addReference, fileDirectWrites, pointAt } from '../../bitecs/references.js'
import { entityAt } from '../../bitecs/registry.js'
import { attachTracked } from '../../bitecs/track.js'
import { loadWorldMatrix } from '../../scene/poses/climb.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { createOrientation, loadOrientation } from '../../scene/poses/world-frame.js'
import type { Traits } from '../../scene/state/driver.js'
import { SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { ROTATION } from '../../scene/state/pose.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { findSlot, sceneSlot } from '../../scene/state/slots.js'
import { createColumns } from '../../storage/columns.js'
import { createSlotSet, has, nextMember } from '../../storage/slot-set.js'
import { oneByOne } from '../constraints/constraint.js'
import { selfDependence } from '../constraints/cycles.js'
import { addConstraint, replan } from '../constraints/schedule.js'
import { checkUnclaimed, toolMovesOf } from '../joints/claims.js'
import { jointColumns } from '../joints/component.js'
import { type Chain, createIkChain } from './chain.js'
import { IK_TARGET_COLUMNS, type IkTargetColumns } from './columns.js'
import { checkBaseStays, createDrivenChains, isMovedBy, tipOf } from './driven-chains.js'
import { createGoal, ON_JUMPS, readOptions } from './goal.js'
import { loadArm, storeValues } from './load-arm.js'
import { solveArm } from './solve.js'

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

/** What an IK target asks of the entities between its joints: that nothing turns them after it has run. */
const PASSES_THROUGH: Traits = { name: 'IkTarget', parts: ROTATION, effect: SETS, allows: SETS }

const goal = /* @__PURE__ */ createGoal()
const orientation = /* @__PURE__ */ createOrientation()
const matrix = new Float64Array(16)

function follow(chain: Chain, IkTarget: IkTargetColumns): void {
  const { scene } = chain
  const tip = tipOf(chain)
  const target = findSlot(scene, IkTarget.target[tip])
  IkTarget.converged[tip] = 0
  if (target === 0) return
  readOptions(goal).restarts = ON_JUMPS
  goal.tolerance[0] = IkTarget.tolerance[tip]
  const heaviest = Math.max(IkTarget.positionWeight[tip], IkTarget.rotationWeight[tip])
  for (let i = 0; i < 6; i++)
    goal.weights[i] = (i < 3 ? IkTarget.positionWeight[tip] : IkTarget.rotationWeight[tip]) / heaviest
  translationOf(goal.position, loadWorldMatrix(matrix, scene, target))
  copy(goal.rotation, loadOrientation(orientation, scene, target), 4)
  loadArm(chain)
  const result = solveArm(chain, goal)
  storeValues(chain, chain.arm.values)
  IkTarget.converged[tip] = result.converged ? 1 : 0
  IkTarget.positionError[tip] = result.positionError
  IkTarget.rotationError[tip] = result.rotationError
}

function checkTarget(
  scene: Scene,
  tip: EntityId,
  { base, target, positionWeight, rotationWeight, tolerance }: IkTargetOptions,
): Chain {
  const chain = createIkChain(scene.world, { base, tip }) as Chain
  readOptions(goal, { positionWeight, rotationWeight, tolerance })
  if (has(toolMovesOf(scene), tipOf(chain)))
    throw new Error(`Entity ${tip} has a ToolMove, and an IkTarget would fight it.`)
  checkUnclaimed(scene, chain.claimed, tipOf(chain))
  if (isMovedBy(chain, sceneSlot(scene, target))) throw selfDependence('IkTarget', tip, target)
  checkBaseStays(chain)
  // A constraint between the joints would run after the solve, and carry the tip off.
  for (const slot of chain.path.slice(1, -1)) claimParts(scene, entityAt(scene, slot), PASSES_THROUGH)
  return chain
}

export const ikTargetFeature = /* @__PURE__ */ defineFeature((scene) => {
  const { IkTarget, ikTargetQueue } = createColumns(scene.storage, IK_TARGET_COLUMNS)
  const members = createSlotSet(scene.storage.slots)
  const targets = addReference(scene, IkTarget.target, members)
  const chains = createDrivenChains(scene, IkTarget.base, members, {
    // Other joints than before may move the target.
    rebuilt() {
      targets.rewritten = true
    },
    broken(tip) {
      IkTarget.converged[tip] = 0
    },
  })
  const aim = (slot: number, base: EntityId, target: EntityId): void => {
    pointAt(chains.bases, slot, base)
    pointAt(targets, slot, target)
    chains.constraint.prepare(slot)
    replan(scene)
  }
  /** The slot of each member's target when it was last planned for. */
  const plannedTargets = new Int32Array(scene.storage.slots)
  addConstraint(scene, {
    name: 'IkTarget',
    targets: [targets],
    ...chains.constraint,
    ...oneByOne(ikTargetQueue, (tip) => {
      const chain = chains.movingChain(tip)
      if (chain) follow(chain, IkTarget)
    }),
    listNeeds(tip, needs) {
      chains.constraint.listNeeds(tip, needs)
      needs.frame(findSlot(scene, IkTarget.target[tip]))
    },
    refresh() {
      fileDirectWrites(targets)
      chains.constraint.refresh()
      for (let tip = nextMember(members, 0); tip; tip = nextMember(members, tip)) {
        const target = findSlot(scene, IkTarget.target[tip])
        if (target !== plannedTargets[tip]) replan(scene)
        plannedTargets[tip] = target
      }
    },
  })
  const tracked = defineComponent(scene, {
    name: 'IkTarget',
    component: IkTarget,
    needsTransform: true,
    members,
    reset(slot) {
      for (const column of Object.values(IkTarget)) column[slot] = 0
      IkTarget.positionWeight[slot] = IkTarget.rotationWeight[slot] = 1
      IkTarget.tolerance[slot] = 1e-5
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
