/** Files as exporters write them: with extensions, several scenes and faulty channels. */
import { Logger, NodeIO } from '@gltf-transform/core'
import { ALL_EXTENSIONS } from '@gltf-transform/extensions'
import { getAllEntities } from 'bitecs'
import { applyClip, getChildren, getPosition, getRotation, getScale, playClip } from 'bitecs-transform'
import draco from 'draco3dgltf'
import { MeshoptDecoder } from 'meshoptimizer/decoder'
import { AnimationMixer } from 'three'
import { GLTFLoader } from 'three/addons/loaders/GLTFLoader.js'
import { describe, expect, it, vi } from 'vitest'
import { buildGlb, ENCODINGS } from '#testing/glb.js'
import { expectClose, expectRotation, turn, X, Y, Z } from '#testing/numbers.js'
import { createScene, SETUPS } from '#testing/scene.js'
import { readGltf, readGltfClips, spawnGltf } from './index.js'

vi.stubGlobal('ProgressEvent', class extends Event {})
await MeshoptDecoder.ready
const createIo = () => new NodeIO().setLogger(new Logger(Logger.Verbosity.SILENT))
const bare = createIo()
const full = createIo()
  .registerExtensions(ALL_EXTENSIONS)
  .registerDependencies({
    'draco3d.decoder': await draco.createDecoderModule(),
    'meshopt.decoder': MeshoptDecoder,
  })

/** Each of `arrays` is a type and its numbers, and becomes an accessor. */
function createFile(parts, arrays = []) {
  const data = arrays.map(([, numbers]) => Buffer.from(Float32Array.from(numbers).buffer))
  const json = {
    asset: { version: '2.0' },
    scenes: [{ nodes: [0] }],
    nodes: [{ name: 'body' }],
    buffers: data.map((bytes) => ({
      byteLength: bytes.length,
      uri: `data:application/octet-stream;base64,${bytes.toString('base64')}`,
    })),
    bufferViews: data.map((bytes, buffer) => ({ buffer, byteLength: bytes.length })),
    accessors: arrays.map(([type, { length }], bufferView) => ({
      bufferView,
      type,
      componentType: 5126,
      count: length / (Number(type[3]) || 1),
    })),
    ...parts,
  }
  return { json, resources: {} }
}

/** Unless told otherwise, a channel moves node 0 to 2, 4, 6 in a second. */
function createAnimatedFile(channels, parts = {}) {
  const animation = {
    channels: channels.map(({ path = 'translation', node = 0, target = { node, path }, sampler }, i) => ({
      target,
      sampler: sampler ?? i,
    })),
    samplers: channels.map(({ interpolation }, i) => ({ input: 2 * i, output: 2 * i + 1, interpolation })),
  }
  const arrays = channels.flatMap(({ path, times = [0, 1], values = [0, 0, 0, 2, 4, 6] }) => [
    ['SCALAR', times],
    [path === 'rotation' ? 'VEC4' : 'VEC3', values],
  ])
  return createFile({ animations: [animation], ...parts }, arrays)
}

function spawn(document, options?, setup?) {
  const scene = createScene(setup)
  return { ...scene, ...spawnGltf(scene.world, document, options) }
}

