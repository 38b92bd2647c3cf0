/** The chains that systems drive, kept by tip. They are rebuilt from the components, so no snapshot needs them. */

import type { EntityId } from 'bitecs'
import { addReference } from '../../bitecs/references.js'
import { entityAt, type Reference } from '../../bitecs/registry.js'
import { POSITION, ROTATION } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { findSlot, parentSlot } from '../../scene/state/slots.js'
import { has, nextMember, type SlotSet } from '../../storage/slot-set.js'
import { type Constraint, SOLVES } from '../constraints/constraint.js'
import { dependsOn } from '../constraints/cycles.js'
import { graphOf, replan } from '../constraints/schedule.js'
import { claimsOf, findClaimed } from '../joints/claims.js'
import { jointColumns } from '../joints/component.js'
import { independentJoint } from '../joints/value.js'
import { buildChain, type Chain, hasOtherJoints, whyChainIsStale } from './chain.js'

export interface DrivenChains {
  readonly bases: Reference
  /** What IK targets and tool moves have in common as constraints. */
  readonly constraint: Required<
    Pick<
      Constraint,
      'members' | 'stage' | 'parts' | 'movesJoints' | 'listNeeds' | 'moverOf' | 'prepare' | 'refresh'
    >
  >
  /** The chain of `tip`, unless that is static. */
  movingChain(tip: number): Chain | undefined
}

export function tipOf({ path }: Chain): number {
  return path[path.length - 1]
}

/** Whether moving the chain's joints moves `slot`, through parents, mimics or constraints. */
export function isMovedBy({ scene, variables }: Chain, slot: number): boolean {
  return dependsOn(graphOf(scene), slot, (node) =>
    variables.includes(independentJoint(jointColumns(scene), node)),
  )
}

export function checkBaseStays(chain: Chain): void {
  if (!isMovedBy(chain, chain.path[0])) return
  throw new Error(
    `The chain to entity ${entityAt(chain.scene, tipOf(chain))} would depend on itself: it moves its own base, entity ${chain.base}, which is a cycle.`,
  )
}

/** Unlike `whyChainIsStale`, this takes in no direct writes, so it can run while a change of parent is tried out. */
function isLinked({ scene, path }: Chain): boolean {
  for (let i = 1; i < path.length; i++) if (parentSlot(scene.columns, path[i]) !== path[i - 1]) return false
  return true
}

export function createDrivenChains(
  scene: Scene,
  baseColumn: Int32Array,
  members: SlotSet,
  listeners?: { rebuilt(): void; broken(tip: number): void },
): DrivenChains {
  const chains = new Map<number, Chain>()
  const claims = claimsOf(scene)
  let checkedShape = -1

  function drop(tip: number): void {
    const chain = chains.get(tip)
    if (!chain) return
    for (const slot of chain.claimed) if (claims[slot] === tip) claims[slot] = 0
    chains.delete(tip)
    replan(scene)
  }

  function rebuild(tip: number, base: EntityId): boolean {
    drop(tip)
    const baseSlot = findSlot(scene, base)
    const chain = baseSlot && has(scene.columns.transforms, tip) ? buildChain(scene, baseSlot, tip) : ''
    if (typeof chain === 'string' || chain.claimed.length === 0 || findClaimed(scene, chain.claimed, tip)) {
      listeners?.broken(tip)
      return false
    }
    for (const slot of chain.claimed) claims[slot] = tip
    chains.set(tip, chain)
    listeners?.rebuilt()
    replan(scene)
    return true
  }

  function refreshChain(tip: number, sameShape: boolean): boolean {
    const chain = chains.get(tip)
    const holds =
      chain?.base === baseColumn[tip] && (sameShape ? !hasOtherJoints(chain) : !whyChainIsStale(chain))
    return holds || rebuild(tip, baseColumn[tip])
  }

  return {
    bases: addReference(scene, baseColumn, members),
    constraint: {
      members,
      stage: SOLVES,
      parts: POSITION | ROTATION,
      movesJoints: true,
      listNeeds(tip, needs) {
        const chain = chains.get(tip)
        if (chain && isLinked(chain)) needs.frame(parentSlot(scene.columns, chain.claimed[0]))
      },
      moverOf(slot) {
        if (chains.size === 0) return 0
        const tip = claims[independentJoint(jointColumns(scene), slot)]
        const chain = tip > 0 ? chains.get(tip) : undefined
        return chain && (claims[slot] > 0 || isLinked(chain)) ? tip : 0
      },
      prepare: (tip) => refreshChain(tip, false),
      refresh() {
        const sameShape = checkedShape === scene.shape
        checkedShape = scene.shape
        for (let tip = nextMember(members, 0); tip; tip = nextMember(members, tip))
          refreshChain(tip, sameShape)
      },
    },
    movingChain: (tip) => (has(scene.columns.statics, tip) ? undefined : chains.get(tip)),
  }
}
