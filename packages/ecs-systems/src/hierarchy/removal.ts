import type { EntityId } from 'bitecs'
import { resetPose } from '../storage/access.js'
import { destroy, detach } from '../storage/entities.js'
import { attemptEach, throwFirst, watchRemovals } from '../storage/observers.js'
import { release } from '../storage/references.js'
import { exclude, include } from '../storage/slot-set.js'
import { entityAt, findSlot, parentSlot, type Store } from '../storage/store.js'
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
function removeDescendants(store: Store, root: number, errors: unknown[]): void {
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
    try {
      destroy(store, entityAt(store, slot))
    } catch (error) {
      errors.push(error)
    }
    // bitecs skips an entity whose id was freed through another world that shares the entity index.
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

function takeInDirectWrites(store: Store): void {
  if (!catchUp(store)) store.removedUnscanned = true
}

/** Takes a transform out of the scene, with what depends on it, because its entity has lost the components. */
export function dropTransform(store: Store, eid: EntityId): void {
  const slot = findSlot(store, eid)
  takeInDirectWrites(store)
  releaseChildren(store, slot)
  // `Parent` goes last, so that users' observers of the others read the right world pose.
  const components = [...store.dependents, ...store.drivers.map((driver) => driver.component)].reverse()
  const errors = attemptEach(components, (component) => findSlot(store, eid) && detach(store, eid, component))
  if (findSlot(store, eid)) vacate(store, slot)
  throwFirst(errors)
}

/** Has `removeEntity` remove the descendants, tell users' observers, and only then let go of the entity. */
export function trackRemovals(store: Store): void {
  const { columns, leavers } = store
  const tellUsers = watchRemovals(store.world, (eid) => {
    const slot = eid & columns.idMask
    const errors: unknown[] = []
    if (findSlot(store, eid)) {
      takeInDirectWrites(store)
      if (store.orphans === 'remove') removeDescendants(store, slot, errors)
    }
    tellUsers(eid, errors)
    if (findSlot(store, eid)) vacate(store, slot)
    // It may be a prefab, whose pose the next one with its id must not find.
    else resetPose(columns, slot)
    for (let i = 0; i < leavers.length; i++) leavers[i](eid)
    // An error stops bitecs halfway. All have been told by now, so this call only frees the id.
    if (errors.length > 0) destroy(store, eid)
    throwFirst(errors)
  })
}
