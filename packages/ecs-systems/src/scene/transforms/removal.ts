import type { EntityId } from 'bitecs'
import { destroy, detach } from '../../bitecs/entities.js'
import { attemptEach, throwFirst, watchRemovals } from '../../bitecs/observers.js'
import { clearReferencesTo } from '../../bitecs/references.js'
import { entityAt, isAlive } from '../../bitecs/registry.js'
import { exclude, include } from '../../storage/slot-set.js'
import { adoptValidWrites } from '../hierarchy/direct-writes.js'
import { leaveOrder } from '../hierarchy/late-order.js'
import { firstChild, link } from '../hierarchy/links.js'
import { relink } from '../hierarchy/relink.js'
import { makeOrphan } from '../poses/rebase.js'
import { resetPose } from '../state/pose.js'
import type { Scene } from '../state/scene.js'
import { findSlot, parentSlot } from '../state/slots.js'

/** Cuts a child loose if a direct write has given it another parent, and leaves that write for the update. */
function hasLeft(scene: Scene, child: number): boolean {
  const { Parent, links } = scene.columns
  scene.hooks.mirrorParent?.(child)
  if (Parent.eid[child] === links.parent[child]) return false
  relink(scene, child, 0)
  return true
}

/**
 * Deepest first and without recursion: any depth works, and a network replica can repeat the removals.
 * Users' observers run meanwhile and may remove anything, which the generations show.
 */
function removeDescendants(scene: Scene, root: number, rootGeneration: number, errors: unknown[]): void {
  const { columns, generations } = scene
  let slot = root
  while (firstChild(columns, root) !== 0 && generations[root] === rootGeneration) {
    const child = firstChild(columns, slot)
    if (child !== 0) {
      if (!hasLeft(scene, child)) slot = child
      continue
    }
    const parent = parentSlot(columns, slot)
    const own = generations[slot]
    const parents = generations[parent]
    try {
      destroy(scene, entityAt(scene, slot))
    } catch (error) {
      errors.push(error)
    }
    // bitecs skips an entity whose id was freed through another world that shares the entity index.
    if (generations[slot] === own) vacate(scene, slot)
    slot = generations[parent] === parents ? parent : root
  }
}

function releaseChildren(scene: Scene, slot: number): void {
  for (let child = firstChild(scene.columns, slot); child; child = firstChild(scene.columns, slot)) {
    if (!hasLeft(scene, child)) makeOrphan(scene, child)
  }
}

function vacate(scene: Scene, slot: number): void {
  const { columns, references, dropListeners } = scene
  releaseChildren(scene, slot)
  link(columns, slot, 0)
  leaveOrder(scene, slot)
  exclude(columns.transforms, slot)
  exclude(columns.active, slot)
  resetPose(columns, slot)
  columns.Parent.eid[slot] = 0
  // A matrix of zeros draws nothing, so instanced draws can cover a range of ids that has holes.
  for (let i = 16 * slot; i < 16 * slot + 16; i++) columns.WorldMatrix.data[i] = 0
  include(scene.teleported, slot)
  scene.generations[slot]++
  scene.shape++
  scene.transformCount--
  for (let i = 0; i < references.length; i++) clearReferencesTo(references[i], entityAt(scene, slot))
  for (let i = 0; i < dropListeners.length; i++) dropListeners[i](slot)
}

function takeInDirectWrites(scene: Scene): void {
  if (!adoptValidWrites(scene)) scene.removedUnscanned = true
}

/** Takes a transform out of the scene, with what depends on it, because its entity has lost the components. */
export function dropTransform(scene: Scene, eid: EntityId): void {
  const slot = findSlot(scene, eid)
  takeInDirectWrites(scene)
  releaseChildren(scene, slot)
  // `Parent` goes last, so that users' observers of the others read the right world pose.
  const components = [...scene.dependents].reverse()
  const errors = attemptEach(components, (component) => findSlot(scene, eid) && detach(scene, eid, component))
  if (findSlot(scene, eid)) vacate(scene, slot)
  throwFirst(errors)
}

/** Has `removeEntity` remove the descendants, tell users' observers, and only then let go of the entity. */
export function trackRemovals(scene: Scene): void {
  const { columns, removalListeners } = scene
  const tellUsers = watchRemovals(scene.world, (eid) => {
    const slot = eid & columns.idMask
    // Read first, so that its cache miss overlaps those of the look-up.
    const generation = scene.generations[slot]
    if (!isAlive(scene, eid)) return
    const errors: unknown[] = []
    if (findSlot(scene, eid)) {
      takeInDirectWrites(scene)
      if (scene.orphans === 'remove') removeDescendants(scene, slot, generation, errors)
    }
    tellUsers(eid, errors)
    if (findSlot(scene, eid)) vacate(scene, slot)
    // It may be a prefab, whose pose the next one with its id must not find.
    else resetPose(columns, slot)
    for (let i = 0; i < removalListeners.length; i++) removalListeners[i](eid)
    // An error stops bitecs halfway. All have been told by now, so this call only frees the id.
    if (errors.length > 0) destroy(scene, eid)
    throwFirst(errors)
  })
}
