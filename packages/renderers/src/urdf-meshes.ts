import {
  BoxGeometry,
  type BufferGeometry,
  CapsuleGeometry,
  CylinderGeometry,
  Group,
  type Material,
  Matrix4,
  Mesh,
  MeshStandardMaterial,
  SphereGeometry,
  SRGBColorSpace,
  type Texture,
} from 'three'
import { checkChoice, reject } from '#core/checks.js'
import type { UrdfCollision, UrdfGeometry, UrdfModel, UrdfVisual } from '../../loaders/src/urdf/model.js'
import { createFiles, loadOnce } from './urdf-files.js'
import { type Piece, readPieces } from './urdf-formats.js'
import { loadTexture, texturesOf } from './urdf-textures.js'

/** The options of `loadUrdfMeshes`. */
export interface UrdfMeshOptions {
  /**
   * Gives a file's content, or null if there is none. It is asked once for each name: a mesh or a texture as
   * the URDF file writes it, `package://` included, or a file that a mesh needs, joined to that mesh's name.
   */
  resolve?(
    name: string,
  ):
    | Uint8Array
    | ArrayBuffer
    | Blob
    | null
    | undefined
    | Promise<Uint8Array | ArrayBuffer | Blob | null | undefined>
  /** What to build: `'visuals'` unless given. */
  shapes?: 'visuals' | 'collisions'
  /** The up axis of glTF meshes. The default, `'y'`, turns them to z up, and `'z'` leaves them as they are. */
  gltfUp?: 'y' | 'z'
}

/** What `loadUrdfMeshes` built. */
export interface UrdfMeshes {
  /** A group for every link, by name and in the link's space, with a child for each shape that was built. */
  links: Map<string, Group>
  /** The files that are missing or broken. */
  warnings: string[]
  /** Frees the geometries, materials and textures, which shapes from one file share. */
  dispose(): void
}

type Shape = UrdfCollision & Partial<UrdfVisual>

const GREY = [0.7, 0.7, 0.7, 1]
const SIDES = 32

function createPrimitive(shape: Exclude<UrdfGeometry, { type: 'mesh' }>): BufferGeometry {
  if (shape.type === 'box') return new BoxGeometry(...shape.size)
  const { radius } = shape
  const alongY =
    shape.type === 'sphere'
      ? new SphereGeometry(radius, SIDES, SIDES / 2)
      : shape.type === 'capsule'
        ? new CapsuleGeometry(radius, shape.length, SIDES / 4, SIDES)
        : new CylinderGeometry(radius, radius, shape.length, SIDES)
  return alongY.rotateX(Math.PI / 2)
}

function createMaterial({ color }: Shape, geometry: BufferGeometry, texture: Texture | null): Material {
  const map = geometry.attributes.uv ? texture : null
  const vertexColors = !color && geometry.hasAttribute('color')
  const [red, green, blue, opacity] = color ?? (map || vertexColors ? [1, 1, 1, 1] : GREY)
  const material = new MeshStandardMaterial({
    map,
    vertexColors,
    opacity,
    transparent: opacity < 1,
    roughness: 0.6,
  })
  material.color.setRGB(red, green, blue, SRGBColorSpace)
  return material
}

function assemble(shape: Shape, pieces: readonly Piece[], texture: Texture | null): Group {
  const group = new Group()
  group.position.fromArray(shape.origin.position)
  group.quaternion.fromArray(shape.origin.rotation)
  if (shape.geometry.type === 'mesh') group.scale.fromArray(shape.geometry.scale)
  for (const { geometry, material, matrix } of pieces) {
    const mesh = new Mesh(geometry, material ?? createMaterial(shape, geometry, texture))
    mesh.applyMatrix4(matrix)
    mesh.updateMatrix()
    // A file's nested scales may shear, which position, rotation and scale cannot hold.
    const slack = 1e-6 * matrix.getMaxScaleOnAxis()
    mesh.matrixAutoUpdate = mesh.matrix.elements.every(
      (value, i) => Math.abs(value - matrix.elements[i]) <= slack,
    )
    mesh.matrix.copy(matrix)
    group.add(mesh)
  }
  return group
}

function listResources(groups: Iterable<Group>): Set<{ dispose(): void }> {
  const resources = new Set<{ dispose(): void }>()
  for (const group of groups) {
    for (const { geometry, material } of group.getObjectsByProperty('isMesh', true) as Mesh[]) {
      resources.add(geometry)
      for (const one of [material].flat()) {
        resources.add(one)
        for (const [, texture] of texturesOf(one)) resources.add(texture)
      }
    }
  }
  return resources
}

/**
 * Builds three.js objects for a robot's visuals or collision shapes, from primitives and from STL, COLLADA, OBJ
 * and glTF files. Nothing is fetched: every file comes from `resolve`. One that is missing or broken, or that
 * `resolve` throws for, costs a warning. Add each link's group to a sync, with the entity from `spawnUrdf`.
 *
 * @param model - From `parseUrdf`.
 */
export async function loadUrdfMeshes(model: UrdfModel, options: UrdfMeshOptions = {}): Promise<UrdfMeshes> {
  const { resolve, shapes = 'visuals', gltfUp = 'y' } = options
  if (!Array.isArray(model?.links)) throw new TypeError('`model` must be the result of parseUrdf().')
  if (resolve !== undefined && typeof resolve !== 'function') reject('resolve', 'a function', resolve)
  checkChoice('shapes', shapes, ['visuals', 'collisions'])
  checkChoice('gltfUp', gltfUp, ['y', 'z'])

  const warnings = new Set<string>()
  const files = createFiles(resolve, warnings)
  const textureOf = loadOnce((name) => loadTexture(files, name))
  const piecesOf = loadOnce((name) =>
    readPieces(name, { files, gltfUp }).catch((error): Piece[] => {
      files.warn(name, error)
      return []
    }),
  )

  async function buildShape(shape: Shape): Promise<Group[]> {
    const { geometry, texture } = shape
    const pieces =
      geometry.type === 'mesh'
        ? await piecesOf(geometry.filename)
        : [{ geometry: createPrimitive(geometry), material: null, matrix: new Matrix4() }]
    if (pieces.length === 0) return []
    const takesTexture = texture && pieces.some((piece) => !piece.material && piece.geometry.attributes.uv)
    return [assemble(shape, pieces, takesTexture ? await textureOf(texture) : null)]
  }

  const links = new Map(
    await Promise.all(
      model.links.map(async (link): Promise<[string, Group]> => {
        const group = Object.assign(new Group(), { name: link.name })
        for (const child of (await Promise.all((link[shapes] ?? []).map(buildShape))).flat()) group.add(child)
        return [link.name, group]
      }),
    ).finally(files.close),
  )
  const resources = listResources(links.values())
  return {
    links,
    // Sorted, so that the order does not depend on which file came first.
    warnings: [...warnings].sort(),
    dispose() {
      for (const resource of resources) resource.dispose()
    },
  }
}
