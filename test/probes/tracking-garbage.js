/** Prints the bytes that an update takes, for arms that track with each option through limits and out of reach. */
import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { spawnDh } from 'bitecs-transform/urdf'
import { bytesPerCall } from './bytes-per-call.js'

const world = createWorld()
api.installTransforms(world, { capacity: 100 })
for (const options of [
  {},
  { speedLimits: true, recover: true, posture: [0, 1, 1], jointWeights: [1, 2, 3] },
]) {
  const { root, tip } = spawnDh(world, [{ a: 0.5 }, { a: 0.4 }, { a: 0.2 }])
  for (const joint of api.createIkChain(world, { base: root, tip }).joints) {
    api.setSpeedLimit(world, joint, 2)
    api.setAccelerationLimit(world, joint, 10)
  }
  const target = addEntity(world)
  api.addTransform(world, target, { position: [0.4, 0, 0] })
  api.addJoint(world, target, { axis: [0, 0, 1], point: [0.8, 0, 0], velocity: 2 })
  api.addIkTarget(world, tip, { base: root, target, rotationWeight: 0, ...options })
}

console.log(
  bytesPerCall((count) => {
    for (let i = 0; i < count; i++) api.updateTransforms(world, 0.015625)
  }, 1000),
)
