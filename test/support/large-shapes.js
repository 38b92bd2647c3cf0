import { addEntity, createWorld, getAllEntities, removeComponent, removeEntity } from 'bitecs'
import {
  addLookAt,
  addTransform,
  getTransformComponents,
  installTransforms,
  setParent,
  updateTransforms,
} from 'bitecs-transform'

/** Each links the entities 1 to `size`, and returns the root and a deepest entity. */
export const SHAPES = {
  'a chain built from the top'(size, link) {
    for (let eid = 2; eid <= size; eid++) link(eid, eid - 1)
    return [1, size]
  },
  'a chain built from the bottom'(size, link) {
    for (let eid = size; eid > 1; eid--) link(eid, eid - 1)
    return [1, size]
  },
  'a chain whose ids fall'(size, link) {
    for (let eid = 1; eid < size; eid++) link(eid, eid + 1)
    return [size, 1]
  },
  'a chain written into the column'(size, _link, Parent) {
    for (let eid = 1; eid < size; eid++) Parent.eid[eid] = eid + 1
    return [size, 1]
  },
  'a chain of pairs, with constraints in use'(size, link, _Parent, world) {
    addLookAt(world, 3, 1)
    for (let eid = 2; eid < size; eid += 2) {
      link(eid + 1, eid)
      link(eid, eid - 1)
    }
    link(size, size - 1)
    removeComponent(world, 3, getTransformComponents(world).LookAt)
    return [1, size]
  },
  'one parent'(size, link) {
    for (let eid = 1; eid < size; eid++) link(eid, size)
    return [size, 1]
  },
}

/** Builds, updates and removes a shape. Returns the deepest entity's x, and how many entities are left. */
export function runShape(shape, size, options) {
  const world = createWorld()
  const { Parent, WorldMatrix } = installTransforms(world, { capacity: size, ...options })
  for (let i = 0; i < size; i++) addTransform(world, addEntity(world), { position: [1, 0, 0] })
  const [root, deepest] = SHAPES[shape](
    size,
    (child, parent) => setParent(world, child, parent),
    Parent,
    world,
  )
  updateTransforms(world, 0)
  const x = WorldMatrix.data[16 * deepest + 12]
  // A parent's children go one by one, from the middle of its list outwards.
  if (shape === 'one parent') for (let eid = size >> 1; eid > 0; eid--) removeEntity(world, eid)
  removeEntity(world, root)
  updateTransforms(world, 0)
  return [x, getAllEntities(world).length]
}
