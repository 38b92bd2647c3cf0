import { parseUrdf, spawnUrdf } from 'bitecs-transform/urdf'
import { Box3, Scene } from 'three'
import { afterEach, beforeEach, expect, it, vi } from 'vitest'
import { bundle } from '#testing/bundle.js'
import { glbTriangle } from '#testing/glb-triangle.js'
import { binaryStl, CORNERS, gltfTriangle, OBJ } from '#testing/mesh-files.js'
import { expectClose } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'
import { createThreeSync, loadUrdfMeshes } from './three.js'

const RED = '<material name="red"><color rgba="1 0 0 0.5"/></material>'
const visual = (shape, more = '') => `<visual><geometry>${shape}</geometry>${more}</visual>`
const mesh = (name, more = '') => visual(`<mesh filename="${name}"/>`, more)

const TEXT_STL =
  'solid part\nfacet normal 0 0 0\nouter loop\nvertex 1e0 0 0\nvertex 0 2.0 0\nvertex 0 0 +3\nendloop\nendfacet\nendsolid part\n'
const PLAIN_OBJ = 'v 1 0 0\nv 0 2 0\nv 0 0 3\nf 1 2 3\n'
const SOLID_BINARY = binaryStl(CORNERS).fill('solid part', 0, 10)
const toUtf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')

async function load(inside, files = {}, options = {}) {
  const asked = []
  const resolve = async (name) => {
    asked.push(name)
    return typeof files[name] === 'string' ? Buffer.from(files[name]) : files[name]
  }
  const model = parseUrdf(`<robot name="r"><link name="a">${inside}</link></robot>`)
  const { links, warnings, dispose } = await loadUrdfMeshes(model, { resolve, ...options })
  const group = links.get('a')
  return { group, meshes: group.getObjectsByProperty('isMesh', true), warnings, asked, dispose }
}

function expectBounds(object, expected) {
  const { min, max } = new Box3().setFromObject(object, true)
  expectClose([...min, ...max], expected, 1e-6)
}

beforeEach(() => void vi.stubGlobal('fetch', vi.fn()))
afterEach(() => {
  expect(fetch).not.toHaveBeenCalled()
  vi.unstubAllGlobals()
})

it.each([
  ['<box size="2 4 6"/>', [1, 2, 3]],
  ['<sphere radius="2"/>', [2, 2, 2]],
  ['<cylinder radius="1" length="6"/>', [1, 1, 3]],
  ['<capsule radius="1" length="6"/>', [1, 1, 4]],
])('builds %s about its origin', async (shape, half) => {
  expectBounds((await load(visual(shape))).group, [...half.map((x) => -x), ...half])
})

it("scales, turns and moves an STL mesh, in its visual's colour", async () => {
  const { group, meshes, warnings } = await load(
    visual(
      '<mesh filename="package://p/a.STL" scale="2 1 -1"/>',
      `<origin xyz="10 0 0" rpy="0 0 ${Math.PI / 2}"/>${RED}`,
    ),
    { 'package://p/a.STL': binaryStl(CORNERS) },
  )
  expectBounds(group, [8, 0, -3, 10, 2, 0])
  expect([meshes[0].material.color.getHex(), meshes[0].material.opacity, warnings]).toEqual([
    0xff0000,
    0.5,
    [],
  ])
})

it.each([
  ['text.stl', TEXT_STL],
  ['capitals.stl', TEXT_STL.toUpperCase()],
  ['indented.stl', `\r\n        ${TEXT_STL}`],
  ['utf-16.stl', toUtf16(TEXT_STL)],
  ['binary-named-solid.stl', SOLID_BINARY],
  ['padded.stl', Buffer.concat([SOLID_BINARY, Buffer.alloc(2)])],
  ['https://files.invalid/a.stl?raw=true', SOLID_BINARY],
  ['utf-16.obj', toUtf16(PLAIN_OBJ)],
  ['carriage-returns.obj', PLAIN_OBJ.replaceAll('\n', '\r')],
  ['loose-edge.obj', `${PLAIN_OBJ}l 1 2\n`],
  ['loose-point.obj', `${PLAIN_OBJ}p 1\n`],
])('reads the triangle in %s', async (name, content) => {
  const { meshes, warnings } = await load(mesh(name), { [name]: content })
  expect(warnings).toEqual([])
  expect(meshes.map(({ geometry }) => [...geometry.attributes.position.array])).toEqual([CORNERS])
})

it("reads a .glb file, and gives the visual's colour to a part without a material", async () => {
  const glb = glbTriangle(Buffer.alloc(4), (json) => {
    json.materials[0].pbrMetallicRoughness = { baseColorFactor: [0, 1, 0, 1] }
    json.meshes[0].primitives.push({ attributes: { POSITION: 0 } })
  })
  const { group, meshes, warnings, asked } = await load(mesh('a.glb', RED), { 'a.glb': glb })
  expectBounds(group, [0, -3, 0, 1, 0, 2])
  expect(meshes.map(({ material }) => material.color.getHex())).toEqual([0x00ff00, 0xff0000])
  expect([warnings, asked]).toEqual([[], ['a.glb']])
})

it.each([
  ['usemtl paint', 'newmtl\tpaint\rKd\t0 1 0', 0x00ff00],
  ['usemtl grün', Buffer.from('newmtl grün\nKd 0 1 0', 'latin1'), 0x00ff00],
  ['usemtl other', 'newmtl paint\nKd 0 1 0', 0xff0000],
  ['', 'newmtl paint\nKd 0 1 0', 0xff0000],
])(
  "colours an OBJ file with %j from its library, or else in the visual's colour",
  async (use, library, color) => {
    const files = { 'a.obj': `mtllib a.mtl\n${use}\n${PLAIN_OBJ}`, 'a.mtl': library }
    expect((await load(mesh('a.obj', RED), files)).meshes[0].material.color.getHex()).toBe(color)
  },
)

