import { addEntity, removeEntity } from 'bitecs'
import { expect, it } from 'vitest'
import { createRandom, rounds } from '#testing/numbers.js'
import { createScene, SETUPS } from '#testing/scene.js'
import { attachEagerThreads } from '#testing/threads.js'
import { FEATURES } from './model/features.js'
import { createRun } from './model/run.js'

const CAPACITY = 6200

it.each(Array.from({ length: rounds(6) }, (_, i) => 1001 + i))(
  'random edits on threads agree with a naive model for seed %d',
  (seed) => {
    const random = createRandom(seed)
    let threads = null

    /** Its entities are strewn over four chunks, and in every other run the workers do all of those. */
    function createThreadedScene(options) {
      const scene = createScene({ ...options, backend: 'simd', capacity: CAPACITY, shared: true })
      const ids = Array.from({ length: CAPACITY }, () => addEntity(scene.world))
      while (ids.length > 0) removeEntity(scene.world, ids.splice(random.between(0, ids.length), 1)[0])
      threads?.stop()
      threads = attachEagerThreads(scene.world, {
        count: 3,
        idle: seed % 4 < 2,
        chunksPerThread: seed % 3 ? 24 : 0.03,
      })
      return scene
    }

    const tolerance = 200 * SETUPS[0].tolerance
    createRun(FEATURES, { seed, createScene: createThreadedScene, tolerance, tally: new Map() }).play(150)
    expect(threads.count).toBe(3)
  },
)
