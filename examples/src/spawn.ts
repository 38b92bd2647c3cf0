import { addEntity, type EntityId, type World } from 'bitecs'
import { addTransform, type TransformOptions } from 'bitecs-transform'

/** A new entity with a transform. */
export function spawn(world: World, options?: TransformOptions): EntityId {
  const eid = addEntity(world)
  addTransform(world, eid, options)
  return eid
}
