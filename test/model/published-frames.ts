/** A mesh that draws published frames, of which it misses some, and that hears of each node early or late. */
import { publishFrames, receiveFrames } from 'bitecs-transform/threads'
import { DENSE_SYNCS } from '#testing/dense-syncs.js'
import { createRandom, expectClose } from '#testing/numbers.js'

export function publishedFrames(run) {
  const random = createRandom(run.seed)
  const keys = new Map()
  const inPost = []
  let publisher = null
  let frames = null
  let instances = null

  const showsTheFrame = run.promise('published frames show the nodes that were sent, and no others', () => {
    const heardOf = run.nodes.filter((node) => keys.has(node) && !inPost.includes(keys.get(node)))
    const drawn = new Map(instances.read().map(({ eid, matrix }) => [eid, matrix]))
    expectClose([drawn.size], [heardOf.length], 0)
    for (const node of heardOf)
      expectClose(drawn.get(keys.get(node)), run.scene.matrix(node.eid).map(Math.fround), 0)
  })

  function announce(node) {
    keys.set(node, publisher.keyOf(node.eid))
    inPost.push(keys.get(node))
  }

  function deliver() {
    if (random.chance(0.5)) for (const key of inPost.splice(0)) instances.sync.add(key)
  }

  return {
    opened() {
      keys.clear()
      inPost.length = 0
      publisher = publishFrames(run.world)
      frames = receiveFrames(publisher.channel)
      instances = DENSE_SYNCS.instances(frames, {}, 600)
    },
    spawned: announce,
    loaded: () => run.nodes.forEach(announce),
    checkUpdate() {
      deliver()
      publisher.publish()
      if (run.nodes.length === 0 || random.chance(0.4)) return
      frames.receive()
      instances.sync.update()
      showsTheFrame(run.nodes[0])
    },
  }
}
