/** The chains that systems drive, kept by tip. They are rebuilt from the components, so no snapshot needs them. */
import type { EntityId } from 'bitecs'
import { dependsOn } from '../constraints/order.js'
import { claimsOf, findClaimed } from '../joints/claims.js'
import { independentJoint } from '../joints/value.js'
import { addReference, type Reference } from '../storage/references.js'
import { has, type SlotSet } from '../storage/slot-set.js'
import { entityAt, findSlot, parentSlot, type Store } from '../storage/store.js'
import { buildChain, type Chain, chainFault } from './chain.js'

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
export function isMovedBy({ store, variables }: Chain, slot: number): boolean {
  return dependsOn(store, slot, (node) => variables.includes(independentJoint(store.columns, node)))
}

export function checkBaseStays(chain: Chain): void {
  if (!isMovedBy(chain, chain.path[0])) return
  throw new Error(
    `The chain to entity ${entityAt(chain.store, tipOf(chain))} would depend on itself: it moves its own base, entity ${chain.base}, which is a cycle.`,
  )
}

/** Unlike `chainFault`, this takes in no direct writes, so it can run while a change of parent is tried out. */
function isLinked({ store, path }: Chain): boolean {
  for (let i = 1; i < path.length; i++) if (parentSlot(store.columns, path[i]) !== path[i - 1]) return false
  return true
}

export function createDrivenChains(
  store: Store,
  baseColumn: Int32Array,
  members: SlotSet,
  rebuilt?: () => void,
): DrivenChains {
  const chains = new Map<number, Chain>()
  const claims = claimsOf(store)

  function drop(tip: number): void {
    const chain = chains.get(tip)
    if (!chain) return
    for (const slot of chain.claimed) if (claims[slot] === tip) claims[slot] = 0
    chains.delete(tip)
  }

  function rebuild(tip: number, base: EntityId): number {
    drop(tip)
    const baseSlot = findSlot(store, base)
    const chain = baseSlot && has(store.columns.transforms, tip) ? buildChain(store, baseSlot, tip) : ''
    if (typeof chain === 'string' || chain.claimed.length === 0 || findClaimed(store, chain.claimed, tip))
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
    bases: addReference(store, baseColumn, members),
    refresh(tip) {
      const chain = chains.get(tip)
      return chain?.base === baseColumn[tip] && chainFault(chain) === null
        ? chain.claimed[0]
        : rebuild(tip, baseColumn[tip])
    },
    claiming,
    movedFrom(slot) {
      const chain = chains.size > 0 ? claiming(independentJoint(store.columns, slot)) : undefined
      if (!chain || (claims[slot] > 0 && chain.path.includes(slot))) return 0
      return isLinked(chain) ? chain.claimed[0] : 0
    },
    anchoredAt(slot) {
      const chain = claiming(slot)
      return chain?.claimed[0] === slot && !has(store.columns.statics, claims[slot]) ? chain : undefined
    },
  }
}
