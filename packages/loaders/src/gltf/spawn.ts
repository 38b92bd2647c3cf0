import type { Document, Node } from '@gltf-transform/core'
import type { EntityId, World } from 'bitecs'
import { bindClip, type Clip } from '#ecs/features/animation/clips/clip.js'
import { setMorphWeights } from '#ecs/features/animation/clips/morph-weights.js'
import { createSkin, type Skin } from '#ecs/features/animation/skins/skin.js'
import { spawnBatch } from '#ecs/scene/transforms/batch.js'
import { setParent } from '#ecs/scene/transforms/parent.js'
import { addTransform, type TransformOptions } from '#ecs/scene/transforms/transform.js'
import { readAccessor } from './accessors.js'
import { readGltfClips } from './clips.js'
import { listExtensionWarnings } from './extension-warnings.js'
import { readDefaultWeights } from './morphs.js'
import { describe, type Warn, within } from './places.js'
import { type GltfOptions, listSceneWarnings, selectNodes } from './scenes.js'

/** What `spawnGltf` made. */
export interface SpawnedGltf {
  /** The parent of every node that has none in the file. Turn or move it to place the model. */
  root: EntityId
  /** These three are in the order of the file. Outside the chosen `scene`, a node is 0 and a skin has no joints. */
  nodes: EntityId[]
  clips: Clip[]
  skins: Skin[]
  /** These two have the names in the file. Of several with one name they hold the first, and none without a name. */
  nodesByName: Map<string, EntityId>
  clipsByName: Map<string, Clip>
  /** What was skipped, or could not be read exactly. */
  warnings: string[]
}

function readPose(node: Node, warn: Warn): TransformOptions {
  const [position, rotation, scale] = [node.getTranslation(), node.getRotation(), node.getScale()]
  // glTF-Transform splits a node's matrix as it reads it, and one with a zero scale leaves it no rotation.
  if (!scale.includes(0) || rotation.every(Number.isFinite)) return { position, rotation, scale }
  warn('its matrix has a scale of zero, so its rotation is lost.')
  return { position, scale }
}

type Entities = ReadonlyMap<Node | null, EntityId>

function addNodes(
  world: World,
  document: Document,
  root: EntityId,
  entities: Entities,
  warnings: string[],
): void {
  const spawned = document
    .getRoot()
    .listNodes()
    .flatMap((node, i) => {
      const eid = entities.get(node)
      return eid === undefined ? [] : { node, eid, place: describe('Node', i, node.getName()) }
    })
  for (const { node, eid, place } of spawned) {
    const warn: Warn = (text) => warnings.push(`${place}: ${text}`)
    within(place, () => addTransform(world, eid, readPose(node, warn)))
    const weights = readDefaultWeights(node, warn)
    if (weights.length > 0) setMorphWeights(world, eid, weights)
  }
  for (const { node, eid, place } of spawned)
    within(place, () => setParent(world, eid, entities.get(node.getParentNode()) ?? root))
}

function readSkins(world: World, document: Document, entities: Entities): Skin[] {
  return document
    .getRoot()
    .listSkins()
    .map((skin, i) => {
      const joints = skin.listJoints().map((joint) => entities.get(joint) ?? 0)
      if (joints.includes(0)) return { joints: [] }
      const matrices = skin.getInverseBindMatrices()
      return within(describe('Skin', i, skin.getName()), () =>
        createSkin(world, joints, matrices ? readAccessor(matrices) : undefined),
      )
    })
}

function indexByName<Item>(
  items: readonly Item[],
  nameOf: (item: Item, i: number) => string,
): Map<string, Item> {
  const byName = new Map<string, Item>()
  for (const [i, item] of items.entries()) {
    const name = nameOf(item, i)
    if (name && !byName.has(name)) byName.set(name, item)
  }
  return byName
}

/**
 * Adds an entity for each node of a glTF-Transform document, or of one of its scenes, in the file's own
 * axes and units, and reads its clips, skins and morph weights. Spawning a document many times shares the keys of its clips.
 *
 * @throws RangeError if a node or a skin is not valid, there is no such `scene`, or the entities do not
 * fit the capacity. No entity is left behind then.
 */
export function spawnGltf(world: World, document: Document, options?: GltfOptions): SpawnedGltf {
  const sources = selectNodes(document, options)
  const { clips, warnings } = readGltfClips(world, document, options)
  return spawnBatch(world, sources.length + 1, ([root, ...ids]) => {
    const entities: Entities = new Map(sources.map((node, i) => [node, ids[i]]))
    addTransform(world, root)
    addNodes(world, document, root, entities, warnings)
    const bound = clips.map((clip) => bindClip(world, clip, ids))
    return {
      root,
      nodes: document
        .getRoot()
        .listNodes()
        .map((node) => entities.get(node) ?? 0),
      clips: bound,
      skins: readSkins(world, document, entities),
      nodesByName: indexByName(ids, (_, i) => sources[i].getName()),
      clipsByName: indexByName(bound, ({ name }) => name),
      warnings: [
        ...listSceneWarnings(document, options),
        ...listExtensionWarnings(document, entities),
        ...warnings,
      ],
    }
  })
}
