/** IK targets in the schedule of constraints, and what they may share. */
import type { EntityId } from 'bitecs'
import { addReference, fileDirectWrites, pointAt } from '../../../bitecs/references.js'
import { entityAt } from '../../../bitecs/registry.js'
import { claimParts } from '../../../scene/poses/drivers.js'
import type { Traits } from '../../../scene/state/driver.js'
import { SETS } from '../../../scene/state/driver.js'
import { ROTATION } from '../../../scene/state/pose.js'
import type { Scene } from '../../../scene/state/scene.js'
import { findSlot, sceneSlot } from '../../../scene/state/slots.js'
import { has, nextMember, type SlotSet } from '../../../storage/slot-set.js'
import { oneByOne } from '../../constraints/constraint.js'
import { selfDependence } from '../../constraints/cycles.js'
import { addConstraint, replan } from '../../constraints/schedule.js'
import { checkUnclaimed, toolMovesOf } from '../../joints/claims.js'
import type { Chain } from '../arms/chain.js'
import { createChainGroup } from '../driven/chain-group.js'
import {
  checkBaseStays,
  createDrivenChains,
  type DrivenChains,
  isMovedBy,
  tipOf,
} from '../driven/driven-chains.js'

import { ikTargetColumns } from './target-goal.js'
import { trackChain } from './track.js'
import { trackGroup } from './track-group.js'

/** What an IK target asks of the entities between its joints: that nothing turns them after it has run. */
const PASSES_THROUGH: Traits = { name: 'IkTarget', parts: ROTATION, effect: SETS, allows: SETS }

const chainsByScene = /* @__PURE__ */ new WeakMap<Scene, DrivenChains>()

/** The chain that the IK target of `tip` is moving, if any. */
export function findTrackedChain(scene: Scene, tip: number): Chain | undefined {
  return chainsByScene.get(scene)?.movingChain(tip)
}

/** Throws unless an IK target may drive `chain` towards `target`. */
export function checkCanDrive(chain: Chain, target: EntityId): void {
  const { scene, tip } = chain
  if (has(toolMovesOf(scene), tipOf(chain)))
    throw new Error(`Entity ${tip} has a ToolMove, and an IkTarget would fight it.`)
  const chains = chainsByScene.get(scene) as DrivenChains
  checkUnclaimed(scene, chains.listContested(chain), tipOf(chain))
  sceneSlot(scene, target)
  const { spans, variables } = createChainGroup(scene, chains.listSharers(chain))
  for (const span of spans) {
    const followed = span.tip === tip ? target : ikTargetColumns(scene).IkTarget.target[tipOf(span)]
    const slot = findSlot(scene, followed)
    if (slot && isMovedBy({ scene, variables }, slot)) throw selfDependence('IkTarget', span.tip, followed)
    checkBaseStays(span, variables)
  }
  // A constraint between the joints would run after the solve, and carry the tip off.
  for (const slot of chain.path.slice(1, -1)) claimParts(scene, entityAt(scene, slot), PASSES_THROUGH)
}

/** Schedules the IK targets of `members`, and returns the function that gives one its base and its target. */
export function addTargetConstraint(
  scene: Scene,
  members: SlotSet,
): (slot: number, base: EntityId, target: EntityId) => void {
  const { IkTarget, ikTargetQueue } = ikTargetColumns(scene)
  const targets = addReference(scene, IkTarget.target, members)
  const chains = createDrivenChains(
    scene,
    IkTarget.base,
    members,
    {
      // Other joints than before may move the target.
      rebuilt() {
        targets.rewritten = true
      },
      broken(tip) {
        IkTarget.converged[tip] = 0
      },
    },
    true,
  )
  chainsByScene.set(scene, chains)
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
    ...oneByOne(ikTargetQueue, (tip, dt) => {
      const group = chains.groups.get(tip)
      const chain = chains.movingChain(tip)
      if (!group) {
        if (chain) trackChain(chain, dt)
      } else if (tipOf(group.chains[0]) === tip) trackGroup(scene, group, dt)
    }),
    listNeeds(tip, needs) {
      chains.constraint.listNeeds(tip, needs)
      const sharers = chains.groups.get(tip)?.chains
      if (!sharers) needs.frame(findSlot(scene, IkTarget.target[tip]))
      else if (tipOf(sharers[0]) === tip)
        for (let i = 0; i < sharers.length; i++)
          needs.frame(findSlot(scene, IkTarget.target[tipOf(sharers[i])]))
    },
    leaderOf(tip) {
      const group = chains.groups.get(tip)
      return group ? tipOf(group.chains[0]) : 0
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
  return aim
}
