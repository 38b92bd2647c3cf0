import { type Document, WebIO } from '@gltf-transform/core'
import { ALL_EXTENSIONS } from '@gltf-transform/extensions'
import { readGltf } from 'bitecs-transform/gltf'
import dracoUrl from 'draco3dgltf/draco_decoder_gltf.wasm?url'

async function loadDraco(): Promise<object> {
  const { default: draco } = await import('draco3dgltf')
  return draco.createDecoderModule({ locateFile: () => dracoUrl })
}

async function loadMeshopt(): Promise<object> {
  const { MeshoptDecoder } = await import('meshoptimizer/decoder')
  await MeshoptDecoder.ready
  return MeshoptDecoder
}

/** Reads a .glb, and fetches a decoder only for a file that needs it. */
export async function readGlb(bytes: Uint8Array): Promise<Document> {
  const io = new WebIO().registerExtensions(ALL_EXTENSIONS)
  const file = await io.binaryToJSON(bytes)
  const uses = (compression: string): boolean =>
    file.json.extensionsUsed?.some((name) => name.endsWith(compression)) ?? false
  if (uses('draco_mesh_compression')) io.registerDependencies({ 'draco3d.decoder': await loadDraco() })
  if (uses('meshopt_compression')) io.registerDependencies({ 'meshopt.decoder': await loadMeshopt() })
  return readGltf(io, file)
}
