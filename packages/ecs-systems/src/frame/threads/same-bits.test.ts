import * as api from 'bitecs-transform'
import { createCrowd } from 'bitecs-transform/three'
import * as three from 'three'
import { describe, expect, it } from 'vitest'
import { createBusyWorld, createClip, listDifferences, SHAPES } from '#testing/busy-world.js'
import { createModel } from '#testing/crowd-model.js'
import { createRandom } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'
import { attachEagerThreads } from '#testing/threads.js'

const TEAMS = [
  ['one worker alone', { idle: true }],
  ['four threads', { count: 4 }],
  ['two workers with wide chunks', { count: 3, idle: true, chunksPerThread: 0.3 }],
]

describe.each(TEAMS)('the bits from %s are those of one thread', (_, team) => {
  async function createTwins(create) {
    const twins = [create(false), create(true)]
    await attachEagerThreads(twins[1].world, team).ready
    return twins
  }

  const cases = Object.keys(SHAPES).flatMap((shape) => [false, true].map((shuffled) => [shape, shuffled]))
  it.each(cases)('in %s (shuffled: %s)', async (shape, shuffled) => {
    const twins = await createTwins((shared) => createBusyWorld({ shape, shuffled, shared }))
    for (let frame = 0; frame < 6; frame++) {
      for (const twin of twins) {
        if (frame % 3 === 1) twin.edit()
        twin.update(frame % 2 ? 0.21 : 1 / 60)
      }
      expect(listDifferences(...twins)).toEqual([])
    }
  })

  it('when the chunks get narrower while the hierarchy stays', async () => {
    const twins = [false, true].map((shared) => createBusyWorld({ shared }))
    const { pool, ready } = attachEagerThreads(twins[1].world, team)
    await ready
    for (const chunksPerThread of [0.01, 24, 0.01, 24]) {
      pool.chunksPerThread = chunksPerThread
      for (const twin of twins) twin.update(0.21)
      expect(listDifferences(...twins)).toEqual([])
    }
  })

  it('under a fixed step', async () => {
    const twins = await createTwins((shared) => createBusyWorld({ shared }))
    const loops = twins.map(({ world, edit }) => api.createFixedStep(world, { rate: 10, tick: edit }))
    for (let frame = 0; frame < 12; frame++) {
      for (const loop of loops) loop.advance(0.07)
      expect(Buffer.compare(...loops.map(({ matrices }) => Buffer.from(matrices.slice().buffer)))).toBe(0)
    }
  })

  it.each([
    ['so many that the queue fills', 2500, 3, 0],
    ['programs longer than the queue', 6, 3, 40],
    ['too many nodes for a worker', 70, 1500, 1],
  ])('for animators: %s', async (_, count, size, layers) => {
    const twins = await createTwins((shared) => {
      const scene = createScene({ capacity: 3 * count + size, shared })
      const random = createRandom(2)
      const keys = [3, size].map((nodes) => [0, 1].map(() => createClip(scene.world, random, nodes)))
      for (let i = 0; i < count; i++) {
        const bones = Array.from({ length: i === 1 ? size : 3 }, () => scene.spawn())
        const clips = keys[Number(i === 1)].map((clip) => api.bindClip(scene.world, clip, bones))
        api.playBlend(scene.world, bones[0], clips, { weights: [1, 2], time: random.between(0, 1) })
        for (let n = 0; n < layers; n++) {
          const layer = api.addLayer(scene.world, bones[0], { additive: true, weight: i % 2 ? 15.5 : 0.5 })
          api.playClip(scene.world, bones[0], clips[0], { layer, time: random.between(0, 1) })
        }
      }
      return scene
    })
    for (let frame = 0; frame < 3; frame++) {
      for (const twin of twins) twin.update(0.13)
      expect(listDifferences(...twins)).toEqual([])
    }
  })

  it.each([
    ['an ancestor of its node', 1],
    ['its entity', 0],
  ])('with root motion, where the clip also turns %s', async (_, turned) => {
    const twins = await createTwins((shared) => {
      const scene = createScene({ capacity: 3000, shared })
      const clip = api.createClip(scene.world, {
        channels: [
          { node: turned, path: 'rotation', times: [0, 1], values: [0, 0, 0, 1, 0, 1, 0, 0] },
          { node: 2, path: 'translation', times: [0, 1], values: [0, 0, 0, 0, 0, 2] },
        ],
      })
      for (let i = 0; i < 1000; i++) {
        const root = scene.spawn()
        const armature = scene.spawn({ parent: root })
        const hips = scene.spawn({ parent: armature })
        const bound = api.bindClip(scene.world, clip, [root, armature, hips])
        api.playClip(scene.world, root, bound, { rootMotion: hips, time: i / 1000 })
      }
      return scene
    })
    for (let frame = 0; frame < 3; frame++) {
      for (const twin of twins) twin.update(0.13)
      expect(listDifferences(...twins)).toEqual([])
    }
  })

  it("in a crowd's palettes", async () => {
    const twins = await createTwins((shared) => createScene({ capacity: 12_000, shared }))
    const palettes = twins.map(({ world, update }) => {
      const crowd = createCrowd(world, createModel(three), { capacity: 700 })
      for (let i = 0; i < 650; i++) {
        const { root, clips } = crowd.add({ position: [i, 0, 0] })
        api.playClip(world, root, clips.get('sway'), { time: i / 650 })
      }
      update(0.1)
      crowd.update()
      return Buffer.from(crowd.texture.image.data.slice().buffer)
    })
    expect(palettes[0].some(Boolean)).toBe(true)
    expect(Buffer.compare(...palettes)).toBe(0)
  })
})
