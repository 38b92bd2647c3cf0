/** Takes in the values that were written straight into `Parent.eid`, by users or by deserializers. */
import type { EntityId } from 'bitecs'
import { destroy } from '../storage/entities.js'
import { fileDirectWrites } from '../storage/references.js'
import { after, clear, exclude, has, include } from '../storage/slot-set.js'
import { entityAt, findSlot, isAlive, parentSlot, type Store } from '../storage/store.js'
import { objection, relink } from './relink.js'

/** Allows about 2,000 scans between two updates of 1,000 entities, 20 of 10,000, and one of 50,000 or more. */
const SCAN_BUDGET = 1 << 21

/** Scratch: pairs of a slot and its parent before the write. */
const moves: number[] = []

function scan(store: Store): void {
  store.mirror?.(0)
  store.kernels.findChangedParents()
  clear(store.newcomers)
}

/** Links what is valid among `changedParents`, and returns how many entries of `moves` now name a slot whose write is not. */
function linkValidWrites(store: Store): number {
  const { Parent, links, changedParents } = store.columns
  // All become roots first, so that a parent and its child can swap places.
  let count = 0
  for (let slot = after(changedParents, 0); slot; slot = after(changedParents, slot)) {
    exclude(changedParents, slot)
    moves[count++] = slot
    moves[count++] = links.parent[slot]
    relink(store, slot, 0)
  }
  let refused = 0
  for (let i = 0; i < count; i += 2) {
    const slot = moves[i]
    if (objection(store, slot, Parent.eid[slot]) === null) relink(store, slot, Parent.eid[slot])
    else {
      moves[refused++] = slot
      moves[refused++] = moves[i + 1]
    }
  }
  for (let i = 0; i < refused; i += 2) {
    if (objection(store, moves[i], moves[i + 1]) === null) relink(store, moves[i], moves[i + 1])
  }
  return refused
}

function undoWrites(store: Store, count: number): void {
  const { Parent, links } = store.columns
  const orphans: EntityId[] = []
  let message = ''
  for (let i = 0; i < count; i += 2) {
    const slot = moves[i]
    const written = Parent.eid[slot]
    if (store.removedUnscanned && !isAlive(store, written)) {
      // The write may have been good when it was made, and its parent removed since.
      relink(store, slot, 0)
      if (store.orphans === 'remove') orphans.push(entityAt(store, slot))
    } else {
      const reason = objection(store, slot, written) ?? 'together with other writes that makes a cycle'
      message ||= `Parent.eid of entity ${entityAt(store, slot)} was set to ${written}, but ${reason}. The write is undone.`
    }
    Parent.eid[slot] = links.parent[slot]
  }
  for (const eid of orphans) if (findSlot(store, eid)) destroy(store, eid)
  if (message) throw new Error(message)
}

/** Takes in every direct write. One that is not valid is undone, and then throws. */
export function adoptParents(store: Store): void {
  scan(store)
  const refused = linkValidWrites(store)
  if (refused > 0) undoWrites(store, refused)
  store.removedUnscanned = false
}

/**
 * Takes in the valid direct writes before an edit that depends on them. Scans are rationed, so that
 * thousands of edits stay linear; past the ration this looks at newcomers alone, and returns false.
 */
export function catchUp(store: Store, force = false): boolean {
  const { newcomers } = store
  const { Parent, links, transforms, changedParents } = store.columns
  const scans = force || store.scanWork < SCAN_BUDGET
  if (scans) {
    store.scanWork += Math.min((store.transformCount >> 5) ** 2 + 1, SCAN_BUDGET)
    scan(store)
    store.references.forEach(fileDirectWrites)
  } else if (after(newcomers, 0) === 0) return false
  for (let slot = after(newcomers, 0); slot; slot = after(newcomers, slot)) {
    exclude(newcomers, slot)
    if (has(transforms, slot) && Parent.eid[slot] !== links.parent[slot]) include(changedParents, slot)
  }
  linkValidWrites(store)
  return scans
}

/** The slot of the parent that `Parent.eid` names now, or 0. */
export function currentParent(store: Store, slot: number): number {
  const { columns } = store
  store.mirror?.(slot)
  if (columns.Parent.eid[slot] !== columns.links.parent[slot]) adoptParents(store)
  return parentSlot(columns, slot)
}