describe('extensions', () => {
  it.each(Object.entries(ENCODINGS))(
    'reads the mesh and clips of a file that requires %s',
    async (name, encode) => {
      const glb = await encode()
      await expect(bare.readBinary(glb)).rejects.toThrow(name)
      const document = await readGltf(full, glb)
      const positions = document.getRoot().listMeshes()[0].listPrimitives()[0].getAttribute('POSITION')
      const corners = [0, 1, 2].map((i) => positions.getElement(i, [])).sort((a, b) => a[0] - b[0])
      expectClose(corners.flat(), [-1, 0, 0, 0, 2, 0, 1, 0, 0], 1e-3)
      const { world, nodes, clips, warnings } = spawn(document)
      applyClip(world, clips[1], 0.5)
      expectRotation(getRotation([], world, nodes[0]), turn(Z, 1), 1e-6)
      expect(warnings).toEqual([])
    },
  )

  it('does without an unknown material extension, but not one that may hold geometry', async () => {
    const requiring = (name) => createFile({ extensionsUsed: [name], extensionsRequired: [name] })
    expect(spawn(await readGltf(full, requiring('ACME_materials_fur'))).warnings).toEqual([
      expect.stringContaining('requires ACME_materials_fur'),
    ])
    await expect(readGltf(full, requiring('ACME_packed_mesh'))).rejects.toThrow('ACME_packed_mesh')
    const known = await readGltf(full, requiring('KHR_materials_unlit'))
    expect(known.getRoot().listExtensionsRequired()).toHaveLength(1)
  })

  it("plays pointers to a node's pose, and says how to keep them if the reader did not", async () => {
    const pointers = [
      '/nodes/0/translation',
      '/nodes/0/scale',
      '/materials/0/emissiveFactor',
      '/nodes/7/scale',
    ]
    const file = createAnimatedFile(
      pointers.map((pointer) => ({
        target: { path: 'pointer', extensions: { KHR_animation_pointer: { pointer } } },
      })),
      { extensionsUsed: ['KHR_animation_pointer'] },
    )
    const { world, nodes, clips, warnings } = spawn(await readGltf(bare, file))
    applyClip(world, clips[0], 0.5)
    expect([...getPosition([], world, nodes[0]), ...getScale([], world, nodes[0])]).toEqual([
      1, 2, 3, 1, 2, 3,
    ])
    expect(warnings).toEqual([
      expect.stringMatching(/channel 2.*other than a node's pose/),
      expect.stringMatching(/channel 3 drives no node/),
    ])
    expect(spawn(await bare.readJSON(file)).warnings).toEqual(
      pointers.map(() => expect.stringContaining('readGltf()')),
    )
  })

  it('warns of instances, however the file was read', async () => {
    const file = createFile(
      {
        extensionsUsed: ['EXT_mesh_gpu_instancing'],
        meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
        nodes: [{ mesh: 0, extensions: { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 1 } } } }],
      },
      [
        ['VEC3', [...X, ...Y, ...Z]],
        ['VEC3', [...X, ...Y]],
      ],
    )
    for (const io of [bare, full])
      for (const document of [await io.readJSON(file), await readGltf(io, file)])
        expect(spawn(document).warnings).toEqual([expect.stringContaining('EXT_mesh_gpu_instancing')])
  })
})

it('reads bytes in each form, and names what is wrong with others', async () => {
  const glb = await buildGlb(['Up', 'Over'])
  const unaligned = Uint8Array.of(0, ...glb).subarray(1)
  const marked = Buffer.from(`\ufeff${JSON.stringify(createAnimatedFile([{}, { path: 'scale' }]).json)}`)
  for (const source of [unaligned, Uint8Array.from(glb).buffer, marked])
    expect(spawn(await readGltf(bare, source)).clips[0].duration).toBe(1)
  await expect(readGltf(bare, Buffer.from('<html>'))).rejects.toThrow(/neither a .glb nor a .gltf/)
  await expect(readGltf(bare, Buffer.from('{}'))).rejects.toThrow(/not glTF/)
  await expect(readGltf(bare, createFile({ buffers: [{ uri: 'a.bin' }] }))).rejects.toThrow(/"a.bin"/)
  await expect(readGltf(bare, null)).rejects.toThrow(/`source` must be/)
})

