import { type EntityId, hasComponent, type World } from 'bitecs'
import { checkChoice, reject, show } from '#core/checks.js'
import { listEntities } from '../../bitecs/inspection.js'
import { entityAt, isAlive } from '../../bitecs/registry.js'
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { nextBelow } from '../../scene/hierarchy/links.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { findSlot, parentSlot } from '../../scene/state/slots.js'
import { encodeScene, LISTED, PLUGIN, type SavedColumn, type Table } from './file.js'
import { listOwnStores, type OwnComponents } from './own-components.js'
import { checkContent } from './rehearsal.js'
import { type Column, labelOf, pluginStores, type Store } from './stores.js'
import { checkPlain, copyValue } from './values.js'

/** The options of `saveScene`. */
export interface SaveSceneOptions {
  /** Saves these, each with its subtree, and not the whole world. One whose parent stays behind keeps its local pose. */
  entities?: Iterable<EntityId>
  /** Your own components, best as an object by name. The plugin's and `Prefab` are always saved. */
  components?: OwnComponents
}

function readChosen(scene: Scene, entities: Iterable<EntityId>): EntityId[] {
  if (typeof entities?.[Symbol.iterator] !== 'function') reject('entities', 'a list of entities', entities)
  const chosen = [...new Set(entities)]
  for (const eid of chosen)
    if (!isAlive(scene, eid)) throw new RangeError(`Entity ${show(eid)} does not exist in this world.`)
  return chosen
}

/** The subtrees of `chosen`, each entity once, with parents first and siblings in their order. */
function listSubtrees(scene: Scene, chosen: readonly EntityId[]): EntityId[] {
  const { columns } = scene
  const roots = chosen.map((eid) => findSlot(scene, eid)).filter(Boolean)
  const isSaved = new Set<number>()
  for (const root of roots) {
    for (let slot = root; slot; ) {
      const isNew = !isSaved.has(slot)
      isSaved.add(slot)
      slot = nextBelow(columns, root, slot, isNew)
    }
  }
  const ordered: EntityId[] = []
  for (const root of roots) {
    if (isSaved.has(parentSlot(columns, root))) continue
    for (let slot = root; slot; slot = nextBelow(columns, root, slot, true))
      ordered.push(entityAt(scene, slot))
  }
  return ordered
}

/** Whether something was written at a versioned id. No entity has slot 0, so that shows what an array was filled with. */
function isWrittenAt(array: Column['array'], eid: EntityId): boolean {
  return eid in array && !Object.is(array[eid], array[0])
}

function readEntry(scene: Scene, { owner }: Store, { array, type }: Column, eid: EntityId): unknown {
  const slot = eid & scene.columns.idMask
  if (owner !== PLUGIN && slot !== eid && isWrittenAt(array, eid))
    throw new RangeError(
      'it is indexed by versioned ids. Index it by getId(), as the columns of the plugin are',
    )
  if (slot >= array.length && ArrayBuffer.isView(array))
    throw new RangeError(`it has only ${array.length} entries`)
  if (type === 'any') checkPlain(array[slot])
  return array[slot]
}

function readTable(
  scene: Scene,
  store: Store,
  ids: readonly EntityId[],
  placeOf: (eid: EntityId) => number,
): Table {
  const places: number[] = []
  for (let i = 0; i < ids.length; i++) if (store.holds(ids[i])) places.push(i + 1)
  const columns = store.columns.map((column): SavedColumn => {
    const values = places.map((place) => {
      try {
        return copyValue(column.type, readEntry(scene, store, column, ids[place - 1]), placeOf)
      } catch (cause) {
        const message = `${labelOf(store, column)} of entity ${ids[place - 1]} cannot be saved: ${(cause as Error).message}.`
        throw new TypeError(message, { cause })
      }
    })
    return { name: column.name, type: column.type, values }
  })
  return { owner: store.owner, name: store.name, places, columns }
}

/**
 * Saves a world, or chosen subtrees, for `loadScene`: every component of the plugin, prefabs, and your own
 * `components`. A reference to an entity that is not saved becomes 0. Clips' keys and functions are not saved.
 *
 * @throws TypeError if one of `components` holds what cannot be saved, such as a relation or a class's instance.
 * @throws RangeError if one of `entities` does not exist, or the file would not load, as with a NaN in a pose.
 */
export function saveScene(world: World, options: SaveSceneOptions = {}): Uint8Array<ArrayBuffer> {
  const scene = sceneOf(world)
  if (typeof options !== 'object' || options === null || Symbol.iterator in options)
    reject('options', 'an object such as { entities, components }', options)
  for (const key in options) checkChoice('a key of options', key, ['entities', 'components'])
  const ours = pluginStores(scene)
  const theirs = listOwnStores(scene, options.components)
  adoptParents(scene)
  const { idMask } = scene.columns
  const chosen =
    options.entities === undefined
      ? listEntities(world).sort((a, b) => (a & idMask) - (b & idMask))
      : readChosen(scene, options.entities)
  if (options.components && chosen.some((eid) => hasComponent(world, eid, options.components)))
    throw new TypeError(
      '`components` is a component itself. Put it in an object by name, such as { Health }.',
    )

  // Those that need a slot come first, and so get the lowest ids.
  const others = chosen.filter((eid) => !findSlot(scene, eid))
  const needsSlot = (eid: EntityId): boolean =>
    ours.some(({ name, holds }) => name !== 'Prefab' && holds(eid))
  const slotted = listSubtrees(scene, chosen).concat(others.filter(needsSlot))
  const ids = slotted.concat(others.filter((eid) => !needsSlot(eid)))
  const places = new Map(ids.map((eid, i) => [eid, i + 1]))
  const tables = [...ours, ...theirs].map((store) =>
    readTable(scene, store, ids, (eid) => {
      // A `Uint32Array` holds a high version's id without its sign.
      const place = places.get(eid | 0) ?? 0
      return store.owner === PLUGIN && place > slotted.length ? 0 : place
    }),
  )
  // A list's components are told apart by their order, so even those that nobody has must be there.
  const saved = { ids, tables: tables.filter((table) => table.places.length > 0 || table.owner === LISTED) }
  try {
    checkContent(saved, scene.storage.precision)
  } catch (cause) {
    throw new RangeError(`The scene cannot be saved, since it would not load. ${(cause as Error).message}`, {
      cause,
    })
  }
  return encodeScene(saved)
}
