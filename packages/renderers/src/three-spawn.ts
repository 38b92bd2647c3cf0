import type { EntityId, World } from 'bitecs'
import type { AnimationClip, Mesh, Object3D, SkinnedMesh } from 'three'
import { decompose } from '#core/affine.js'
import { reject } from '#core/checks.js'
import type { Clip } from '#ecs/features/animation/clips/clip.js'
import { setMorphWeights } from '#ecs/features/animation/clips/morph-weights.js'
import { sceneOf } from '#ecs/scene/state/scene.js'
import { sceneSlot } from '#ecs/scene/state/slots.js'
import { spawnBatch } from '#ecs/scene/transforms/batch.js'
import { addTransform, type TransformOptions } from '#ecs/scene/transforms/transform.js'
import type { Sync } from './bindings.js'
import { bindThreeClips } from './three-clips.js'
import { type Copy, copyModel, listObjects, reassemble } from './three-copy.js'
import { isHeld, syncedScenes } from './three-objects.js'
import { assignRoles } from './three-roles.js'

/** What `GLTFLoader` gives, or any other tree of objects with its clips. */
export interface ThreeModel {
  scene: Object3D
  animations?: readonly AnimationClip[]
}

/** The options of `spawnThree`. */
export interface ThreeModelOptions {
  /** A `createThreeSync` of the same world. Its `update` moves the copy. */
  sync: Sync<Object3D>
  /** The entity that the root follows. */
  parent?: EntityId | null
  /** The `object` of an earlier spawn of this model whose root has been removed, to use in place of a new copy. */
  reuse?: Object3D
  /** Entities to use as they are in place of new ones: those of a loaded save, in the order of the result's `entities`. */
  entities?: readonly EntityId[]
}

/** What `spawnThree` made. */
export interface SpawnedThree {
  /** The entity of `object`. Move it to place the model, play clips on it, and remove it to take the model away. */
  root: EntityId
  /** The copy of the model's `scene`. Add it to your own. */
  object: Object3D
  /** By three.js's name; of several with one name, the first. `get` and `has` also know the names in the file. */
  nodes: Map<string, EntityId>
  /** By name. A second "Walk" is "Walk_1". */
  clips: Map<string, Clip>
  /** The entity of each object of the copy, named or not, parents first. */
  entities: Map<Object3D, EntityId>
  /** What was skipped, or could not be read exactly. Those of a clip also go to the console, once for a model. */
  warnings: string[]
}

/** Lists each node once, and also finds it by the name that it had before `GLTFLoader` changed that. */
class NodeNames extends Map<string, EntityId> {
  readonly #inFile = new Map<string, EntityId>()

