/** Reads mesh files with three.js's loaders, each imported when a file first needs it. */
import { type BufferGeometry, Loader, type Material, type Matrix4, Mesh, type Object3D } from 'three'
import type { GLTFLoaderPlugin, GLTFParser } from 'three/addons/loaders/GLTFLoader.js'
import { createClosedManager, type Files, joinName, NO_FILE, textOf, unescapeName } from './urdf-files.js'
import { parseStl } from './urdf-stl.js'
import { BROKEN_IMAGE, dropEmptyTextures, parseWithImages } from './urdf-textures.js'

/** One mesh of a file, in metres and in the axes of the URDF shape. */
export interface Piece {
  geometry: BufferGeometry
  /** Null if the file gives none. */
  material: Material | Material[] | null
  matrix: Matrix4
}

export interface Reading {
  files: Files
  gltfUp: 'y' | 'z'
}

interface Content {
  root: Object3D
  /** Tells the file's materials from those that its loader makes up. Absent if it has none. */
  isFromFile?(material: Material): boolean
}

type Reader = (name: string, bytes: ArrayBuffer, reading: Reading) => Promise<Content>

const readStl: Reader = async (_name, bytes) => ({ root: new Mesh(await parseStl(bytes)) })

const readCollada: Reader = async (name, bytes, { files }) => {
  const { ColladaLoader } = await import('three/addons/loaders/ColladaLoader.js')
  // ROS takes the coordinates as they are, whatever the up axis. The loader would turn them to y up.
  const text = textOf(bytes).replace(/<up_axis>[^<]*<\/up_axis>/g, '')
  const collada = await parseWithImages(
    files,
    (written) => joinName(name, unescapeName(written)),
    (manager) => new ColladaLoader(manager).parse(text, ''),
  )
  if (!collada) throw new Error('It is not well-formed COLLADA.')
  const hasMaterials = text.includes('<instance_material')
  return {
    root: collada.scene,
    isFromFile: (material) => hasMaterials && material.name !== Loader.DEFAULT_MATERIAL_NAME,
  }
}

const readObj: Reader = async (name, bytes, { files }) => {
  const { OBJLoader } = await import('three/addons/loaders/OBJLoader.js')
  // One loose edge or point would make the loader take all of its object's faces for lines or points.
  const text = textOf(bytes).replace(/^[ \t]*[lp][ \t].*/gm, '')
  const written = text.match(/^[ \t]*mtllib[ \t]+(\S.*)/m)?.[1].trim()
  if (written) {
    const library = joinName(name, written)
    try {
      const { MTLLoader } = await import('three/addons/loaders/MTLLoader.js')
      const source = textOf(await files.read(library)).replaceAll('\t', ' ')
      const materials = await parseWithImages(
        files,
        (image) => joinName(library, image),
        (manager) => {
          const creator = new MTLLoader(manager).parse(source, '')
          creator.preload()
          return creator
        },
      )
      const defined = new Set(Object.keys(materials.materials))
      return {
        root: new OBJLoader().setMaterials(materials).parse(text),
        isFromFile: (material) => defined.has(material.name),
      }
    } catch (error) {
      files.warn(library, error)
    }
  }
  return { root: new OBJLoader().parse(text) }
}

/** Gives a glTF file its buffers and images from `files`. */
function supplyGltf(parser: GLTFParser, name: string, files: Files): GLTFLoaderPlugin {
  const { buffers = [], bufferViews = [], images = [], textures = [] } = parser.json
  const nameOf = (uri: string): string => joinName(name, unescapeName(uri))
  const imageNames: string[] = images.map(({ uri }: { uri?: string }, i: number) =>
    uri && !uri.startsWith('data:') ? nameOf(uri) : `${name}, image ${i}`,
  )
  return {
    name: 'resolved_files',
    async beforeRoot() {
      for (const image of images) if (image.uri) image.uri = await files.imageUrl(nameOf(image.uri))
    },
    loadBufferView(index) {
      const { buffer, byteOffset = 0, byteLength } = bufferViews[index]
      const { uri } = buffers[buffer]
      if (!uri) return null
      return files.read(nameOf(uri)).then(
        (bytes) => bytes.slice(byteOffset, byteOffset + byteLength),
        (error) =>
          Promise.reject(new Error(`It needs "${nameOf(uri).slice(0, 200)}". ${error?.message ?? error}`)),
      )
    },
    async loadTexture(index) {
      const { source } = textures[index]
      if (!images[source] || images[source].uri === NO_FILE) return null as never
      // Where there are no images at all, as in Node, the loader throws.
      const texture = await (async () => parser.loadTexture(index))().catch(() => null)
      if (!texture) files.warn(imageNames[source], BROKEN_IMAGE)
      return texture as never
    },
  }
}

const readGltf: Reader = async (name, bytes, { files, gltfUp }) => {
  const { GLTFLoader } = await import('three/addons/loaders/GLTFLoader.js')
  const loader = new GLTFLoader(createClosedManager()).register((parser) => supplyGltf(parser, name, files))
  const { scene, parser } = await loader.parseAsync(bytes, '')
  if (!scene) throw new Error('It holds no scene.')
  if (gltfUp === 'y') scene.rotateX(Math.PI / 2)
  return { root: scene, isFromFile: (material) => parser.associations.get(material)?.materials !== undefined }
}

function readerOf(name: string): Reader {
  const extension = name.match(/\.(stl|dae|obj|gltf|glb)\s*($|\?)/i)?.[1].toLowerCase()
  if (extension === 'stl') return readStl
  if (extension === 'dae') return readCollada
  if (extension === 'obj') return readObj
  if (extension === 'gltf' || extension === 'glb') return readGltf
  throw new Error('Only .stl, .dae, .obj, .gltf and .glb meshes are read.')
}

/** The meshes of a file, without its lights, cameras and lines. It throws if there are none. */
export async function readPieces(name: string, reading: Reading): Promise<Piece[]> {
  const { root, isFromFile } = await readerOf(name)(name, await reading.files.read(name), reading)
  const pieces: Piece[] = []
  root.updateMatrixWorld(true)
  root.traverse((object) => {
    const { isMesh, geometry, material, matrixWorld: matrix } = object as Mesh
    if (!isMesh || !(geometry.attributes.position?.count > 0)) return
    if (!matrix.elements.every(Number.isFinite) || !geometry.attributes.position.array.every(Number.isFinite))
      throw new Error('It holds coordinates that are not finite numbers.')
    if (!geometry.attributes.normal) geometry.computeVertexNormals()
    const materials = [material].flat()
    materials.forEach(dropEmptyTextures)
    pieces.push({ geometry, material: isFromFile && materials.some(isFromFile) ? material : null, matrix })
  })
  if (pieces.length === 0) throw new Error('It holds no triangles.')
  return pieces
}
