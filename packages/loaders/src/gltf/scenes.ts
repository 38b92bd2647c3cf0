import type { Document, Node, Scene } from '@gltf-transform/core'
import { reject, show } from '#core/checks.js'

/** The options of `spawnGltf` and `readGltfClips`. */
export interface GltfOptions {
  /** The one scene to read: its index, its name, or `'default'` for the one that the file opens with. Unless given, every node is read. */
  scene?: number | string
}

function checkDocument(document: Document): void {
  if (typeof document?.getRoot !== 'function')
    throw new TypeError(
      '`document` must be a glTF-Transform Document, such as `await readGltf(io, bytes)` gives.',
    )
}

function findScene(document: Document, choice: number | string): Scene | undefined {
  const scenes = document.getRoot().listScenes()
  if (choice === 'default') return document.getRoot().getDefaultScene() ?? scenes[0]
  return (
    scenes.find((scene, i) => choice === i || choice === scene.getName()) ??
    reject(
      'scene',
      `'default', or the index or name of one of the scenes ${show(scenes.map((scene) => scene.getName()))}`,
      choice,
    )
  )
}

/** The nodes that the options ask for, in the order of the file. */
export function selectNodes(document: Document, options: GltfOptions | undefined): Node[] {
  checkDocument(document)
  const all = document.getRoot().listNodes()
  const scene = options?.scene === undefined ? undefined : findScene(document, options.scene)
  if (!scene) return all
  // The loops also visit what they add.
  const selected = new Set(scene.listChildren())
  for (const node of selected) for (const child of node.listChildren()) selected.add(child)
  // Some exporters leave a skeleton out of the scene whose meshes it bends.
  for (const node of selected) {
    for (const joint of node.getSkin()?.listJoints() ?? []) selected.add(joint)
    selected.add(node.getParentNode() ?? node)
  }
  return all.filter((node) => selected.has(node))
}

export function listSceneWarnings(document: Document, options: GltfOptions | undefined): string[] {
  const { length } = document.getRoot().listScenes()
  return length > 1 && options?.scene === undefined
    ? [
        `The file has ${length} scenes, and all are spawned together. Pass { scene: 'default' }, or an index or a name, to spawn one.`,
      ]
    : []
}
