/** Makes the entities and the clips of a crowd's members, with no three.js object for any of them. */
import { createWorld, type EntityId, type World } from 'bitecs'
import type { Mesh, Object3D } from 'three'
import { reject } from '#core/checks.js'
import { bindClip, type Clip } from '#ecs/features/animation/clips/clip.js'
import { setMorphWeights } from '#ecs/features/animation/clips/morph-weights.js'
import { installTransforms } from '#ecs/frame/install.js'
import { spawnBatch } from '#ecs/scene/transforms/batch.js'
import { getPosition, getRotation, getScale } from '#ecs/scene/transforms/local.js'
import { addTransform, type TransformOptions } from '#ecs/scene/transforms/transform.js'
import { listObjects } from './three-copy.js'
import { createThreeSync } from './three-objects.js'
import { spawnThree, type ThreeModel } from './three-spawn.js'

/** One character of a crowd. */
export interface CrowdMember {
  /** The entity of the model's `scene`. Removing it takes the member out of the crowd. */
  readonly root: EntityId
  /** One for each object of the model, in the order of `traverse`. */
  readonly entities: readonly EntityId[]
  /** By name, as from `spawnThree`. */
  readonly nodes: Map<string, EntityId>
  /** By name, and tied to this member's entities. */
  readonly clips: Map<string, Clip>
}

/** The root's parent, and the parts of its pose that are not to be the model's own. */
export interface CrowdMemberOptions extends TransformOptions {
  /** An earlier member's `entities`, to draw those as they are and make none: after a load, say. */
  entities?: readonly EntityId[]
}

/** What members are made from. Numbers are indices into `objects`. */
export interface Template {
  readonly objects: readonly Object3D[]
  readonly nodes: readonly { pose: TransformOptions; parent: number; weights: readonly number[] }[]
  readonly names: ReadonlyMap<string, number>
  readonly clips: ReadonlyMap<string, Clip>
  readonly warnings: readonly string[]
}

/** Spawns the model once in a world of its own, so that members are just what `spawnThree` would make. */
export function readTemplate(model: ThreeModel): Template {
  const objects = model?.scene?.isObject3D ? listObjects(model.scene) : []
  const world = createWorld()
  installTransforms(world, { capacity: objects.length + 1, precision: 'f64' })
  const sync = createThreeSync(world)
  const spawned = spawnThree(world, model, { sync })
  sync.dispose()
  const ids = [...spawned.entities.values()]
  const nodes = ids.map((eid, i) => ({
    pose: {
      position: getPosition([0, 0, 0], world, eid),
      rotation: getRotation([0, 0, 0, 1], world, eid),
      scale: getScale([1, 1, 1], world, eid),
    },
    parent: objects.indexOf(objects[i].parent as Object3D),
    weights: Array.from((objects[i] as Mesh).morphTargetInfluences ?? []),
  }))
  const names = new Map<string, number>()
  for (const name of objects.flatMap((object) => [object.name, object.userData.name])) {
    const eid = spawned.nodes.get(name)
    if (eid) names.set(name, ids.indexOf(eid))
  }
  return { objects, nodes, names, clips: spawned.clips, warnings: spawned.warnings }
}

/** Most members are never asked for a node, so they do without the map until they are. */
class Member implements CrowdMember {
  readonly root: EntityId
  readonly entities: readonly EntityId[]
  readonly clips = new Map<string, Clip>()
  readonly #names: Template['names']
  #nodes: Map<string, EntityId> | undefined

  constructor(world: World, { names, clips }: Template, entities: readonly EntityId[]) {
    this.root = entities[0]
    this.entities = Array.from(entities)
    this.#names = names
    for (const [name, clip] of clips) this.clips.set(name, bindClip(world, clip, entities))
  }

  get nodes(): Map<string, EntityId> {
    this.#nodes ??= new Map(Array.from(this.#names, ([name, node]) => [name, this.entities[node]]))
    return this.#nodes
  }
}

export function createMember(world: World, template: Template, options: CrowdMemberOptions): CrowdMember {
  const { nodes } = template
  const own = nodes[0].pose
  const { entities, parent, position = own.position, rotation = own.rotation, scale = own.scale } = options
  if (entities) {
    if (entities.length !== nodes.length)
      reject('entities.length', `${nodes.length}, one for each object of the model`, entities.length)
    if (parent || options.position || options.rotation || options.scale)
      throw new RangeError(
        'Leave out the pose and the parent when `entities` are given, as they keep their own.',
      )
    return new Member(world, template, entities)
  }
  return spawnBatch(world, nodes.length, (ids) => {
    for (const [i, node] of nodes.entries()) {
      addTransform(
        world,
        ids[i],
        i === 0 ? { parent, position, rotation, scale } : { ...node.pose, parent: ids[node.parent] },
      )
      if (node.weights.length > 0) setMorphWeights(world, ids[i], node.weights)
    }
    return new Member(world, template, ids)
  })
}
