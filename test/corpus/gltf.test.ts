import { NodeIO } from '@gltf-transform/core'
import { applyClip, playClip } from 'bitecs-transform'
import { spawnGltf } from 'bitecs-transform/gltf'
import { describe, expect, it } from 'vitest'
import { expectClose } from '#testing/numbers.js'
import { createScene, SETUPS } from '#testing/scene.js'
import { openCorpus } from './folder.js'

const corpus = openCorpus('gltf')
/** Their rotation keys are not of unit length, and the reference uses them as they are. */
const LOOSE = ['AnimatedTriangle', 'SimpleSkin']

describe.each(corpus.references)('%s', (name, { rest, clips: expected }) => {
  const file = corpus.files.find((file) => new RegExp(`^${name}\\.gl(b|tf)$`).test(file))
  const size = Math.max(1, ...Object.values(rest).flatMap((matrix) => matrix.slice(12, 15).map(Math.abs)))
  const tolerance = size * (LOOSE.includes(name) ? 5e-4 : 1e-5)

  it.each(SETUPS)("has three.js's matrices at rest and in every clip, on $name", async ({ options }) => {
    const document = await new NodeIO().read(corpus.path(file))
    function check(matrices, pose) {
      const { world, update, matrix } = createScene({ capacity: 2000, ...options })
      const model = spawnGltf(world, document)
      expect(model.clips).toHaveLength(expected.length)
      update(pose(world, model))
      for (const [index, wanted] of Object.entries(matrices))
        expectClose(matrix(model.nodes[index]), wanted, tolerance, `node ${index}`)
    }
    check(rest, () => 0)
    for (const { index, samples } of expected) {
      for (const { time, world: matrices } of samples) {
        check(matrices, (world, { clips }) => applyClip(world, clips[index], time))
        check(matrices, (world, { root, clips }) => playClip(world, root, clips[index]) ?? time)
      }
    }
  })
})
