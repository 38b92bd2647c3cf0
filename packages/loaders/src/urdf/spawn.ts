import type { EntityId, World } from 'bitecs'
import { vec3 } from 'gl-matrix'
import { addJoint, setMimic } from '#ecs/features/joints/joint.js'
import { setSpeedLimit } from '#ecs/features/joints/speed-limit.js'
import { spawnBatch } from '#ecs/scene/transforms/batch.js'
import { addTransform } from '#ecs/scene/transforms/transform.js'
import { hasValue, type UrdfJoint, type UrdfModel } from './model.js'
import { arrange } from './tree.js'

/** The entities that `spawnUrdf` made. */
export interface SpawnedUrdf {
  /** The root link. Turn or move it to place the robot. */
  root: EntityId
  /** Parents first. */
  links: Map<string, EntityId>
  /** The revolute, continuous and prismatic joints, mimics included. Each is the entity of its child link. */
  joints: Map<string, EntityId>
}

const isFree = ({ type }: UrdfJoint): boolean => type === 'floating' || type === 'planar'

function addUrdfJoint(world: World, eid: EntityId, { type, origin, axis, limit, maxSpeed }: UrdfJoint): void {
  addJoint(world, eid, {
    type: type === 'prismatic' ? 'prismatic' : 'revolute',
    point: origin.position,
    axis: vec3.transformQuat([], axis, origin.rotation),
    min: limit?.lower,
    max: limit?.upper,
  })
  if (maxSpeed) setSpeedLimit(world, eid, maxSpeed)
}

/**
 * Adds an entity for each link of a robot, in the file's own axes and units. Joints start at 0, or at
 * the nearer limit. The link below a floating or planar joint gets a parent of its own at the joint's
 * origin, so its local pose is the joint's displacement: set it with `setPosition` and `setRotation`.
 *
 * @throws RangeError if the entities do not fit the capacity. After any error the world is as it was.
 */
export function spawnUrdf(world: World, model: UrdfModel): SpawnedUrdf {
  if (!Array.isArray(model?.links) || !Array.isArray(model.joints))
    throw new TypeError('`model` must be the result of parseUrdf().')
  const { root, order } = arrange(model.links, model.joints)
  return spawnBatch(world, model.links.length + order.filter(isFree).length, (ids) => {
    let used = 0
    const spawn = (options: Parameters<typeof addTransform>[2]): EntityId => {
      addTransform(world, ids[used], options)
      return ids[used++]
    }
    const links = new Map([[root, spawn({})]])
    const joints = new Map<string, EntityId>()
    for (const joint of order) {
      const placed = spawn({ parent: links.get(joint.parent), ...joint.origin })
      links.set(joint.child, isFree(joint) ? spawn({ parent: placed }) : placed)
      if (!hasValue(joint)) continue
      addUrdfJoint(world, placed, joint)
      joints.set(joint.name, placed)
    }
    for (const { name, mimic } of order) {
      const [eid, source] = [joints.get(name), mimic && joints.get(mimic.joint)]
      if (eid && source)
        setMimic(world, eid, { source, multiplier: mimic?.multiplier, offset: mimic?.offset })
    }
    return { root: ids[0], links, joints }
  })
}
