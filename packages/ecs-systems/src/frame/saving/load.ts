import type { EntityId, World } from 'bitecs'
import { reject } from '#core/checks.js'
import { defineFeature } from '../../scene/state/feature.js'
import { sceneOf } from '../../scene/state/scene.js'
import { openEnvelope } from './envelope.js'
import { SceneFileError } from './error.js'
import { decodeScene } from './file.js'
import { checkRoom, matchTables } from './match.js'
import { listOwnStores, type OwnComponents } from './own-components.js'
import { checkContent } from './rehearsal.js'
import { spawnTables } from './spawn.js'
import { pluginStores } from './stores.js'

/** The options of `loadScene`. */
export interface LoadSceneOptions {
  /** Your own components, under the names that `saveScene` was given, or as the same list. */
  components?: OwnComponents
}

/** The checksum with which a file's content passed, so that stamping it out again needs no rehearsal. */
const passedFiles = /* @__PURE__ */ defineFeature(() => new WeakMap<object, number>())

function readFile(bytes: Uint8Array | ArrayBuffer): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  if (!(bytes instanceof ArrayBuffer)) reject('bytes', 'the Uint8Array that saveScene() returned', bytes)
  return new Uint8Array(bytes)
}

/**
 * Adds the entities of a saved scene to a world of either precision, as new ones each time. The next update writes
 * their world matrices.
 *
 * @returns The new id of each entity, by the id that it was saved with.
 * @throws SceneFileError if the file is cut short, damaged, of a later format, too large for the world, or does not
 * match `components`. The world is then as it was.
 */
export function loadScene(
  world: World,
  bytes: Uint8Array | ArrayBuffer,
  options?: LoadSceneOptions,
): Map<EntityId, EntityId> {
  const scene = sceneOf(world)
  const { body, checksum } = openEnvelope(readFile(bytes))
  const saved = decodeScene(body)
  const matches = matchTables(saved.tables, [
    ...pluginStores(scene),
    ...listOwnStores(scene, options?.components),
  ])
  checkRoom(scene, saved, matches)
  try {
    if (passedFiles(scene).get(bytes) !== checksum) checkContent(saved, scene.storage.precision)
  } catch (cause) {
    throw new SceneFileError('damaged', `The saved scene is damaged. ${(cause as Error).message}`, { cause })
  }
  passedFiles(scene).set(bytes, checksum)
  const entities = spawnTables(scene, saved.ids.length, matches)
  return new Map(saved.ids.map((eid, i) => [eid, entities[i + 1]]))
}
