/** The chains that systems drive, kept by tip. They are rebuilt from the components, so no snapshot needs them. */
import type { EntityId } from 'bitecs'
import { claimsOf, findClaimed } from '../joints/claims.js'
import { addReference, type Reference } from '../storage/references.js'
import { has, type SlotSet } from '../storage/slot-set.js'
import { findSlot, type Store } from '../storage/store.js'
import { buildChain, type Chain, chainFault } from './chain.js'

export interface DrivenChains {
  readonly bases: Reference
  /** Brings the chain of `tip` up to date, and returns its topmost joint, or 0 if it has none or is broken. */
  refresh(tip: number): number
  /** The chain that claims the joint in `slot`. */
  claiming(slot: number): Chain | undefined
  /** The chain whose topmost joint is `slot`, unless its tip is static. */
  anchoredAt(slot: number): Chain | undefined
}

export function tipOf({ path }: Chain): number {
  return path[path.length - 1]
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
    anchoredAt(slot) {
      const chain = claiming(slot)
      return chain?.claimed[0] === slot && !has(store.columns.statics, claims[slot]) ? chain : undefined
    },
  }
}
