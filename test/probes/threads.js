/** Waits for a dropped world's worker to end, and prints the bytes that a split update allocates. It never calls `stop`. */
import { once } from 'node:events'
import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { startThreads } from 'bitecs-transform/threads'
import { bytesPerCall } from './bytes-per-call.js'

async function createThreadedWorld(count) {
  const world = createWorld()
  api.installTransforms(world, { capacity: count, shared: true })
  const channels = [{ node: 0, path: 'translation', times: [0, 1], values: [0, 0, 0, 1, 2, 3] }]
  const clip = api.createClip(world, { channels })
  for (let i = 0; i < count; i++) {
    const eid = addEntity(world)
    api.addTransform(world, eid, { parent: i % 5 ? eid - 1 : null })
    if (i % 50) api.addSpin(world, eid, [0, 1, 0])
    else api.playClip(world, eid, api.bindClip(world, clip, [eid]))
  }
  await startThreads(world)
  return world
}

const started = once(process, 'worker')
await createThreadedWorld(1).then(() => {})
const [worker] = await started
const collecting = setInterval(globalThis.gc, 20)
await once(worker, 'exit')
clearInterval(collecting)

const world = await createThreadedWorld(20_000)
console.log(
  bytesPerCall((count) => {
    for (let i = 0; i < count; i++) api.updateTransforms(world, 0.01)
  }, 300),
)
