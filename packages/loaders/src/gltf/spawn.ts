import type { Document, Node } from '@gltf-transform/core'
import type { EntityId, World } from 'bitecs'
import { bindClip, type Clip } from '#ecs/animation/clip.js'
import { createSkin, type Skin } from '#ecs/animation/skin.js'
import { setParent } from '#ecs/hierarchy/parent.js'
import { spawnBatch } from '#ecs/storage/batch.js'
import { addTransform, type TransformOptions } from '#ecs/transform/transform.js'
import { readAccessor } from './accessors.js'
import { describe, readGltfClips, within } from './clips.js'

export interface SpawnedGltf {
  /** The parent of every node that has none in the file. Turn or move it to place the model. */
  root: EntityId
  /** These three are in the order of the file. */
  nodes: EntityId[]
  clips: Clip[]
  skins: Skin[]
  /** What was skipped, or could not be read exactly. */
  warnings: string[]
}

function readPose(node: Node, warn: (text: string) => void): TransformOptions {
  const [position, rotation, scale] = [node.getTranslation(), node.getRotation(), node.getScale()]
  // glTF-Transform splits a node's matrix as it reads it, and one with a zero scale leaves it no rotation.
  if (!scale.includes(0) || rotation.every(Number.isFinite)) return { position, rotation, scale }
  warn('its matrix has a scale of zero, so its rotation is lost.')
  return { position, scale }
}

/**
 * Adds an entity for each node of a glTF-Transform document, in the file's own axes and units, and
 * reads its clips and skins. Spawning a document many times shares the keys of its clips.
 *
 * @throws RangeError if a node or a clip is not valid, or the entities do not fit the capacity. No
 * entity is left behind then.
 */
export function spawnGltf(world: World, document: Document): SpawnedGltf {
  const { clips, warnings } = readGltfClips(world, document)
  const sources = document.getRoot().listNodes()
  return spawnBatch(world, sources.length + 1, ([root, ...nodes]) => {
    const entities = new Map<Node | null, EntityId>(sources.map((node, i) => [node, nodes[i]]))
    addTransform(world, root)
    for (const [i, node] of sources.entries()) {
      const place = describe('Node', i, node.getName())
      within(place, () =>
        addTransform(
          world,
          nodes[i],
          readPose(node, (text) => warnings.push(`${place}: ${text}`)),
        ),
      )
    }
    for (const [i, node] of sources.entries()) {
      within(describe('Node', i, node.getName()), () =>
        setParent(world, nodes[i], entities.get(node.getParentNode()) ?? root),
      )
    }
    const skins = document
      .getRoot()
      .listSkins()
      .map((skin, i) => {
        const joints = skin.listJoints().map((joint) => entities.get(joint) ?? 0)
        const matrices = skin.getInverseBindMatrices()
        return within(describe('Skin', i, skin.getName()), () =>
          createSkin(world, joints, matrices ? readAccessor(matrices) : undefined),
        )
      })
    return { root, nodes, clips: clips.map((clip) => bindClip(world, clip, nodes)), skins, warnings }
  })
}
