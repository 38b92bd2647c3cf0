/** The chains that systems drive, kept by tip. They are rebuilt from the components, so no snapshot needs them. */

import type { EntityId } from 'bitecs'
import { addReference } from '../../bitecs/references.js'
import { entityAt, type Reference } from '../../bitecs/registry.js'
import type { Scene } from '../../scene/state/scene.js'
import { findSlot, parentSlot } from '../../scene/state/slots.js'
import { has, type SlotSet } from '../../storage/slot-set.js'
import { dependsOn } from '../constraints/order.js'
import { claimsOf, findClaimed } from '../joints/claims.js'
import { jointColumns } from '../joints/component.js'
import { independentJoint } from '../joints/value.js'
import { buildChain, type Chain, whyChainIsStale } from './chain.js'

export interface DrivenChains {
  readonly bases: Reference
  /** Brings the chain of `tip` up to date, and returns its topmost joint, or 0 if it has none or is broken. */
  refresh(tip: number): number
  /** The chain that claims the joint in `slot`. */
  claiming(slot: number): Chain | undefined
  /** The topmost joint of the chain that moves `slot` from afar, as a mimic or a mimic's source, or 0. */
  movedFrom(slot: number): number
  /** The chain whose topmost joint is `slot`, unless its tip is static. */
  anchoredAt(slot: number): Chain | undefined
}

export function tipOf({ path }: Chain): number {
  return path[path.length - 1]
}

/** Whether moving the chain's joints moves `slot`, through parents, mimics or constraints. */
export function isMovedBy({ scene, variables }: Chain, slot: number): boolean {
  return dependsOn(scene, slot, (node) => variables.includes(independentJoint(jointColumns(scene), node)))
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
  rebuilt?: () => void,
): DrivenChains {
  const chains = new Map<number, Chain>()
  const claims = claimsOf(scene)

  function drop(tip: number): void {
    const chain = chains.get(tip)
    if (!chain) return
    for (const slot of chain.claimed) if (claims[slot] === tip) claims[slot] = 0
    chains.delete(tip)
  }

  function rebuild(tip: number, base: EntityId): number {
    drop(tip)
    const baseSlot = findSlot(scene, base)
    const chain = baseSlot && has(scene.columns.transforms, tip) ? buildChain(scene, baseSlot, tip) : ''
    if (typeof chain === 'string' || chain.claimed.length === 0 || findClaimed(scene, chain.claimed, tip))
      return 0
    for (const slot of chain.claimed) claims[slot] = tip
    chains.set(tip, chain)
    rebuilt?.()
    return chain.claimed[0]
  }

  function claiming(slot: number): Chain | undefined {
    return claims[slot] > 0 ? chains.get(claims[slot]) : undefined
  }

  return {
    bases: addReference(scene, baseColumn, members),
    refresh(tip) {
      const chain = chains.get(tip)
      return chain?.base === baseColumn[tip] && whyChainIsStale(chain) === null
        ? chain.claimed[0]
        : rebuild(tip, baseColumn[tip])
    },
    claiming,
    movedFrom(slot) {
      const chain = chains.size > 0 ? claiming(independentJoint(jointColumns(scene), slot)) : undefined
      if (!chain || (claims[slot] > 0 && chain.path.includes(slot))) return 0
      return isLinked(chain) ? chain.claimed[0] : 0
    },
    anchoredAt(slot) {
      const chain = claiming(slot)
      return chain?.claimed[0] === slot && !has(scene.columns.statics, claims[slot]) ? chain : undefined
    },
  }
}
