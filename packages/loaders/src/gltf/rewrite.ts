/** Restates extensions that glTF-Transform does not know in terms that it does. The input is left as it is. */
import type { GLTF } from '@gltf-transform/core'

const POINTER = 'KHR_animation_pointer'
const KHR_MESHOPT = 'KHR_meshopt_compression'
const EXT_MESHOPT = 'EXT_meshopt_compression'

function editExtensionLists(json: GLTF.IGLTF, edit: (names: string[]) => string[]): GLTF.IGLTF {
  const { extensionsUsed = [], extensionsRequired = [] } = json
  return { ...json, extensionsUsed: edit(extensionsUsed), extensionsRequired: edit(extensionsRequired) }
}

function resolvePointer(channel: GLTF.IAnimationChannel): GLTF.IAnimationChannel {
  const extension = channel.target?.extensions?.[POINTER] as { pointer?: string } | undefined
  const [, node, path] =
    /^\/nodes\/(\d+)\/(translation|rotation|scale|weights(?:\/\d+)?)$/.exec(extension?.pointer ?? '') ?? []
  if (path)
    return { ...channel, target: { node: Number(node), path: path as GLTF.AnimationChannelTargetPath } }
  // glTF-Transform fails on a channel with no target at all.
  return { ...channel, target: channel.target ?? {} }
}

/** Turns each pointer to a node's pose or weights into an ordinary channel. */
export function resolvePointers(json: GLTF.IGLTF): GLTF.IGLTF {
  return {
    ...editExtensionLists(json, (names) => names.filter((name) => name !== POINTER)),
    animations: json.animations?.map((animation) => ({
      ...animation,
      channels: animation.channels?.map(resolvePointer),
    })),
  }
}

function renameMeshoptIn<Part extends GLTF.IProperty>(part: Part): Part {
  const { [KHR_MESHOPT]: settings, ...others } = part.extensions ?? {}
  return settings ? { ...part, extensions: { ...others, [EXT_MESHOPT]: settings } } : part
}

/** The two have the same fields. What the KHR one adds to the bytes is the decoder's business. */
export function renameMeshopt(json: GLTF.IGLTF): GLTF.IGLTF {
  return {
    ...editExtensionLists(json, (names) => names.map((name) => (name === KHR_MESHOPT ? EXT_MESHOPT : name))),
    buffers: json.buffers?.map(renameMeshoptIn),
    bufferViews: json.bufferViews?.map(renameMeshoptIn),
  }
}
