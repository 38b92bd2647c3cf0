import type { Document, JSONDocument, PlatformIO } from '@gltf-transform/core'
import { reject } from '#core/checks.js'
import { renameMeshopt, resolvePointers } from './rewrite.js'

/** Extensions that a reader can do without, and still get every node, mesh and key right. */
const COSMETIC = /_(materials|lights)_/

/** Of each document that `readGltf` made, the extensions that its reader did not know. */
export const unreadExtensions: WeakMap<Document, { name: string; required: boolean }[]> = new WeakMap()

async function parseBytes(io: PlatformIO, bytes: Uint8Array): Promise<JSONDocument> {
  // glTF-Transform reads a header as 32-bit words, which have to be aligned.
  if (String.fromCharCode(...bytes.subarray(0, 4)) === 'glTF')
    return io.binaryToJSON(bytes.byteOffset % 4 === 0 ? bytes : new Uint8Array(bytes))
  return { json: JSON.parse(new TextDecoder().decode(bytes)), resources: {} }
}

function explainBadJson(cause: unknown): never {
  if (!(cause instanceof SyntaxError)) throw cause
  throw new RangeError(`The file is neither a .glb nor a .gltf, which is JSON in UTF-8: ${cause.message}`, {
    cause,
  })
}

async function readSource(
  io: PlatformIO,
  source: string | Uint8Array | ArrayBuffer | JSONDocument,
): Promise<JSONDocument> {
  if (typeof source === 'string') return io.readAsJSON(source)
  if (ArrayBuffer.isView(source))
    return parseBytes(io, new Uint8Array(source.buffer, source.byteOffset, source.byteLength))
  if (source instanceof ArrayBuffer) return parseBytes(io, new Uint8Array(source))
  return source?.json ? source : reject('source', 'a path, a URL, bytes, or { json, resources }', source)
}

function checkContent({ json, resources }: JSONDocument): void {
  if (!json?.asset) throw new RangeError('The file is not glTF: it has no "asset".')
  for (const { uri } of json.buffers ?? []) {
    if (uri && !uri.startsWith('data:') && !resources?.[uri])
      throw new RangeError(
        `The file keeps data in "${uri}". Pass its path or URL, so that this can be read too.`,
      )
  }
}

/**
 * Reads a .glb or .gltf through a glTF-Transform reader, and keeps what the reader alone would drop or
 * refuse: `KHR_animation_pointer` channels that name a node's pose or weights, `KHR_meshopt_compression`, and
 * files that require a material or light extension that it does not know.
 *
 * @param io - A `WebIO` or `NodeIO`, with extensions and decoders registered.
 * @param source - A path or URL, the file's bytes, or glTF-Transform's `{ json, resources }`.
 * @throws Error if the file is not glTF, or requires another extension or a decoder that `io` lacks.
 */
export async function readGltf(
  io: PlatformIO,
  source: string | Uint8Array | ArrayBuffer | JSONDocument,
): Promise<Document> {
  if (typeof io?.readJSON !== 'function') reject('io', "glTF-Transform's WebIO or NodeIO", io)
  const file = await readSource(io, source).catch(explainBadJson)
  checkContent(file)
  const json = renameMeshopt(resolvePointers(file.json))
  const { extensionsUsed = [], extensionsRequired = [] } = json
  const document = await io.readJSON({
    json: { ...json, extensionsRequired: extensionsRequired.filter((name) => !COSMETIC.test(name)) },
    resources: file.resources,
  })
  const unread = new Set(extensionsUsed)
  for (const extension of document.getRoot().listExtensionsUsed()) {
    extension.setRequired(extensionsRequired.includes(extension.extensionName))
    unread.delete(extension.extensionName)
  }
  unreadExtensions.set(
    document,
    Array.from(unread, (name) => ({ name, required: extensionsRequired.includes(name) })),
  )
  return document
}
