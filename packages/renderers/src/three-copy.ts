/** A copy of a three.js model, which shares its geometries and materials, and can be put together again. */
import { type DirectionalLight, type Mesh, type Object3D, Skeleton, type SkinnedMesh } from 'three'

export interface Copy {
  /** The model's root, and then all inside it, parents first. */
  readonly sources: readonly Object3D[]
  /** These two are in the same order. The root's parent is -1. */
  readonly objects: readonly Object3D[]
  readonly parents: readonly number[]
  readonly skeletons: readonly Skeleton[]
}

export function listObjects(root: Object3D): Object3D[] {
  const objects: Object3D[] = []
  root.traverse((object) => objects.push(object))
  return objects
}

export function copyModel(sources: readonly Object3D[]): Copy {
  const objects = listObjects(sources[0].clone())
  if (objects.length !== sources.length)
    throw new RangeError(
      `The model has ${sources.length} objects, but its clone() has ${objects.length}. Take out those that add children of their own, and add them to the copy.`,
    )
  const indices = new Map<Object3D | null, number>(sources.map((source, i) => [source, i]))
  // What lies outside the model stays shared.
  const copyOf = <Kind extends Object3D>(source: Kind): Kind =>
    (objects[indices.get(source) ?? -1] as Kind | undefined) ?? source
  const skeletons = new Map<Skeleton, Skeleton>()
  for (const source of sources) {
    const { skeleton, isSkinnedMesh } = source as SkinnedMesh
    if (isSkinnedMesh && skeleton) {
      const own =
        skeletons.get(skeleton) ?? new Skeleton(skeleton.bones.map(copyOf), [...skeleton.boneInverses])
      skeletons.set(skeleton, own)
      copyOf(source as SkinnedMesh).skeleton = own
    }
    const { target, isLight } = source as DirectionalLight
    if (isLight && indices.has(target)) copyOf(source as DirectionalLight).target = copyOf(target)
    // `clone` leaves out those of points and lines.
    const { morphTargetInfluences, morphTargetDictionary } = source as Mesh
    if (morphTargetInfluences)
      Object.assign(copyOf(source), {
        morphTargetInfluences: Array.from(morphTargetInfluences),
        morphTargetDictionary: { ...morphTargetDictionary },
      })
  }
  const parents = sources.map(({ parent }) => indices.get(parent) ?? -1)
  return { sources, objects, parents, skeletons: [...skeletons.values()] }
}

/** Puts the chosen objects back under their own parents, in their first order and before any that were added. */
export function reassemble({ objects, parents }: Copy, isChosen: (object: Object3D) => boolean): void {
  const homes = new Set<Object3D>()
  for (let i = 1; i < objects.length; i++) {
    const home = objects[parents[i]]
    if (objects[i].parent !== home && isChosen(objects[i])) homes.add(home.add(objects[i]))
  }
  const ranks = new Map(objects.map((object, i) => [object, i - objects.length]))
  for (const { children } of homes) children.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0))
}
