import { crc32 } from 'node:zlib'
import { addEntity, getAllEntities, removeEntity } from 'bitecs'
import { loadScene, SceneFileError, saveScene } from 'bitecs-transform/serialization'
import { expect, it } from 'vitest'
import { createRandom } from '#testing/numbers.js'
import { addBelongings, buildFullScene, createClips, createOwnComponents } from '#testing/saved-scenes.js'
import { describeSetups } from '#testing/scene.js'
import { decodeScene, encodeScene } from './file.js'

const ROUNDS = process.env.LONG ? 2400 : 80
const NUMBERS = [
  0,
  1,
  -1,
  2,
  3,
  0.5,
  -2 / 3,
  255,
  1e9,
  -1e9,
  2 ** 32,
  1e-300,
  1e300,
  Infinity,
  -Infinity,
  Number.NaN,
]

function repair(file) {
  if (file.length < 16) return file
  const view = new DataView(file.buffer)
  view.setUint32(8, file.length, true)
  view.setUint32(12, crc32(file.subarray(16)), true)
  return file
}

describeSetups('a file that cannot be trusted', (createScene) => {
  const components = createOwnComponents()
  function save() {
    const { world, update } = createScene()
    addBelongings(world, components, buildFullScene(world)[0])
    update(0.25)
    return saveScene(world, { components })
  }

  /** Returns the error. Without one, the world has been updated and emptied. */
  function tryLoading(file) {
    const { world, spawn, update } = createScene({ capacity: 80 })
    const nodes = [spawn(), spawn()]
    createClips(world, nodes)
    let ids = new Map()
    try {
      ids = loadScene(world, file, { components })
    } catch (error) {
      if (!(error instanceof SceneFileError)) throw error
      expect([getAllEntities(world), addEntity(world)]).toEqual([nodes, 3])
      return error
    }
    for (const dt of [0, 0.1, 5]) update(dt)
    for (const eid of ids.values()) removeEntity(world, eid)
    update(0.1)
    expect(getAllEntities(world)).toEqual(nodes)
  }

  function edit(file, change) {
    const saved = decodeScene(file.subarray(16))
    const table = (name) => saved.tables.find((other) => other.name === name)
    change((name, key) => table(name).columns.find((column) => column.name === key).values, table, saved)
    return encodeScene(saved)
  }

  function mutateBytes(file, random) {
    const bytes = Array.from(file)
    const at = Math.floor(random.between(0, file.length))
    const other = bytes[at] ^ Math.floor(random.between(1, 256))
    bytes.splice(at, ...random.pick([[1, other], [1, other], [1, other], [3], [0, 255, 255, 255, 255, 15]]))
    return Uint8Array.from(bytes)
  }

  it('is refused whenever its checksum is stale, or it is cut short', () => {
    const [file, random, { world }] = [save(), createRandom(1), createScene()]
    for (let i = 0; i < ROUNDS; i++)
      expect(() => loadScene(world, mutateBytes(file, random), { components })).toThrow(SceneFileError)
    for (let length = 0; length < file.length; length += length < 20 ? 1 : 97)
      expect(() => loadScene(world, file.subarray(0, length), { components })).toThrow(/cut short/)
    expect(addEntity(world)).toBe(1)
  })

  it('is refused or runs, with mutated bytes under a repaired checksum', () => {
    const [file, random] = [save(), createRandom(2)]
    const errors = Array.from({ length: ROUNDS }, () => tryLoading(repair(mutateBytes(file, random))))
    expect(new Set(errors.map(Boolean)).size).toBe(2)
  })

  it('is refused or runs, with mutated values', () => {
    const [file, random] = [save(), createRandom(3)]
    function mutate(_values, _table, { ids, tables }) {
      const { type, values } = random.pick(
        random.pick(tables.filter(({ owner, columns }) => !owner && columns.length)).columns,
      )
      const index = (list) => Math.floor(random.between(0, list.length))
      const number = type.startsWith('ref') ? index(ids) : random.pick(NUMBERS)
      const list = type.endsWith('[]') ? random.pick(values) : values
      if (list === values || random.chance(0.7)) list[index(list)] = number
      else list.splice(index(list), ...random.pick([[1], [list.length], [0, number]]))
    }
    const errors = Array.from({ length: 2 * ROUNDS }, () => tryLoading(edit(file, mutate)))
    expect(new Set(errors.map(Boolean)).size).toBe(2)
  })

  it.each([
    [/Parent.*cycle/, (values) => values('Parent', 'eid').fill(2, 0, 1)],
    [/mimic.*cycle/, (values, table) => values('Joint', 'source').fill(table('Joint').places[0])],
    [
      /LookAt.*cycle/,
      (values, table) =>
        values('Parent', 'eid').fill(
          table('LookAt').places[0],
          table('LookAt').places[0],
          table('LookAt').places[0] + 1,
        ) && values('LookAt', 'target').fill(table('LookAt').places[0] + 1),
    ],
    [/Position.x holds NaN/, (values) => values('Position', 'x').fill(Number.NaN)],
    [/lists of an Animator/, (values) => values('Animator', 'rest')[0].pop()],
    [/tracks do not add up/, (values) => values('JointMovePlan', 'tracks').fill([-2 / 3])],
    [/must be indices/, (values) => values('MorphPlayer', 'tracks')[0].fill(-1)],
    [/outside its tables/, (values) => values('AnimationLayers', 'records')[0].fill(1e9, 29, 30)],
    [/`speed`/, (values) => values('Animator', 'speed').fill(1e300)],
    [/elapsed/, (values) => values('ToolMove', 'elapsed').fill(-1e9)],
    [/would fight/, (_, table) => table('Spin').places.splice(0, 1, table('Joint').places[0])],
    [/entity number 999/, (values) => values('Bag', 'owner').fill(999)],
    [/an entity twice/, (_values, _table, { ids }) => ids.fill(1)],
    [/"Wobble" of a later version/, (_, table) => Object.assign(table('Spin'), { name: 'Wobble' })],
  ])('says %s', (message, change) => {
    expect(tryLoading(edit(save(), change))?.message).toMatch(message)
  })

  it('names each fault', () => {
    const file = save()
    const hugeCount = repair(Uint8Array.of(...file.subarray(0, 16), 0, 255, 255, 255, 255, 15))
    const files = [
      new Uint8Array(99),
      file.slice(0, -1),
      file.with(4, 2),
      file.with(99, ~file[99]),
      hugeCount,
    ]
    expect(files.map((bytes) => tryLoading(bytes).fault)).toEqual([
      'foreign',
      'truncated',
      'newer',
      'damaged',
      'damaged',
    ])
  })

  it('is checked again when its bytes have changed since it loaded', () => {
    const [file, { world }] = [save(), createScene()]
    loadScene(world, file, { components })
    file.set(edit(file, (values) => values('Position', 'x').fill(Number.NaN)))
    expect(() => loadScene(world, file, { components })).toThrow(/NaN/)
  })
})
