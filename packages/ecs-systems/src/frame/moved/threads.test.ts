import { setParent, trackMoved } from 'bitecs-transform'
import { startThreads } from 'bitecs-transform/threads'
import { expect, it } from 'vitest'
import { createRandom } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'

/** Enough for a sweep to be split. */
const COUNT = 20_000

const bytesOf = ({ WorldMatrix: { data } }) => Buffer.from(data.buffer, data.byteOffset, data.byteLength)

it.each(['before', 'after'])('tracks on threads that start %s it does, and after they stop', async (when) => {
  const random = createRandom(1)
  const scenes = [true, false].map((shared) => createScene({ capacity: COUNT, shared }))
  const [tracked, plain] = scenes
  for (let eid = 1; eid <= COUNT; eid++) {
    const parent = Math.floor(eid - random.between(0, random.chance(0.1) ? eid : 20))
    const pose = { parent: parent > 0 && eid % 7 ? parent : null, position: random.vector() }
    for (const { spawn } of scenes) spawn(pose)
  }
  if (when === 'after') trackMoved(tracked.world)
  const threads = await startThreads(tracked.world, { count: 2 })
  const moved = trackMoved(tracked.world)

  function checkFrame(frame) {
    const before = plain.WorldMatrix.data.slice()
    const eid = Math.ceil(random.between(0, COUNT / 2))
    for (const { world, Position, update } of scenes) {
      Position.x[eid] += 1
      if (frame % 10 === 5) setParent(world, eid, null)
      update()
    }
    const changed = new Set()
    for (let i = 0; i < before.length; i++) if (before[i] !== plain.WorldMatrix.data[i]) changed.add(i >> 4)
    expect(Array.from(moved.entities.subarray(0, moved.count))).toEqual([...changed])
    expect(bytesOf(tracked).equals(bytesOf(plain))).toBe(true)
  }
  try {
    for (let frame = 0; frame < 60; frame++) checkFrame(frame)
  } finally {
    await threads.stop()
  }
  for (let frame = 0; frame < 3; frame++) checkFrame(frame)
})