it('finds the materials of an OBJ file beside it, and does without them', async () => {
  const files = { 'package://p/m/a.obj': OBJ, 'package://p/paint.mtl': 'newmtl paint\nKd 0 1 0' }
  const painted = await load(mesh('package://p/m/a.obj', RED), files)
  expectBounds(painted.group, [0, 0, 0, 1, 2, 3])
  expect([painted.meshes[0].material.color.getHex(), painted.warnings]).toEqual([0x00ff00, []])
  const plain = await load(mesh('a.obj', RED), { 'a.obj': OBJ })
  expect(plain.meshes[0].material.color.getHex()).toBe(0xff0000)
  expect(plain.warnings).toEqual(['The file "../paint.mtl" is left out. It is missing.'])
})

it.each([
  ['y', [0, -3, 0, 1, 0, 2]],
  ['z', [0, 0, 0, 1, 2, 3]],
])('reads glTF with %s up, its buffer from the caller and its image missing', async (gltfUp, bounds) => {
  const files = { 'm/a.gltf': gltfTriangle('a%20b.bin', 'skin.png'), 'm/a b.bin': new Float32Array(CORNERS) }
  const { group, warnings } = await load(mesh('m/a.gltf'), files, { gltfUp })
  expectBounds(group, bounds)
  expect(warnings).toEqual(['The file "m/skin.png" is left out. It is missing.'])
})

it('leaves the web addresses in a file to the caller', async () => {
  const [buffer, image] = ['https://files.invalid/a.bin', 'https://files.invalid/a.png']
  const { meshes, warnings, asked } = await load(mesh('a.gltf'), { 'a.gltf': gltfTriangle(buffer, image) })
  expect([meshes, asked.sort()]).toEqual([[], ['a.gltf', buffer, image]])
  expect(warnings[0]).toContain(`It needs "${buffer}"`)
})

it.each([
  ['gone.stl', undefined, /missing/],
  ['short.stl', binaryStl(CORNERS).subarray(0, 100), /cut short/],
  ['short-named-solid.stl', SOLID_BINARY.subarray(0, 100), /cut short/],
  ['short-text.stl', TEXT_STL + TEXT_STL.replace('endsolid', ''), /cut short/],
  ['comma.stl', TEXT_STL.replace('2.0', '2,0'), /three numbers/],
  ['nothing.stl', 'solid a\nendsolid a', /no triangles/],
  ['pointer.dae', 'version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n', /git lfs pull/],
  ['page.stl', '<html>'.repeat(50), /not STL/],
  ['nan.stl', binaryStl([Number.NaN, ...CORNERS.slice(1)]), /not finite/],
  ['empty.obj', '', /no triangles/],
  ['bad.glb', 'not a model', /JSON/],
  ['a.step', 'x', /Only \.stl/],
  ['number.stl', 7, /must give bytes/],
])('warns once of %s and builds the rest', async (name, content, reason) => {
  const { meshes, warnings } = await load(mesh(name) + mesh(name) + visual('<sphere radius="1"/>'), {
    [name]: content,
  })
  expect([meshes.length, warnings]).toEqual([1, [expect.stringMatching(reason)]])
  expect(warnings[0]).toContain(name)
})

it.each([undefined, () => Promise.reject(new Error('Offline.'))])(
  'warns when `resolve` is %s',
  async (resolve) => {
    expect((await load(mesh('a.stl'), {}, { resolve })).warnings).toHaveLength(1)
  },
)

it('builds collision shapes alone when asked, and reads and frees a repeated file once', async () => {
  const collision = mesh('hull.stl').replaceAll('visual', 'collision')
  const { meshes, asked, dispose } = await load(
    mesh('skin.stl') + collision + collision,
    { 'hull.stl': binaryStl(CORNERS) },
    { shapes: 'collisions' },
  )
  expect([meshes.length, asked]).toEqual([2, ['hull.stl']])
  const freed = vi.fn()
  meshes[1].geometry.addEventListener('dispose', freed)
  dispose()
  expect(freed).toHaveBeenCalledOnce()
})

it.each([{ shapes: 'visual' }, { gltfUp: 'x' }, { resolve: 'meshes/' }])('refuses %j', async (options) => {
  await expect(load('', {}, options)).rejects.toThrow(Object.keys(options)[0])
})

it('follows the joints through a sync', async () => {
  const model = parseUrdf(`<robot name="r"><link name="a"/><link name="b">${mesh('b.stl')}</link>
    <joint name="j" type="prismatic"><parent link="a"/><child link="b"/><limit lower="0" upper="9"/></joint></robot>`)
  const { world, Joint, update } = createScene()
  const robot = spawnUrdf(world, model)
  const { links } = await loadUrdfMeshes(model, { resolve: () => new Blob([binaryStl(CORNERS)]) })
  const sync = createThreeSync(world)
  const scene = new Scene().add(...links.values())
  for (const [name, group] of links) sync.add(robot.links.get(name), group)
  Joint.value[robot.joints.get('j')] = 5
  update()
  sync.update()
  scene.updateMatrixWorld()
  expectBounds(scene, [5, 0, 0, 6, 2, 3])
})

it('gives a bundle that only syncs no loader', async () => {
  const { code } = await bundle(
    "import { createThreeSync } from 'bitecs-transform/three'; console.log(createThreeSync)",
    [/^three(\/|$)/],
  )
  expect(code).toContain('matrixWorld')
  expect(code).not.toContain('Loader')
})
