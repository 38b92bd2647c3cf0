/**
 * Tries the plugin's tables in a world of their own. The features' own checks then find drivers that fight,
 * cycles and lists that do not add up, with no rule written twice and no trace in the user's world.
 */

import { addEntity, createWorld, removeEntity, setComponent } from 'bitecs'
import { attach } from '../../bitecs/entities.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { addTransform } from '../../scene/transforms/transform.js'
import type { Precision } from '../../storage/memory.js'
import { installTransforms } from '../install.js'
import { updateTransforms } from '../update.js'
import { checkContentRules, checkRows, hasLists, placesOf } from './content-rules.js'
import { countSlots, highestPlaceOf, PLUGIN, type SavedScene } from './file.js'
import { type Match, matchTables } from './match.js'
import { spawnTables } from './spawn.js'
import { POSE_NAMES, pluginStores } from './stores.js'
import { copyValue } from './values.js'

/** These cannot be at odds with each other, so a scene of them alone needs no rehearsal. */
const HARMLESS = [...POSE_NAMES, 'Prefab', 'Parent', 'Static', 'FollowPosition', 'Spin', 'SpinCarry']

/**
 * Has `setComponent` check each row on an entity that has nothing else, and with no references: later edits may
 * leave a valid scene with a chain or a target that could not be set now. A prefab's are checked for each instance.
 */
function checkLists(stage: Scene, saved: SavedScene, { table, store, columns }: Match): void {
  const prefabs = placesOf(saved, ['Prefab'])
  checkRows(saved, table, (row) => {
    if (prefabs.has(table.places[row])) return
    const eid = addEntity(stage.world)
    addTransform(stage.world, eid)
    attach(stage, eid, store.component)
    for (const [i, { array, type }] of columns.entries())
      array[eid] = copyValue(type, table.columns[i].values[row], () => 0)
    setComponent(stage.world, eid, store.component, {})
    removeEntity(stage.world, eid)
  })
}

function rehearse(saved: SavedScene, precision: Precision): void {
  const world = createWorld()
  installTransforms(world, { capacity: countSlots(saved.tables) + 1, backend: 'js', precision })
  const stage = sceneOf(world)
  const matches = matchTables(saved.tables, pluginStores(stage))
  for (const match of matches) if (hasLists(match.table)) checkLists(stage, saved, match)
  try {
    spawnTables(stage, highestPlaceOf(saved.tables), matches)
    updateTransforms(world, 0)
  } catch (cause) {
    // The stage's ids are the places, and the user knows the entities by their saved ids.
    const message = (cause as Error).message.replace(
      /(?<=[Ee]ntity )\d+/g,
      (place) => `${saved.ids[+place - 1]}`,
    )
    throw new RangeError(message, { cause })
  }
}

/** Throws a `RangeError` unless the plugin's components in a scene make a world that can be updated. */
export function checkContent({ ids, tables }: SavedScene, precision: Precision): void {
  const saved = { ids, tables: tables.filter(({ owner }) => owner === PLUGIN) }
  checkContentRules(saved)
  if (saved.tables.some(({ name }) => !HARMLESS.includes(name))) rehearse(saved, precision)
}
