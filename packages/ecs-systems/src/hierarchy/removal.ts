import type { EntityId } from 'bitecs'
import { destroy, detach } from '../storage/entities.js'
import { release } from '../storage/references.js'
import { exclude, has, include } from '../storage/slot-set.js'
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

/** Deepest first and without recursion: any depth works, and a network replica can repeat the removals. */
function removeDescendants(store: Store, root: number): void {
  const { columns } = store
  const { firstChild } = columns.links
  let slot = root
  while (firstChild[root] !== 0) {
    const child = firstChild[slot]
    if (child !== 0) {
      if (!hasLeft(store, child)) slot = child
      continue
    }
    const parent = parentSlot(columns, slot)
    const generation = store.generations[parent]
    destroy(store, entityAt(store, slot))
    // A user's observer may have removed the parent too.
    slot = store.generations[parent] === generation ? parent : root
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

/** Takes a transform out of the scene, because its entity is being removed or has lost the components. */
export function dropTransform(store: Store, eid: EntityId, entityGoes: boolean): void {
  const { columns } = store
  const slot = eid & columns.idMask
  if (!catchUp(store)) store.removedUnscanned = true
  if (entityGoes && store.orphans === 'remove') {
    assignParent(store, slot, 0)
    removeDescendants(store, slot)
  } else releaseChildren(store, slot)
  if (!has(columns.transforms, slot)) return

  unlink(columns, slot)
  leaveOrder(store, slot)
  exclude(columns.transforms, slot)
  exclude(columns.active, slot)
  columns.Parent.eid[slot] = 0
  // A matrix of zeros draws nothing, so instanced draws can cover a range of ids that has holes.
  for (let i = 16 * slot; i < 16 * slot + 16; i++) columns.WorldMatrix.data[i] = 0
  include(store.teleported, slot)
  store.generations[slot]++
  store.transformCount--
  for (const reference of store.references) release(reference, eid)
  for (const listener of store.onDrop) listener(slot)
  if (entityGoes) return
  for (const { component } of store.drivers) detach(store, eid, component)
  for (const component of store.dependents) detach(store, eid, component)
}
