/** Works out what a member's row must hold for the meshes of a model. */
import { Matrix4, type Mesh, type Object3D, type Skeleton, type SkinnedMesh } from 'three'
import { checkMaterial } from './crowd-materials.js'

/** A mesh of the model. Places in a row are counted in matrices. */
export interface Part {
  readonly mesh: Mesh
  /** The place of the mesh's world matrix. */
  readonly frame: number
  /** The place of its first bone, or -1 without a skin. */
  readonly bones: number
  /** How many morph weights it has, and their place. */
  readonly morphs: number
  weights: number
}

export interface Layout {
  readonly parts: readonly Part[]
  /** For each matrix that follows an entity, the index of that entity's object. These come first in a row. */
  readonly nodes: readonly number[]
  readonly inverseBinds: readonly number[]
  /** The matrices in a row, with the room for morph weights. */
  readonly stride: number
  readonly warnings: readonly string[]
}

const isShown = (object: Object3D | null, top: Object3D): boolean =>
  !object || (object.visible && (object === top || isShown(object.parent, top)))

const UNDRAWABLE = ['isLine', 'isPoints', 'isSprite', 'isInstancedMesh', 'isBatchedMesh']

function haveSameBones(a: Skeleton, b: Skeleton): boolean {
  return (
    a.bones.length === b.bones.length &&
    a.bones.every((bone, i) => bone === b.bones[i] && a.boneInverses[i].equals(b.boneInverses[i]))
  )
}

/**
 * @param objects - The model's objects, with its top first.
 * @throws Error if the model has no mesh, a material that a crowd cannot draw, or a bone outside it.
 */
export function planLayout(objects: readonly Object3D[]): Layout {
  const indices = new Map(objects.map((object, i) => [object, i]))
  const nodes: number[] = []
  const inverseBinds: number[] = []
  const skins: { skeleton: Skeleton; place: number }[] = []
  const warnings: string[] = []
  const parts: Part[] = []

  function placeMatrix(node: number, inverseBind = new Matrix4()): number {
    inverseBinds.push(...inverseBind.elements)
    return nodes.push(node) - 1
  }

  function placeSkin({ skeleton, name }: SkinnedMesh): number {
    const known = skins.find((skin) => haveSameBones(skin.skeleton, skeleton))
    if (known) return known.place
    const place = nodes.length
    skins.push({ skeleton, place })
    for (const [i, bone] of skeleton.bones.entries()) {
      const node = indices.get(bone)
      if (node === undefined)
        throw new Error(
          `The bone '${bone?.name}' of the mesh '${name}' is outside the model. Add it to the scene.`,
        )
      placeMatrix(node, skeleton.boneInverses[i])
    }
    return place
  }

  for (const [node, object] of objects.entries()) {
    if (!isShown(object, objects[0])) continue
    const mesh = object as SkinnedMesh
    if (UNDRAWABLE.some((kind) => kind in object)) {
      warnings.push(`'${object.name}' is not drawn, because a crowd draws only plain and skinned meshes.`)
    } else if (mesh.isMesh) {
      for (const material of [mesh.material, mesh.customDepthMaterial, mesh.customDistanceMaterial].flat())
        if (material) checkMaterial(material, mesh.name)
      const bones = mesh.skeleton && mesh.geometry.hasAttribute('skinIndex') ? placeSkin(mesh) : -1
      const morphs = mesh.morphTargetInfluences?.length ?? 0
      parts.push({ mesh, frame: placeMatrix(node), bones, morphs, weights: 0 })
    }
  }
  if (parts.length === 0) throw new Error('The model has no visible mesh for a crowd to draw.')

  let stride = nodes.length
  for (const part of parts) {
    part.weights = stride
    stride += Math.ceil(part.morphs / 16)
  }
  return { parts, nodes, inverseBinds, stride, warnings }
}
