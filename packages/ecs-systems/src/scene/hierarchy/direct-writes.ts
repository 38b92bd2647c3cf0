/** Takes in the values that were written straight into `Parent.eid`, by users or by deserializers. */
import type { EntityId } from 'bitecs'
import { destroy } from '../../bitecs/entities.js'
import { fileDirectWrites } from '../../bitecs/references.js'
import { entityAt, isAlive } from '../../bitecs/registry.js'
import { clear, exclude, has, include, nextMember } from '../../storage/slot-set.js'
import type { Scene } from '../state/scene.js'
import { findSlot, parentSlot } from '../state/slots.js'
import { relink, whyParentIsRefused } from './relink.js'

/** Allows about 2,000 scans between two updates of 1,000 entities, 20 of 10,000, and one of 50,000 or more. */
const SCAN_BUDGET = 1 << 21

/** Scratch: pairs of a slot and its parent before the write. */
const moves: number[] = []

function scan(scene: Scene): void {
  scene.hooks.mirrorParent?.(0)
  scene.kernels.findChangedParents()
  clear(scene.newcomers)
}

/** Links what is valid among `changedParents`, and returns how many entries of `moves` now name a slot whose write is not. */
function linkValidWrites(scene: Scene): number {
  const { Parent, links, changedParents } = scene.columns
  // All become roots first, so that a parent and its child can swap places.
  let count = 0
  for (let slot = nextMember(changedParents, 0); slot; slot = nextMember(changedParents, slot)) {
    exclude(changedParents, slot)
    moves[count++] = slot
    moves[count++] = links.parent[slot]
    relink(scene, slot, 0)
  }
  let refused = 0
  for (let i = 0; i < count; i += 2) {
    const slot = moves[i]
    if (whyParentIsRefused(scene, slot, Parent.eid[slot]) === null) relink(scene, slot, Parent.eid[slot])
    else {
      moves[refused++] = slot
      moves[refused++] = moves[i + 1]
    }
  }
  for (let i = 0; i < refused; i += 2) {
    if (whyParentIsRefused(scene, moves[i], moves[i + 1]) === null) relink(scene, moves[i], moves[i + 1])
  }
  return refused
}

function undoWrites(scene: Scene, count: number): void {
  const { Parent, links } = scene.columns
  const orphans: EntityId[] = []
  let message = ''
  for (let i = 0; i < count; i += 2) {
    const slot = moves[i]
    const written = Parent.eid[slot]
    if (scene.removedUnscanned && !isAlive(scene, written)) {
      // The write may have been good when it was made, and its parent removed since.
      relink(scene, slot, 0)
      if (scene.orphans === 'remove') orphans.push(entityAt(scene, slot))
    } else {
      const reason =
        whyParentIsRefused(scene, slot, written) ?? 'together with other writes that makes a cycle'
      message ||= `Parent.eid of entity ${entityAt(scene, slot)} was set to ${written}, but ${reason}. The write is undone.`
    }
    Parent.eid[slot] = links.parent[slot]
  }
  for (const eid of orphans) if (findSlot(scene, eid)) destroy(scene, eid)
  if (message) throw new Error(message)
}

/** Takes in every direct write. One that is not valid is undone, and then throws. */
export function adoptParents(scene: Scene): void {
  scan(scene)
  const refused = linkValidWrites(scene)
  if (refused > 0) undoWrites(scene, refused)
  scene.removedUnscanned = false
}

/**
 * Takes in the valid direct writes before an edit that depends on them. Scans are rationed, so that
 * thousands of edits stay linear; past the ration this looks at newcomers alone, and returns false.
 */
export function adoptValidWrites(scene: Scene, force = false): boolean {
  const { newcomers } = scene
  const { Parent, links, transforms, changedParents } = scene.columns
  const scans = force || scene.scanWork < SCAN_BUDGET
  if (scans) {
    scene.scanWork += Math.min((scene.transformCount >> 5) ** 2 + 1, SCAN_BUDGET)
    scan(scene)
    scene.references.forEach(fileDirectWrites)
  } else if (nextMember(newcomers, 0) === 0) return false
  for (let slot = nextMember(newcomers, 0); slot; slot = nextMember(newcomers, slot)) {
    exclude(newcomers, slot)
    if (has(transforms, slot) && Parent.eid[slot] !== links.parent[slot]) include(changedParents, slot)
  }
  linkValidWrites(scene)
  return scans
}

/** The slot of the parent that `Parent.eid` names now, or 0. */
export function currentParent(scene: Scene, slot: number): number {
  const { columns } = scene
  scene.hooks.mirrorParent?.(slot)
  if (columns.Parent.eid[slot] !== columns.links.parent[slot]) adoptParents(scene)
  return parentSlot(columns, slot)
}
