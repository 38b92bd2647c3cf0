import { CORNERS, gltfTriangle } from './mesh-files.js'

const words = (...values) => Buffer.from(Uint32Array.from(values).buffer)

function chunk(type, content, padding) {
  const padded = Buffer.concat([content, Buffer.alloc(-content.length & 3, padding)])
  return Buffer.concat([words(padded.length), Buffer.from(type), padded])
}

/** `gltfTriangle` as one .glb file, with the PNG `image` inside. `edit` may change its JSON. */
export function glbTriangle(image, edit?) {
  const corners = Buffer.from(new Float32Array(CORNERS).buffer)
  const json = JSON.parse(gltfTriangle(undefined, undefined))
  json.images = [{ bufferView: 1, mimeType: 'image/png' }]
  json.bufferViews.push({ buffer: 0, byteOffset: corners.length, byteLength: image.length })
  json.buffers[0].byteLength += image.length
  edit?.(json)
  const body = Buffer.concat([
    chunk('JSON', Buffer.from(JSON.stringify(json)), ' '),
    chunk('BIN\0', Buffer.concat([corners, image]), 0),
  ])
  return Buffer.concat([Buffer.from('glTF'), words(2, 12 + body.length), body])
}
