/** Prints the bytes that an update allocates while moves are tracked, for the install options that it is given. */
import { addEntity, createEntityIndex, createWorld, withVersioning } from 'bitecs'
import * as api from 'bitecs-transform'
import { bytesPerCall } from './bytes-per-call.js'

function measure(world) {
  const { Position } = api.installTransforms(world, { capacity: 200, ...JSON.parse(process.argv[2]) })
  const moved = api.trackMoved(world)
  const all = Array.from({ length: 160 }, () => addEntity(world))
  for (const eid of all) api.addTransform(world, eid, { position: [0.5, 1.5, eid] })
  // Some spin, some are late, some start and stop, and the last group is still.
  for (const eid of all.slice(0, 20)) api.addSpin(world, eid, [0, 1, 0])
  for (const eid of all.slice(40, 60)) api.setParent(world, eid, eid + 50)
  return bytesPerCall((count) => {
    for (let i = 0; i < count; i++) {
      if (i % 5 === 0) Position.x[100] += 0.25
      api.updateTransforms(world, 0.01)
      if (moved.count < 20) throw new Error('The spins are not listed.')
    }
  }, 1000)
}

console.log(measure(createWorld(process.argv[3] === 'versioned' ? createEntityIndex(withVersioning(8)) : {})))
