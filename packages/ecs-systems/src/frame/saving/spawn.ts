/** Puts tables into a world in the way of a bitecs deserializer, which every feature expects. */
import { addEntity, type EntityId } from 'bitecs'
import { attach, destroy } from '../../bitecs/entities.js'
import { attemptEach } from '../../bitecs/observers.js'
import { isNewOnPrefab } from '../../bitecs/prefabs.js'
import { pointAt } from '../../bitecs/references.js'
import { isAlive } from '../../bitecs/registry.js'
import { assignParent } from '../../scene/hierarchy/relink.js'
import type { Scene } from '../../scene/state/scene.js'
import { findSlot } from '../../scene/state/slots.js'
import { has } from '../../storage/slot-set.js'
import { PLUGIN } from './file.js'
import type { Match } from './match.js'
import { copyValue } from './values.js'

/** By place, with 0 at 0. */
type Entities = readonly EntityId[]

function attachAll(scene: Scene, { table, store }: Match, entities: Entities): void {
  for (const place of table.places) {
    attach(scene, entities[place], store.component)
    // Or a later `setComponent` would take a prefab's columns for unset, and reset them.
    isNewOnPrefab(scene.world, entities[place], store.component)
  }
}

function writeAll(scene: Scene, { table, columns }: Match, entities: Entities): void {
  const { idMask } = scene.columns
  const entityAtPlace = (place: number): EntityId => entities[place]
  for (const [i, { array, type }] of columns.entries()) {
    const { values } = table.columns[i]
    for (let row = 0; row < values.length; row++)
      array[entities[table.places[row]] & idMask] = copyValue(type, values[row], entityAtPlace)
  }
}

/** Links in the order of the file, which is that of siblings, and without a scan of the whole world. */
function adoptReferences(scene: Scene, entities: Entities): void {
  for (const eid of entities) {
    const slot = findSlot(scene, eid)
    if (slot === 0) continue
    const parent = scene.columns.Parent.eid[slot]
    assignParent(scene, slot, findSlot(scene, parent) && parent)
    for (const reference of scene.references) {
      if (!has(reference.members, slot) || reference.column[slot] === 0) continue
      pointAt(reference, slot, reference.column[slot])
      reference.rewritten = true
    }
  }
}

/** Returns the new entities by place. If anything throws, as a user's observer may, they are removed again. */
export function spawnTables(scene: Scene, count: number, matches: readonly Match[]): Entities {
  const { idMask } = scene.columns
  const entities: EntityId[] = [0]
  try {
    while (entities.length <= count) entities.push(addEntity(scene.world))
    // Parents then have lower ids than their children, which is the quickest order to update.
    entities.sort((a, b) => (a & idMask) - (b & idMask))
    const ours = matches.filter(({ table }) => table.owner === PLUGIN)
    const theirs = matches.filter(({ table }) => table.owner !== PLUGIN)
    for (const match of ours) attachAll(scene, match, entities)
    for (const match of ours) writeAll(scene, match, entities)
    adoptReferences(scene, entities)
    // Before, for the observers that read the values, and after, against those that write defaults.
    for (const match of theirs) writeAll(scene, match, entities)
    for (const match of theirs) attachAll(scene, match, entities)
    for (const match of theirs) writeAll(scene, match, entities)
    return entities
  } catch (error) {
    attemptEach(entities.reverse(), (eid) => isAlive(scene, eid) && destroy(scene, eid))
    throw error
  }
}
