import type { EntityId } from 'bitecs'
import { has, nextMember, type SlotSet } from '../storage/slot-set.js'
import { listPrefabs } from './prefabs.js'
import type { Reference, Registry } from './registry.js'

export function addReference(registry: Registry, column: Int32Array, members: SlotSet): Reference {
  const reference: Reference = {
    registry,
    column,
    members,
    holders: new Map(),
    filed: new Map(),
    rewritten: false,
  }
  registry.references.push(reference)
  return reference
}

/** Points `slot` at `target`, or at nothing for 0. */
export function pointAt({ column, holders, filed }: Reference, slot: number, target: EntityId): void {
  column[slot] = target
  const old = filed.get(slot) ?? 0
  if (old === target) return
  const others = holders.get(old)
  if (others?.delete(slot) && others.size === 0) holders.delete(old)
  if (target === 0) {
    filed.delete(slot)
    return
  }
  filed.set(slot, target)
  holders.set(target, (holders.get(target) ?? new Set<number>()).add(slot))
}

/** Files the ids that were written straight into the column. */
export function fileDirectWrites(reference: Reference): void {
  const { column, members } = reference
  for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
    if (column[slot] === 0 || column[slot] === reference.filed.get(slot)) continue
    pointAt(reference, slot, column[slot])
    reference.rewritten = true
  }
}

/** Points whatever pointed at `target` at nothing. */
export function clearReferencesTo(reference: Reference, target: EntityId): void {
  const { registry, column, holders } = reference
  const { transforms, idMask } = registry.columns
  const slots = holders.get(target)
  if (slots) for (const slot of slots) pointAt(reference, slot, column[slot] === target ? 0 : column[slot])
  // Nothing tells us when a prefab's column is written, so each has to be asked.
  for (const prefab of listPrefabs(registry.world))
    if (column[prefab & idMask] === target && !has(transforms, prefab & idMask)) column[prefab & idMask] = 0
}
