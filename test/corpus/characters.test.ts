/** Skinned and morphed vertices, and morph weights, against three.js's own mixer. */
import { NodeIO } from '@gltf-transform/core'
import { addLayer, getMorphWeights, playBlend, playClip } from 'bitecs-transform'
import { readGltf, spawnGltf } from 'bitecs-transform/gltf'
import { createThreeSync, spawnThree } from 'bitecs-transform/three'
import { AnimationUtils } from 'three'
import { describe, expect, it } from 'vitest'
import { expectClose } from '#testing/numbers.js'
import { createScene, SETUPS } from '#testing/scene.js'
import { parseGlb, readSurface, withMixer } from '#testing/three-reference.js'
import { openCorpus } from './folder.js'

const characters = openCorpus('characters')
const FILES = [
  ...characters.files.filter((file) => file.endsWith('.glb')).map((file) => [file, characters.bytes(file)]),
  ['Fox.glb', openCorpus('gltf').bytes('Fox.glb')],
]
/** The last is past the end of most clips. */
const TIMES = [0.13, 0.61, 4.7]

describe.each(FILES)('%s', async (_file, bytes) => {
  const [gltf, reference] = [await parseGlb(bytes), await parseGlb(bytes)]
  const { animations } = reference
  const size = readSurface(reference.scene).vertices.reduce((most, x) => Math.max(most, Math.abs(x)), 0)
  // A lone clip gets a slower copy of itself to mix with.
  for (const model of animations.length === 1 ? [gltf, reference] : []) {
    const slower = model.animations[0].clone()
    for (const track of slower.tracks) track.scale(1.7)
    model.animations.push(Object.assign(slower.resetDuration(), { name: 'slower' }))
  }
  const pairs = animations.map((clip, i) => [clip, animations[(i + 1) % animations.length]])

  describe.each(SETUPS)('on $name', ({ options }) => {
    function expectAsMixer(weightedClips, play) {
      const { world, update } = createScene(options)
      const sync = createThreeSync(world)
      const { root, object, clips, warnings } = spawnThree(world, gltf, { sync })
      expect(warnings).toEqual([])
      play(world, root, ...weightedClips.map(([{ name }]) => clips.get(name)))
      for (const [i, time] of TIMES.entries()) {
        update(time - (TIMES[i - 1] ?? 0))
        sync.update()
        const [ours, theirs] = [
          readSurface(object),
          withMixer(reference.scene, weightedClips, time, readSurface),
        ]
        const label = `${weightedClips.map(([{ name }]) => name)} at ${time}`
        expectClose(ours.weights, theirs.weights, 1e-6, label)
        const error = ours.vertices.reduce(
          (most, x, k) => Math.max(most, Math.abs(x - theirs.vertices[k])),
          0,
        )
        expect(error / size, label).toBeLessThan(1e-5)
      }
    }

    it('plays each clip', () => {
      for (const clip of animations) expectAsMixer([[clip, 1]], playClip)
    })

    it('blends two clips', () => {
      const weights = [0.7, 0.3]
      for (const pair of pairs)
        expectAsMixer(
          pair.map((clip, i) => [clip, weights[i]]),
          (world, root, ...clips) => playBlend(world, root, clips, { weights }),
        )
    })

    it('adds one clip to another', () => {
      for (const [base, added] of pairs) {
        const difference = AnimationUtils.makeClipAdditive(added.clone())
        expectAsMixer(
          [
            [base, 1],
            [difference, 0.6],
          ],
          (world, root, below, above) => {
            playClip(world, root, below)
            playClip(world, root, above, { layer: addLayer(world, root, { additive: true, weight: 0.6 }) })
          },
        )
      }
    })

    it('has the same morph weights through spawnGltf', async () => {
      const document = await readGltf(new NodeIO(), bytes)
      const { associations } = reference.parser
      const nodeOf = (mesh) => associations.get(mesh)?.nodes ?? associations.get(mesh.parent).nodes
      for (const index of document.getRoot().listAnimations().keys()) {
        const { world, update } = createScene(options)
        const { root, nodes, clips, warnings } = spawnGltf(world, document)
        expect(warnings).toEqual([])
        playClip(world, root, clips[index])
        update(TIMES[1])
        withMixer(reference.scene, [[animations[index], 1]], TIMES[1], (scene) =>
          scene.traverse((mesh) => {
            if (mesh.morphTargetInfluences)
              expectClose(getMorphWeights([], world, nodes[nodeOf(mesh)]), mesh.morphTargetInfluences, 1e-6)
          }),
        )
      }
    })
  })
})