  add({ name, userData }: Object3D, eid: EntityId): void {
    if (name && !super.has(name)) this.set(name, eid)
    if (userData.name && !this.#inFile.has(userData.name)) this.#inFile.set(userData.name, eid)
  }

  override get(name: string): EntityId | undefined {
    return super.get(name) ?? this.#inFile.get(name)
  }

  override has(name: string): boolean {
    return super.has(name) || this.#inFile.has(name)
  }
}

/** By its root. */
const copies = new WeakMap<Object3D, Copy>()

const describeObject = ({ type, name }: Object3D): string => (name ? `${type} "${name}"` : type)

function checkModel(model: ThreeModel): void {
  if (!model?.scene?.isObject3D)
    throw new TypeError('`model` must be { scene, animations }, such as `await loader.loadAsync(url)` gives.')
  const { animations = [] } = model
  if (!Array.isArray(animations) || !animations.every((clip) => Array.isArray(clip?.tracks)))
    throw new TypeError('`model.animations` must be a list of three.js AnimationClips.')
}

function findCopy(object: Object3D, sources: readonly Object3D[]): Copy {
  const copy = copies.get(object)
  if (copy?.sources.length !== sources.length || copy.sources.some((source, i) => source !== sources[i]))
    throw new RangeError(
      '`reuse` must be the `object` of an earlier spawnThree() of the same model, unchanged.',
    )
  if (isHeld(object)) throw new Error('`reuse` is still in use. Remove its root entity first.')
  return copy
}

function readPose(object: Object3D, warn: (text: string) => void): TransformOptions {
  const { position, quaternion, scale, pivot, matrix } = object
  if (object.matrixAutoUpdate) {
    const origin = pivot
      ?.clone()
      .multiply(scale)
      .applyQuaternion(quaternion)
      .negate()
      .add(pivot)
      .add(position)
    return {
      position: (origin ?? position).toArray(),
      rotation: quaternion.toArray(),
      scale: scale.toArray(),
    }
  }
  const pose = { position: [0, 0, 0], rotation: [0, 0, 0, 1], scale: [1, 1, 1] }
  if (!decompose(pose.rotation, pose.position, pose.scale, matrix.elements))
    warn('its matrix has shear, which is lost.')
  return pose
}

function addNodes(world: World, copy: Copy, ids: readonly EntityId[], parent: EntityId | null): string[] {
  const warnings: string[] = []
  const inside = new Set(copy.sources)
  for (const [i, source] of copy.sources.entries()) {
    const warn = (text: string): number => warnings.push(`${describeObject(source)}: ${text}`)
    try {
      addTransform(world, ids[i], {
        ...readPose(source, warn),
        parent: i === 0 ? parent : ids[copy.parents[i]],
      })
      const weights = (source as Mesh).morphTargetInfluences
      if (weights?.length) setMorphWeights(world, ids[i], weights)
    } catch (cause) {
      throw new RangeError(`${describeObject(source)}: ${(cause as Error).message}`, { cause })
    }
    if ((source as SkinnedMesh).skeleton?.bones.some((bone) => !inside.has(bone)))
      warn('some of its bones lie outside the model, so they get no entities and all copies share them.')
  }
  return warnings
}

/**
 * Makes a copy of a three.js model, with an entity for each of its objects, and has `sync` drive its
 * poses, skins and morph weights. The model is left untouched, and copies share its geometries, its
 * materials and the keys of its clips. A track that cannot be played costs a warning.
 *
 * @throws RangeError if a pose is not finite, `parent` has no transform, or the entities do not fit the
 * capacity. Nothing is left behind then.
 */
export function spawnThree(world: World, model: ThreeModel, options: ThreeModelOptions): SpawnedThree {
  const scene = sceneOf(world)
  checkModel(model)
  const { sync, parent = null, reuse, entities: given } = options ?? {}
  if (syncedScenes.get(sync) !== scene)
    throw new TypeError('`sync` must be the result of createThreeSync() for this world.')
  if (parent !== null && parent !== 0) sceneSlot(scene, parent)
  const sources = listObjects(model.scene)
  const copy = reuse ? findCopy(reuse, sources) : copyModel(sources)

  function drive(ids: readonly EntityId[], poseWarnings: string[]): SpawnedThree {
    const { clips, warnings } = bindThreeClips(world, sources, model.animations ?? [], ids)
    const [object] = copy.objects
    if (reuse) reassemble(copy, () => true)
    copies.set(object, copy)
    assignRoles(world, copy)
    const entities = new Map(copy.objects.map((part, i) => [sync.add(ids[i], part), ids[i]]))
    const nodes = new NodeNames()
    for (const [i, source] of sources.entries()) nodes.add(source, ids[i])
    return { root: ids[0], object, nodes, clips, entities, warnings: [...poseWarnings, ...warnings] }
  }

  if (!given)
    return spawnBatch(world, sources.length, (ids) => drive(ids, addNodes(world, copy, ids, parent)))
  if (given.length !== sources.length)
    reject('entities.length', `${sources.length}, one for each object of the model`, given.length)
  if (parent) reject('parent', 'left out when `entities` are given, as they keep their own', parent)
  for (const eid of given) sceneSlot(scene, eid)
  return drive(given, [])
}
