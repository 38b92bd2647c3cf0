import type { Document, Node } from '@gltf-transform/core'
import { describe } from './places.js'
import { unreadExtensions } from './read.js'

const INSTANCING = 'EXT_mesh_gpu_instancing'
const REGISTER = 'Register ALL_EXTENSIONS of @gltf-transform/extensions, and read the file with readGltf().'

/** A reader that does not know the extension leaves no trace of it but the instances' poses, which nothing then uses. */
function mayHaveLostInstances(document: Document): boolean {
  const root = document.getRoot()
  return (
    root.listMeshes().length > 0 &&
    root
      .listAccessors()
      .some(
        (accessor) =>
          /VEC[34]/.test(accessor.getType()) && accessor.listParents().every((parent) => parent === root),
      )
  )
}

function listReaderWarnings(document: Document): string[] {
  const unread = unreadExtensions.get(document)
  if (!unread) {
    return mayHaveLostInstances(document)
      ? [`The file has vectors that nothing uses, which may be instances of ${INSTANCING}. ${REGISTER}`]
      : []
  }
  return unread.flatMap(({ name, required }) => {
    if (name === INSTANCING)
      return `The file uses ${name}, whose instances get no entities. Register EXTMeshGPUInstancing to read them.`
    return required ? `The file requires ${name}, which the reader does not know, so it may look wrong.` : []
  })
}

/** Warns of what the file's extensions mean, and the entities do not show. */
export function listExtensionWarnings(
  document: Document,
  spawned: ReadonlyMap<Node | null, unknown>,
): string[] {
  const instanced = document
    .getRoot()
    .listNodes()
    .flatMap((node, i) =>
      spawned.has(node) && node.getExtension(INSTANCING)
        ? `${describe('Node', i, node.getName())}: it is one entity, and its instances of ${INSTANCING} get none.`
        : [],
    )
  return [...listReaderWarnings(document), ...instanced]
}
