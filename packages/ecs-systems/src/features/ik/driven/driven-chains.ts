/** The chains that systems drive, kept by tip. They are rebuilt from the components, so no snapshot needs them. */

import type { EntityId } from 'bitecs'
import { addReference } from '../../../bitecs/references.js'
import { entityAt, type Reference } from '../../../bitecs/registry.js'
import { POSITION, ROTATION } from '../../../scene/state/pose.js'
import type { Scene } from '../../../scene/state/scene.js'
import { findSlot, parentSlot } from '../../../scene/state/slots.js'
import { has, nextMember, type SlotSet } from '../../../storage/slot-set.js'
import { type Constraint, type Needs, SOLVES } from '../../constraints/constraint.js'
import { dependsOn } from '../../constraints/cycles.js'
import { graphOf, replan } from '../../constraints/schedule.js'
import { claimsOf, findClaimed } from '../../joints/claims.js'
import { jointColumns } from '../../joints/component.js'
import { independentJoint } from '../../joints/value.js'
import { buildChain, type Chain, hasOtherJoints, whyChainIsStale } from '../arms/chain.js'
import { type ChainGroup, collectSharers, createChainGroup } from './chain-group.js'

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
  /** By tip, for those that share joints. */
  readonly groups: ReadonlyMap<number, ChainGroup>
  /** The chains that would form a group with `chain`, starting with itself. */
  listSharers(chain: Chain): Chain[]
  /** The joints of `chain` for which nothing else may hold a claim. */
  listContested(chain: Chain): number[]
}

export function tipOf({ path }: Chain): number {
  return path[path.length - 1]
}

/** Whether moving the chain's joints moves `slot`, through parents, mimics or constraints. */
export function isMovedBy({ scene, variables }: Pick<Chain, 'scene' | 'variables'>, slot: number): boolean {
  return dependsOn(graphOf(scene), slot, (node) =>
    variables.includes(independentJoint(jointColumns(scene), node)),
  )
}

export function checkBaseStays(chain: Chain, variables: readonly number[] = chain.variables): void {
  if (!isMovedBy({ scene: chain.scene, variables }, chain.path[0])) return
  throw new Error(
    `The chain to entity ${entityAt(chain.scene, tipOf(chain))} would depend on itself: it moves its own base, entity ${chain.base}, which is a cycle.`,
  )
}

/** Unlike `whyChainIsStale`, this takes in no direct writes, so it can run while a change of parent is tried out. */
function isLinked({ scene, path }: Chain): boolean {
  for (let i = 1; i < path.length; i++) if (parentSlot(scene.columns, path[i]) !== path[i - 1]) return false
  return true
}

function isAlive({ scene, path, variables, generations }: Chain): boolean {
  return [...path, ...variables].every((slot, i) => scene.generations[slot] === generations[i])
}

function holds(chain: Chain, sameShape: boolean): boolean {
  return sameShape ? !hasOtherJoints(chain) : !whyChainIsStale(chain)
}

function listBaseNeeds(chain: Chain, needs: Needs): void {
  if (isLinked(chain)) needs.frame(parentSlot(chain.scene.columns, chain.claimed[0]))
}

/** With `mayShare`, chains that share joints form a group. Its first tip claims them all, and runs for all. */
export function createDrivenChains(
  scene: Scene,
  baseColumn: Int32Array,
  members: SlotSet,
  listeners?: { rebuilt(): void; broken(tip: number): void },
  mayShare = false,
): DrivenChains {
  const chains = new Map<number, Chain>()
  const groups = new Map<number, ChainGroup>()
  const claims = claimsOf(scene)
  let checkedShape = -1

  function chainsOf(tip: number): readonly Chain[] {
    const chain = chains.get(tip)
    return groups.get(tip)?.chains ?? (chain ? [chain] : [])
  }

  function listSharers(chain: Chain): Chain[] {
    const owners = mayShare ? [...new Set(chain.claimed.map((slot) => claims[slot]))] : []
    const others = owners.flatMap(chainsOf).filter((other) => tipOf(other) !== tipOf(chain) && isAlive(other))
    return collectSharers(chain, others)
  }

  function listContested({ claimed }: Chain): number[] {
    return claimed.filter((slot) => !(mayShare && chains.has(claims[slot])))
  }

  /** Takes the chain of `tip`, and all that share with it, out of the tables, and returns them. */
  function release(tip: number): readonly Chain[] {
    const released = chainsOf(tip)
    for (const chain of released) {
      for (const slot of chain.claimed) if (claims[slot] === tipOf(released[0])) claims[slot] = 0
      chains.delete(tipOf(chain))
      groups.delete(tipOf(chain))
    }
    return released
  }

  /** Sorts chains into groups, and claims their joints. One that lost an entity waits for the next refresh. */
  function claim(candidates: readonly Chain[]): void {
    for (let rest = candidates.filter(isAlive); rest.length > 0; ) {
      const sharers = collectSharers(rest[0], rest).sort((a, b) => tipOf(a) - tipOf(b))
      const group = sharers.length > 1 && createChainGroup(scene, sharers)
      for (const chain of sharers) {
        for (const slot of chain.claimed) claims[slot] = tipOf(sharers[0])
        chains.set(tipOf(chain), chain)
        if (group) groups.set(tipOf(chain), group)
      }
      rest = rest.filter((chain) => !sharers.includes(chain))
    }
    replan(scene)
  }

  function rebuild(tip: number, base: EntityId): boolean {
    if (chains.has(tip)) claim(release(tip).filter((other) => tipOf(other) !== tip))
    const baseSlot = findSlot(scene, base)
    const chain = baseSlot && has(scene.columns.transforms, tip) ? buildChain(scene, baseSlot, tip) : ''
    if (
      typeof chain === 'string' ||
      chain.claimed.length === 0 ||
      findClaimed(scene, listContested(chain), tip)
    ) {
      listeners?.broken(tip)
      return false
    }
    claim([chain, ...chain.claimed.flatMap((slot) => release(claims[slot]))])
    listeners?.rebuilt()
    return true
  }

  function refreshChain(tip: number, sameShape: boolean): boolean {
    const chain = chains.get(tip)
    if (chain?.base !== baseColumn[tip] || !holds(chain, sameShape)) return rebuild(tip, baseColumn[tip])
    const group = groups.get(tip)
    const span = group ? group.spans[group.chains.indexOf(chain)] : chain
    return span === chain || holds(span, sameShape) || rebuild(tip, baseColumn[tip])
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
        const group = groups.get(tip)
        if (!group) {
          if (chain) listBaseNeeds(chain, needs)
        } else if (group.chains[0] === chain)
          for (let i = 0; i < group.spans.length; i++) listBaseNeeds(group.spans[i], needs)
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
    groups,
    listSharers,
    listContested,
  }
}
