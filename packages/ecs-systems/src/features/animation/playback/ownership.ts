/** Which animator drives a node, and how a node that is gone leaves every list that names it. */
import type { EntityId } from 'bitecs'
import { listPrefabs } from '../../../bitecs/prefabs.js'
import { entityAt } from '../../../bitecs/registry.js'
import { type Scene, whenDropped } from '../../../scene/state/scene.js'
import { has } from '../../../storage/slot-set.js'
import type { AnimatorColumns } from './columns.js'

export interface Ownership {
  /** Notes who owns the nodes in an animator's list, if that list is new. */
  claim(slot: number): void
  release(slot: number): void
  /** For an animator that was added bare, and whose lists a deserializer may be about to write. */
  expectLists(slot: number): void
  /** The slot of the animator that drives a node, or 0. */
  ownerOf(node: number): number
  /** A bit for each path of a node that is driven. */
  pathsAt(node: number): number
}

/** `lostNode` is told of each animator in whose list a node has turned to 0. */
export function trackOwnership(
  scene: Scene,
  Animator: Pick<AnimatorColumns, 'nodes' | 'paths'>,
  lostNode: (slot: number) => void,
): Ownership {
  const { slots } = scene.storage
  const { idMask, transforms } = scene.columns
  /** By slot, the animator that drives it, and its node index there. */
  const [owners, indices] = [new Int32Array(slots), new Int32Array(slots)]
  /** By animator, the list of nodes that `owners` was filled from. A deserializer puts a new list in its place. */
  const claimed = new Map<number, number[]>()
  /** Animators that were added bare, with the list that they got then. Each look-up asks whether they still have it. */
  const blanks = new Map<number, number[]>()
  /** Animators with an entry that `owners` no longer leads to, as when two instances of a prefab name one node. */
  const displaced = new Set<number>()

  /** A node that has faded out is no longer at its index. */
  function holderOf(node: number): number {
    const owner = owners[node]
    return owner && (Animator.nodes[owner][indices[node]] & idMask) === node ? owner : 0
  }

  function release(slot: number): void {
    for (const eid of claimed.get(slot) ?? []) if (owners[eid & idMask] === slot) owners[eid & idMask] = 0
    claimed.delete(slot)
    blanks.delete(slot)
    displaced.delete(slot)
  }

  function claim(slot: number): void {
    const nodes = Animator.nodes[slot]
    if (claimed.get(slot) === nodes || (nodes.length === 0 && blanks.get(slot) === nodes)) return
    release(slot)
    claimed.set(slot, nodes)
    for (let index = 0; index < nodes.length; index++) {
      const node = nodes[index] & idMask
      if (node === 0 || node >= slots) continue
      if (holderOf(node) && (owners[node] !== slot || indices[node] !== index)) displaced.add(owners[node])
      owners[node] = slot
      indices[node] = index
    }
  }

  function ownerOf(node: number): number {
    if (blanks.size > 0) for (const slot of blanks.keys()) claim(slot)
    return holderOf(node)
  }

  function strike(slot: number, eid: EntityId): void {
    const nodes = Animator.nodes[slot] ?? []
    for (let index = nodes.indexOf(eid); index >= 0; index = nodes.indexOf(eid, index)) {
      nodes[index] = 0
      lostNode(slot)
    }
  }

  /** Nothing tells us when a prefab's list is written, so each has to be asked. */
  function strikeFromPrefabs(eid: EntityId): void {
    for (const prefab of listPrefabs(scene.world))
      if (!has(transforms, prefab & idMask)) strike(prefab & idMask, eid)
  }

  whenDropped(scene, (node) => {
    if (ownerOf(node)) {
      Animator.nodes[owners[node]][indices[node]] = 0
      lostNode(owners[node])
    }
    owners[node] = 0
    for (const slot of displaced) strike(slot, entityAt(scene, node))
  })
  scene.removalListeners.push(strikeFromPrefabs)

  return {
    claim,
    release,
    expectLists: (slot) => blanks.set(slot, Animator.nodes[slot]),
    ownerOf,
    pathsAt: (node) => ownerOf(node) && Animator.paths[owners[node]][indices[node]],
  }
}
