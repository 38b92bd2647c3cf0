import type { EntityId } from 'bitecs'
import { resetPose } from '../storage/access.js'
import { destroy, detach } from '../storage/entities.js'
import { tellUsers } from '../storage/observers.js'
import { release } from '../storage/references.js'
import { exclude, include } from '../storage/slot-set.js'
import { entityAt, parentSlot, type Store } from '../storage/store.js'
import { applyRebase, planRebase } from '../transform/rebase.js'
import { catchUp } from './direct-writes.js'
import { leaveOrder } from './late-order.js'
import { unlink } from './links.js'
import { assignParent } from './parent.js'
import { relink } from './relink.js'

/** Cuts a child loose if a direct write has given it another parent, and leaves that write for the update. */
function hasLeft(store: Store, child: number): boolean {
  const { Parent, links } = store.columns
  store.mirror?.(child)
  if (Parent.eid[child] === links.parent[child]) return false
  relink(store, child, 0)
  return true
}

/**
 * Deepest first and without recursion: any depth works, and a network replica can repeat the removals.
 * Users' observers run meanwhile and may remove anything, which the generations show.
 */
function removeDescendants(store: Store, root: number): void {
  const { columns, generations } = store
  const { firstChild } = columns.links
  const rootGeneration = generations[root]
  let slot = root
  while (firstChild[root] !== 0 && generations[root] === rootGeneration) {
    const child = firstChild[slot]
    if (child !== 0) {
      if (!hasLeft(store, child)) slot = child
      continue
    }
    const parent = parentSlot(columns, slot)
    const own = generations[slot]
    const parents = generations[parent]
    destroy(store, entityAt(store, slot))
    // bitecs does not report an entity again whose removal is under way further up the stack.
    if (generations[slot] === own) vacate(store, slot)
    slot = generations[parent] === parents ? parent : root
  }
}

function releaseChildren(store: Store, slot: number): void {
  const { firstChild } = store.columns.links
  for (let child = firstChild[slot]; child; child = firstChild[slot]) {
    if (hasLeft(store, child)) continue
    planRebase(store, child, 0)
    applyRebase(store, child)
    assignParent(store, child, 0)
  }
}

function vacate(store: Store, slot: number): void {
  const { columns, references, onDrop } = store
  releaseChildren(store, slot)
  unlink(columns, slot)
  leaveOrder(store, slot)
  exclude(columns.transforms, slot)
  exclude(columns.active, slot)
  resetPose(columns, slot)
  columns.Parent.eid[slot] = 0
  // A matrix of zeros draws nothing, so instanced draws can cover a range of ids that has holes.
  for (let i = 16 * slot; i < 16 * slot + 16; i++) columns.WorldMatrix.data[i] = 0
  include(store.teleported, slot)
  store.generations[slot]++
  store.transformCount--
  for (let i = 0; i < references.length; i++) release(references[i], entityAt(store, slot))
  for (let i = 0; i < onDrop.length; i++) onDrop[i](slot)
}

/** Takes a transform out of the scene, because its entity is being removed or has lost the components. */
export function dropTransform(store: Store, eid: EntityId, entityGoes: boolean): void {
  const slot = eid & store.columns.idMask
  const generation = store.generations[slot]
  if (!catchUp(store)) store.removedUnscanned = true
  try {
    if (entityGoes && store.orphans === 'remove') removeDescendants(store, slot)
    if (entityGoes && store.generations[slot] === generation) tellUsers(store, eid, slot)
  } catch (error) {
    // A user's observer threw, so the entity lives on. We must hear of the next try.
    store.queries[0].toRemove.remove(eid)
    throw error
  }
  if (store.generations[slot] === generation) vacate(store, slot)
  if (entityGoes) return
  for (const { component } of store.drivers) detach(store, eid, component)
  for (const component of store.dependents) detach(store, eid, component)
}
