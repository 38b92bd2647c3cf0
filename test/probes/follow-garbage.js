/** Prints the bytes that an update allocates with followers of each kind, for the install options that it is given. */
import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { bytesPerCall } from './bytes-per-call.js'

const world = createWorld()
api.installTransforms(world, { capacity: 100, ...JSON.parse(process.argv[2]) })
const spawn = (options) => {
  const eid = addEntity(world)
  api.addTransform(world, eid, options)
  return eid
}
const [hero, mirror] = [spawn(), spawn({ scale: [-1, 2, 1] })]
api.addJoint(world, hero, { point: [3, 0, 0], axis: [0, 1, 0], velocity: 1 })
for (let i = 0, last = hero; i < 24; i++) {
  const eid = spawn({ parent: i % 3 ? null : mirror })
  const options = { halfLife: 0.1 * (i % 5), offset: [0, 1, 2], offsetSpace: i % 2 ? 'world' : 'target' }
  api.addFollow(world, eid, i < 18 ? hero : last, options)
  if (i % 4 === 0) api.addLookAt(world, eid, hero)
  last = eid
}

console.log(
  bytesPerCall((count) => {
    for (let i = 0; i < count; i++) api.updateTransforms(world, 0.01)
  }, 1000),
)
