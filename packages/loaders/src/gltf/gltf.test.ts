import { Document, NodeIO } from '@gltf-transform/core'
import { getAllEntities } from 'bitecs'
import { applyClip, getRotation, writeSkinPalette } from 'bitecs-transform'
import { mat4 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, expectRotation, turn, unit, X, Z } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'
import { spawnGltf } from './index.js'

/** A child that comes before its parent, and one clip with the given channels on the child. */
function createDocument(...channels) {
  const document = new Document()
  const buffer = document.createBuffer()
  const accessor = (array, type) => document.createAccessor().setArray(array).setType(type).setBuffer(buffer)
  const child = document.createNode('hand').setTranslation(X)
  const parent = document.createNode('arm').setTranslation([0, 2, 0]).addChild(child)
  const animation = document.createAnimation('wave')
  for (const { path, times, values, type = 'VEC4' } of channels) {
    const output = accessor(values, type).setNormalized(!(values instanceof Float32Array))
    const sampler = document
      .createAnimationSampler()
      .setInput(accessor(Float32Array.from(times), 'SCALAR'))
      .setOutput(output)
    animation
      .addSampler(sampler)
      .addChannel(
        document.createAnimationChannel().setTargetNode(child).setTargetPath(path).setSampler(sampler),
      )
  }
  document.createSkin().addJoint(parent).addJoint(child)
  return document
}

const readNodes = (nodes) =>
  new NodeIO().readJSON({ json: { asset: { version: '2.0' }, nodes }, resources: {} })

it('spawns nodes in file order under one root, with their skin', () => {
  const { world, update, place, Position } = createScene()
  const { root, nodes, skins } = spawnGltf(world, createDocument())
  Position.z[root] = 3
  update()
  expect(nodes.map(place)).toEqual([
    [1, 2, 3],
    [0, 2, 3],
  ])
  expect(writeSkinPalette([], world, skins[0]).slice(28, 31)).toEqual([1, 2, 3])
})

it('spawns a node given as a mirrored matrix, and warns of a flat one', async () => {
  const { world, update, matrix } = createScene()
  const mirrored = mat4.fromRotationTranslationScale([], turn([1, 2, 3], 1), X, [2, -1, 3])
  const { nodes, warnings } = spawnGltf(
    world,
    await readNodes([{ matrix: mirrored }, { matrix: mat4.fromScaling([], [0, 0, 0]) }]),
  )
  update()
  expectClose(matrix(nodes[0]), mirrored, 1e-6)
  expect(warnings).toEqual([expect.stringMatching(/Node 1.*scale of zero/)])
})

it.each([
  [Int8Array.of(-128, 0, 0, 127), [-1, 0, 0, 1]],
  [Uint8Array.of(0, 153, 0, 204), [0, 0.6, 0, 0.8]],
  [Int16Array.of(0, 0, -32768, 32767), [0, 0, -1, 1]],
  [Uint16Array.of(39321, 0, 0, 52428), [0.6, 0, 0, 0.8]],
])('decodes quantised keys %#', (values, expected) => {
  const { world } = createScene()
  const { nodes, clips } = spawnGltf(world, createDocument({ path: 'rotation', times: [0], values }))
  applyClip(world, clips[0], 0)
  expectRotation(getRotation([], world, nodes[0]), unit(expected), 1e-7)
})

it('lasts as long as its morph channels, and shares keys between instances', () => {
  const { world } = createScene()
  const document = createDocument(
    { path: 'weights', times: [0, 3], values: Float32Array.of(0, 1), type: 'SCALAR' },
    { path: 'rotation', times: [1], values: Float32Array.from(turn(Z, 1)) },
  )
  const [first, second] = [spawnGltf(world, document), spawnGltf(world, document)]
  expect(first.warnings).toEqual([])
  expect(first.clips[0]).toMatchObject({ name: 'wave', duration: 3 })
  expect(second.clips[0].keys).toBe(first.clips[0].keys)
})

it('leaves no entity behind when it fails', async () => {
  const { world } = createScene({ capacity: 2 })
  const broken = await readNodes([{ rotation: [0, 0, 0, 0] }])
  expect(() => spawnGltf(world, broken)).toThrow(/Node 0.*`rotation`/)
  expect(() => spawnGltf(world, createDocument())).toThrow(/capacity/)
  expect(() => spawnGltf(world, { nodes: [] })).toThrow(/glTF-Transform Document/)
  expect(getAllEntities(world)).toEqual([])
})
