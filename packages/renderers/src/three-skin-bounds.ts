/**
 * three.js measures a `SkinnedMesh` once, and culls and picks by that ever after, wherever its bones go.
 * A skinned vertex is a weighted mean of the places that its bones take it to. So a sphere that holds
 * each bone's own sphere holds the mesh in any pose, and costs a step for each bone, not each vertex.
 */
import {
  AttachedBindMode,
  Box3,
  type BufferGeometry,
  Matrix4,
  type SkinnedMesh,
  Sphere,
  Vector3,
} from 'three'
import { writeStretch } from './three-stretch.js'

interface Extents {
  /** By bone, a sphere about the vertices that it moves, in the geometry's space. */
  readonly spheres: readonly (Sphere | undefined)[]
  /** By morph target, the furthest that it moves a vertex at a weight of 1. */
  readonly shifts: readonly number[]
}

const extentsByGeometry = /* @__PURE__ */ new WeakMap<BufferGeometry, Extents>()
const matrix = /* @__PURE__ */ new Matrix4()
const point = /* @__PURE__ */ new Vector3()
const base = /* @__PURE__ */ new Vector3()
const stretch = /* @__PURE__ */ new Float64Array(1)
/** The sphere so far, and the one to add: a centre and a radius each. `Sphere.union` would box their numbers. */
const whole = /* @__PURE__ */ new Float64Array(4)
const part = /* @__PURE__ */ new Float64Array(4)

function measureBones({ attributes }: BufferGeometry): Extents['spheres'] {
  const { position, skinIndex, skinWeight } = attributes
  const boxes: Box3[] = []
  for (let vertex = 0; vertex < position.count; vertex++) {
    point.fromBufferAttribute(position, vertex)
    for (let i = 0; i < 4; i++) {
      if (skinWeight.getComponent(vertex, i) === 0) continue
      const bone = skinIndex.getComponent(vertex, i)
      boxes[bone] ??= new Box3()
      boxes[bone].expandByPoint(point)
    }
  }
  return Array.from(boxes, (box) => box?.getBoundingSphere(new Sphere()))
}

function measureMorphs({ attributes, morphAttributes, morphTargetsRelative }: BufferGeometry): number[] {
  return (morphAttributes.position ?? []).map((target) => {
    let furthest = 0
    for (let vertex = 0; vertex < target.count; vertex++) {
      point.fromBufferAttribute(target, vertex)
      if (!morphTargetsRelative) point.sub(base.fromBufferAttribute(attributes.position, vertex))
      furthest = Math.max(furthest, point.length())
    }
    return furthest
  })
}

function extentsOf(geometry: BufferGeometry): Extents {
  let extents = extentsByGeometry.get(geometry)
  if (!extents) {
    extents = { spheres: measureBones(geometry), shifts: measureMorphs(geometry) }
    extentsByGeometry.set(geometry, extents)
  }
  return extents
}

function addPartToWhole(): void {
  const distance = Math.sqrt(
    (part[0] - whole[0]) ** 2 + (part[1] - whole[1]) ** 2 + (part[2] - whole[2]) ** 2,
  )
  if (whole[3] < 0 || part[3] >= distance + whole[3]) whole.set(part)
  else if (distance + part[3] > whole[3]) {
    const growth = (distance + part[3] - whole[3]) / 2
    for (let k = 0; k < 3; k++) whole[k] += ((part[k] - whole[k]) * growth) / distance
    whole[3] += growth
  }
}

function fitSphere(out: Sphere, mesh: SkinnedMesh): Sphere {
  const { spheres, shifts } = extentsOf(mesh.geometry)
  const { bones, boneInverses } = mesh.skeleton
  const weights = mesh.morphTargetInfluences
  let margin = 0
  for (let i = 0; weights && i < weights.length && i < shifts.length; i++)
    margin += Math.abs(weights[i]) * shifts[i]
  whole.fill(0)
  whole[3] = -1
  for (let i = 0; i < spheres.length && i < bones.length; i++) {
    const sphere = spheres[i]
    if (!sphere || !bones[i]) continue
    matrix.multiplyMatrices(bones[i].matrixWorld, boneInverses[i]).multiply(mesh.bindMatrix)
    const { x, y, z } = sphere.center
    const e = matrix.elements
    for (let k = 0; k < 3; k++) part[k] = e[k] * x + e[4 + k] * y + e[8 + k] * z + e[12 + k]
    writeStretch(stretch, matrix)
    part[3] = (sphere.radius + margin) * stretch[0]
    addPartToWhole()
  }
  const e = mesh.bindMatrixInverse.elements
  for (let k = 0; k < 3; k++)
    part[k] = e[k] * whole[0] + e[4 + k] * whole[1] + e[8 + k] * whole[2] + e[12 + k]
  out.center.x = part[0]
  out.center.y = part[1]
  out.center.z = part[2]
  writeStretch(stretch, mesh.bindMatrixInverse)
  out.radius = whole[3] * stretch[0]
  return out
}

/** Gives a mesh bounds that follow its bones, and are fitted when read. Call the result whenever it has moved. */
export function trackSkinBounds(mesh: SkinnedMesh): () => void {
  const sphere = new Sphere()
  if (mesh.geometry.hasAttribute('skinWeight'))
    mesh.computeBoundingSphere = () => {
      mesh.boundingSphere = fitSphere(sphere, mesh)
    }
  // The types leave out the null that three.js reads as "measure again".
  const bounds: { boundingSphere: Sphere | null; boundingBox: Box3 | null } = mesh
  bounds.boundingSphere = bounds.boundingBox = null
  return () => {
    // three.js does this as it draws, which is too late for a ray that is cast before.
    if (mesh.bindMode === AttachedBindMode) mesh.bindMatrixInverse.copy(mesh.matrixWorld).invert()
    if (bounds.boundingSphere === sphere) bounds.boundingSphere = null
    bounds.boundingBox = null
  }
}