describe('faulty channels', () => {
  const turns = (...angles) => angles.flatMap((angle, i) => turn([1, i, 2], angle))
  const wavy = (length) => Array.from({ length }, (_, i) => Math.sin(i * i + 1))
  const shapes = ['LINEAR', 'STEP', 'CUBICSPLINE'].flatMap((interpolation) => {
    const isCubic = interpolation === 'CUBICSPLINE'
    return [
      [-1, -0.25, 1],
      [-0.5, 0, 1],
      [-0.04, 0.7, 2],
      [-3, -2, -1],
    ].flatMap((times) => [
      { interpolation, times, path: 'translation', values: wavy(isCubic ? 27 : 9) },
      {
        interpolation,
        times,
        path: 'rotation',
        values: isCubic
          ? [0.3, 1, 2].flatMap((angle) => [...wavy(4), ...turn(Y, angle), ...wavy(4).reverse()])
          : turns(0.3, 1, 2),
      },
    ])
  })

  it.each(shapes)('plays a $interpolation $path with times $times as three.js does', async (channel) => {
    const file = createAnimatedFile([channel, { path: 'scale', times: [0, 3] }])
    const { scene, animations } = await new GLTFLoader().parseAsync(JSON.stringify(file.json), '')
    const mixer = new AnimationMixer(scene)
    mixer.clipAction(animations[0]).play()
    const { world, nodes, clips, warnings } = spawn(await bare.readJSON(file))
    expect(warnings).toEqual([expect.stringMatching(/^Animation 0: channel 0 starts at the negative time/)])
    for (const time of [0, 0.1, 0.5, 0.9, 1.5, 2.5]) {
      mixer.setTime(time)
      applyClip(world, clips[0], time)
      expectClose(getPosition([], world, nodes[0]), scene.children[0].position.toArray(), 1e-6)
      expectRotation(getRotation([], world, nodes[0]), scene.children[0].quaternion.toArray(), 1e-6)
    }
  })

  const STILL = [0, 0, 0]
  describe.each(SETUPS)('on $name', ({ options }) => {
    it.each([
      [/out of order/, [{ times: [1, 0], values: [2, 4, 6, 0, 0, 0] }], [1, 2, 3]],
      [/loses 1 of its 3/, [{ times: [0, Number.NaN, 1], values: [0, 0, 0, 9, 9, 9, 2, 4, 6] }], [1, 2, 3]],
      [/loses 1 of its 3/, [{ times: [0, 1, Infinity], values: [0, 0, 0, 2, 4, 6, 9, 9, 9] }], [1, 2, 3]],
      [/loses 1 of its 3/, [{ times: [0, 0.5, 1], values: [0, 0, 0, 9, Number.NaN, 9, 2, 4, 6] }], [1, 2, 3]],
      [/loses 2 of its 2/, [{ path: 'rotation', values: Array(8).fill(0) }, {}], [1, 2, 3]],
      [/unknown interpolation/, [{ interpolation: 'CATMULLROMSPLINE' }], [1, 2, 3]],
      [/channel 0 is skipped, because channel 1/, [{ values: [9, 9, 9, 9, 9, 9] }, {}], [1, 2, 3]],
      [/channel 1 has no sampler/, [{}, { sampler: 7 }], [1, 2, 3]],
      [/no keys/, [{}, { path: 'scale', times: [], values: [] }], [1, 2, 3]],
      [/drives no node/, [{}, { target: null }], [1, 2, 3]],
      [/6 numbers where its 3 times need 9/, [{ times: [0, 0.5, 1] }], STILL],
      [/6 numbers where its 2 times need 18/, [{ interpolation: 'CUBICSPLINE' }], STILL],
    ])('warns %s, and plays the rest', async (warning, channels, halfway) => {
      const { world, root, nodes, clips, warnings, update, place } = spawn(
        await readGltf(bare, createAnimatedFile(channels)),
        undefined,
        options,
      )
      playClip(world, root, clips[0])
      update(0.5)
      expect([warnings, clips[0].duration, place(nodes[0])]).toEqual([
        [expect.stringMatching(warning)],
        1,
        halfway,
      ])
    })
  })
})

describe('scenes', () => {
  const read = (parts = {}) =>
    bare.readJSON(
      createAnimatedFile([{ node: 0, values: [9, 9, 9, 9, 9, 9] }, { node: 2 }], {
        nodes: [{ skin: 0 }, { children: [2] }, {}, { children: [4], translation: X }, {}],
        scenes: [
          { name: 'day', nodes: [0] },
          { name: 'night', nodes: [1] },
        ],
        skins: [{ joints: [4] }],
        scene: 1,
        ...parts,
      }),
    )

  it('spawns them all unless told, with a warning', async () => {
    const { world, root, warnings } = spawn(await read())
    expect([getChildren(world, root).length, warnings]).toEqual([3, [expect.stringContaining('2 scenes')]])
  })

  it.each([1, 'night', 'default'])('spawns and plays only the scene %s', async (scene) => {
    const document = await read()
    const { world, root, nodes, clips, skins, warnings, update, place } = spawn(
      document,
      { scene },
      { capacity: 3 },
    )
    expect([nodes.map(Boolean), skins, warnings]).toEqual([
      [false, true, true, false, false],
      [{ joints: [] }],
      [],
    ])
    playClip(world, root, clips[0])
    update(0.5)
    expect(place(nodes[2])).toEqual([1, 2, 3])
    expect(readGltfClips(createScene().world, document, { scene }).clips[0].keys.id).toBe(clips[0].keys.id)
  })

  it('brings the bones that a scene needs, with their parents', async () => {
    const { nodes, skins, update, place } = spawn(await read(), { scene: 0 })
    update()
    expect([nodes.map(Boolean), place(skins[0].joints[0])]).toEqual([[true, false, false, true, true], X])
  })

  it('takes the first scene, or else every node, as the default of a file that names none', async () => {
    const count = async (parts) => spawn(await read(parts), { scene: 'default' }).nodes.filter(Boolean).length
    expect([await count({ scene: undefined }), await count({ scene: undefined, scenes: [] })]).toEqual([3, 5])
  })

  it.each([2, -1, 'dusk', null])('refuses the scene %s, and lists those that there are', async (scene) => {
    const [{ world }, document] = [createScene(), await read()]
    expect(() => spawnGltf(world, document, { scene })).toThrow(/`scene` must be.*\['day', 'night'\]/)
    expect(getAllEntities(world)).toEqual([])
  })
})
