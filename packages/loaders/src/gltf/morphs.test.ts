import { readFileSync } from 'node:fs'
import { NodeIO } from '@gltf-transform/core'
import { createSnapshotDeserializer } from 'bitecs/serialization'
import { applyClip, getMorphWeights, getRotation, getSnapshotComponents, isPlaying } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { buildCharacter } from '#testing/character.js'
import { expectClose, expectRotation } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'
import { readGltf, readGltfClips, spawnGltf } from './index.js'

const faceOf = (document) =>
  document
    .getRoot()
    .listNodes()
    .find((node) => node.getName() === 'face')

/** Spawns the character, and gives the face's weights: at rest, or in a clip at a time. */
function spawnFace(document) {
  const { world } = createScene()
  const { nodesByName, clipsByName, warnings } = spawnGltf(world, document)
  function weightsAt(clip?, time?) {
    if (clip) applyClip(world, clipsByName.get(clip), time)
    return getMorphWeights([], world, nodesByName.get('face'))
  }
  return { weightsAt, warnings }
}

/** The character, with these pointers into the face in place of Walk's channels. Each has the keys (0, 0) and (1.25, 1.25). */
async function withPointers(...pointers) {
  const io = new NodeIO()
  const file = await io.writeJSON(buildCharacter())
  const { nodes, animations } = file.json
  const face = nodes.findIndex(({ name }) => name === 'face')
  const [walk] = animations
  walk.samplers.push({ input: walk.samplers[1].input, output: walk.samplers[1].input })
  walk.channels = pointers.map((path) => ({
    sampler: path === 'weights' ? 1 : 3,
    target: { path: 'pointer', extensions: { KHR_animation_pointer: { pointer: `/nodes/${face}/${path}` } } },
  }))
  return spawnFace(await readGltf(io, file))
}

it('finds nodes and clips by their names in the file, the first of each', () => {
  const document = buildCharacter()
  document.createNode('hips')
  document.createNode()
  document.createAnimation('Walk')
  const { nodes, clips, nodesByName, clipsByName } = spawnGltf(createScene().world, document)
  expect([...nodesByName]).toEqual(
    ['leg.L', 'leg.R', 'face', 'hips', 'body'].map((name, i) => [name, nodes[i]]),
  )
  expect([...clipsByName.keys()]).toEqual(['Walk', 'Leave'])
  expect(clipsByName.get('Walk')).toBe(clips[0])
})

it('names only the nodes of the chosen scene', () => {
  const document = buildCharacter()
  document.createScene('other').addChild(document.createNode('hips'))
  const { nodes, nodesByName } = spawnGltf(createScene().world, document, { scene: 'other' })
  expect([...nodesByName]).toEqual([['hips', nodes[5]]])
})

it.each([
  [[], [0.25, 0.5], [0.25, 0.5], 0],
  [[1, 0], [0.25, 0.5], [1, 0], 0],
  [[], [], [0, 0], 0],
  [[0.5], [], [0.5, 0], 1],
  [[], [null, 1, 1], [0, 1], 1],
])("starts from the node's weights %j, or the mesh's %j", (own, shared, expected, warningCount) => {
  const document = buildCharacter()
  faceOf(document).setWeights(own).getMesh().setWeights(shared)
  const { weightsAt, warnings } = spawnFace(document)
  expect(weightsAt()).toEqual(expected)
  expect(warnings).toHaveLength(warningCount)
})

it.each([true, false])('plays linear and cubic morph channels (with the mesh: %s)', (hasMesh) => {
  const document = buildCharacter()
  if (!hasMesh) faceOf(document).setMesh(null)
  const { weightsAt, warnings } = spawnFace(document)
  expect(warnings).toEqual([])
  expectClose(weightsAt('Walk', 0.25), [0.2, 0.8], 1e-7)
  // Halfway, a Hermite curve is the mean of its ends, plus an eighth of the span times the tangents' difference.
  expectClose(weightsAt('Leave', 1), [0.5 + (1 - 2) / 4, 0.5 + (-1 - 0) / 4], 1e-7)
})

it('skips a morph channel that does not fit its mesh', () => {
  const document = buildCharacter()
  document.getRoot().listAnimations()[0].listSamplers()[1].getOutput().setArray(new Float32Array(6))
  const { weightsAt, warnings } = spawnFace(document)
  expect(warnings).toEqual([expect.stringMatching(/channel 1 has 6 numbers where its 2 times need 4/)])
  expect(weightsAt('Walk', 1)).toEqual([0.25, 0.5])
})

it.each([
  [['weights'], [0.2, 0.8], 0],
  [['weights/1'], [0.25, 0.25], 0],
  [['weights', 'weights/0'], [0.25, 0.8], 0],
  [['weights/0', 'weights'], [0.2, 0.8], 1],
  [['weights/2'], [0.25, 0.5], 1],
])('plays the pointers %j', async (pointers, expected, warningCount) => {
  const { weightsAt, warnings } = await withPointers(...pointers)
  expectClose(weightsAt('Walk', 0.25), expected, 1e-7)
  expect(warnings).toHaveLength(warningCount)
})

it.each(['simd', 'js'])(
  'gives an Animator saved by 0.1.0 its clip, which has a morph channel, on %s',
  (backend) => {
    const { world, update } = createScene({ backend })
    const bytes = readFileSync(new URL('../../../../test/fixtures/animator-1.bin', import.meta.url))
    const ids = createSnapshotDeserializer(world, getSnapshotComponents(world))(new Uint8Array(bytes).buffer)
    const [root, left] = [ids.get(1), ids.get(2)]
    expect(isPlaying(world, root)).toBe(false)
    readGltfClips(world, buildCharacter())
    expect(isPlaying(world, root)).toBe(true)
    // It was saved at 0.125 s, and the leg's key at 0.5 s is known.
    update(0.375)
    expectRotation(getRotation([], world, left), [0, 0, -0.28, 0.96], 1e-6)
  },
)
