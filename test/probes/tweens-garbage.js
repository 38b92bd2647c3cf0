/** Prints the bytes that an update allocates with repeating tweens of each easing, for the install options that it is given. */
import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { bytesPerCall } from './bytes-per-call.js'

const world = createWorld()
api.installTransforms(world, { capacity: 100, ...JSON.parse(process.argv[2]) })
const target = { position: [1, 2], rotation: [0, 0, 0.6, 0.8], scale: 2 }
for (const [i, curve] of ['Quad', 'Sine', 'Expo', 'Circ', 'Back', 'Elastic', 'Bounce'].entries()) {
  const eid = addEntity(world)
  api.addTransform(world, eid)
  api.tweenTo(world, eid, target, {
    duration: 0.13,
    easing: `easeInOut${curve}`,
    repeat: Infinity,
    yoyo: i > 3,
  })
}

console.log(
  bytesPerCall((count) => {
    for (let i = 0; i < count; i++) api.updateTransforms(world, 0.01)
  }, 1000),
)
