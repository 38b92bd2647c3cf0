import { type Document, Primitive } from '@gltf-transform/core'
import type { World } from 'bitecs'
import { getWorldMatrixView, translate, updateTransforms } from 'bitecs-transform'
import type { SpawnedGltf } from 'bitecs-transform/gltf'
import { mat4 } from 'gl-matrix'
import { boundsOf, type Color, type Part, palette, triangleMesh } from '../stage'
import { paintBones, X_RAY } from './bones'
import type { Figure } from './figure'
import { createSkinning, readAttribute } from './skinning'

/** Skinning here is done on the CPU, which bigger models would stall. */
const MAX_TRIANGLES = 40_000
const IDENTITY = mat4.create()

function cornerCount(primitive: Primitive): number {
  return (primitive.getIndices() ?? primitive.getAttribute('POSITION'))?.getCount() ?? 0
}

function cornersOf(primitive: Primitive): number[] {
  const indices = primitive.getIndices()
  const vertices = primitive.getAttribute('POSITION')?.getCount() ?? 0
  const length = 3 * Math.floor(cornerCount(primitive) / 3)
  const corners = Array.from({ length }, (_, i) => indices?.getScalar(i) ?? i)
  if (!corners.every((corner) => Number.isInteger(corner) && corner >= 0 && corner < vertices))
    throw new RangeError('A mesh names a vertex that it lacks.')
  return corners
}

/** Textures are not drawn, so a textured surface gets a colour of the gallery's. */
function colorOf(primitive: Primitive): Color {
  const material = primitive.getMaterial()
  if (!material || material.getBaseColorTexture()) return palette.sky
  const [red, green, blue] = material.getBaseColorFactor().map((linear) => linear ** (1 / 2.2))
  return [red, green, blue, 1]
}

/** Stands a spawned model on the ground, and works out how to draw it. */
export function describeGltf(name: string, world: World, document: Document, spawned: SpawnedGltf): Figure {
  const { root, nodes, clips, skins } = spawned
  const file = document.getRoot()
  const skinOf = new Map(file.listSkins().map((skin, i) => [skin, skins[i]]))
  const surfaces = file.listNodes().flatMap((node, i) => {
    if (!nodes[i]) return []
    const source = node.getSkin()
    const skin = source && skinOf.get(source)
    const primitives = node.getMesh()?.listPrimitives() ?? []
    return primitives
      .filter((primitive) => primitive.getMode() === Primitive.Mode.TRIANGLES && cornerCount(primitive) >= 3)
      .map((primitive) => ({ primitive, skin, eid: nodes[i], color: colorOf(primitive) }))
  })
  const tooLarge =
    surfaces.reduce((sum, { primitive }) => sum + cornerCount(primitive) / 3, 0) > MAX_TRIANGLES
  const drawn = (tooLarge ? [] : surfaces).map((surface) => ({
    ...surface,
    corners: cornersOf(surface.primitive),
  }))
  const partsOf = (points: ArrayLike<number>[], corners: number[], color: Color): Part[] => [
    {
      shape: triangleMesh(
        points.flatMap((point) => Array.from(point)),
        corners,
      ),
      matrix: IDENTITY,
      color,
    },
  ]
  const rigid = drawn
    .filter(({ skin }) => !skin)
    .map(({ primitive, corners, eid, color }) => ({
      parts: partsOf(readAttribute(primitive, 'POSITION'), corners, color),
      matrix: getWorldMatrixView(world, eid),
    }))
  const skinned = drawn.flatMap(({ primitive, corners, skin, color }) =>
    skin ? [{ corners, color, pose: createSkinning(world, skin, primitive) }] : [],
  )
  const joints = skins.flatMap((skin) => skin.joints)
  const bones = new Set(joints.length > 0 ? joints : nodes.filter(Boolean))

  updateTransforms(world, 0)
  const { min, center, radius } = boundsOf([
    ...rigid,
    ...skinned.map(({ pose, corners, color }) => ({
      parts: partsOf(pose(), corners, color),
      matrix: IDENTITY,
    })),
    ...Array.from(bones, (bone) => ({ parts: [], matrix: getWorldMatrixView(world, bone) })),
  ])
  const offset = [-center[0], -min[1], -center[2]]
  translate(world, root, offset, 'world')

  return {
    name,
    world,
    root,
    clips,
    bounds: { center: [0, center[1] - min[1], 0], radius: 1.2 * radius },
    warnings: [
      ...(tooLarge ? ['Its meshes are too large for this page, so only bones are drawn.'] : []),
      ...spawned.warnings,
    ],
    paint(painter, xRay) {
      for (const { parts, matrix } of rigid) painter.model(parts, matrix, xRay ? X_RAY : undefined)
      for (const { pose, corners, color } of skinned) {
        const points = pose()
        for (let i = 0; i < corners.length; i += 3)
          painter.facet(
            points[corners[i]],
            points[corners[i + 1]],
            points[corners[i + 2]],
            xRay ? X_RAY : color,
          )
      }
      if (xRay || drawn.length === 0) paintBones(painter, world, bones, radius / 110)
    },
  }
}
