/** three.js's STL loader goes by a file's first word and trusts its header, so it is only given tidy files. */
import type { BufferGeometry } from 'three'
import { textOf } from './urdf-files.js'

const HEADER_BYTES = 84
const TRIANGLE_BYTES = 50
const NOT_STL = 'It is cut short, or is not STL.'

/** A binary file without its padding, or null. Many start with "solid" too, but text would claim gigabytes. */
function trimBinary(bytes: ArrayBuffer): ArrayBuffer | null {
  if (bytes.byteLength < HEADER_BYTES) return null
  const length = HEADER_BYTES + TRIANGLE_BYTES * new DataView(bytes).getUint32(HEADER_BYTES - 4, true)
  return length <= bytes.byteLength ? bytes.slice(0, length) : null
}

function tidyText(bytes: ArrayBuffer): string {
  let text: string
  try {
    text = textOf(bytes).toLowerCase()
  } catch {
    throw new Error(NOT_STL)
  }
  if (!text.startsWith('solid') || text.lastIndexOf('endsolid') <= text.lastIndexOf('endfacet'))
    throw new Error(NOT_STL)
  return text.padEnd(HEADER_BYTES)
}

export async function parseStl(bytes: ArrayBuffer): Promise<BufferGeometry> {
  const content = trimBinary(bytes) ?? tidyText(bytes)
  const { STLLoader } = await import('three/addons/loaders/STLLoader.js')
  const geometry = new STLLoader().parse(content)
  // The loader passes over a corner that it cannot read, which would garble every later triangle.
  if (
    typeof content === 'string' &&
    geometry.attributes.position.count !== 3 * (content.match(/endfacet/g)?.length ?? 0)
  )
    throw new Error('It has a facet without three corners of three numbers each.')
  // Many exporters write normals of zero.
  geometry.computeVertexNormals()
  return geometry
}
