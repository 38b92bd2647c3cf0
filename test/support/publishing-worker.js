/** Publishes as fast as it can. In frame n, every entity is at x = n, and one is replaced by another with its id. */
import { parentPort, workerData } from 'node:worker_threads'
import { addEntity, createWorld, removeEntity } from 'bitecs'
import { addTransform, installTransforms, updateTransforms } from 'bitecs-transform'
import { publishFrames } from 'bitecs-transform/threads'

const { options, count, progress, port } = workerData
const world = createWorld()
const { Position } = installTransforms(world, { capacity: count, ...options })
const publisher = publishFrames(world)
parentPort.postMessage(publisher.channel)
for (let i = 0; i < count; i++) addTransform(world, addEntity(world))

for (let frame = 1; ; frame++) {
  removeEntity(world, 1)
  addTransform(world, addEntity(world))
  if (frame % 5 === 0) port.postMessage({ key: publisher.keyOf(1), frame })
  Position.x.fill(frame)
  updateTransforms(world, 0)
  publisher.publish()
  Atomics.store(progress, 0, frame)
  Atomics.notify(progress, 0)
}
