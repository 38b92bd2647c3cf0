import { readFileSync } from 'node:fs'
import {
  addComponent,
  addEntity,
  createEntityIndex,
  createRelation,
  createWorld,
  getAllEntities,
  getId,
  hasComponent,
  IsA,
  observe,
  onAdd,
  Prefab,
  removeEntity,
  setComponent,
  withVersioning,
} from 'bitecs'
import { f32, ref } from 'bitecs/serialization'
import * as api from 'bitecs-transform'
import { loadScene, saveScene } from 'bitecs-transform/serialization'
import { expect, it } from 'vitest'
import { buildBusyScene } from '#testing/busy-scene.js'
import { addBelongings, buildFullScene, createClips, createOwnComponents } from '#testing/saved-scenes.js'
import { createScene as createOtherScene, describeSetups } from '#testing/scene.js'

/** Its next ids have high versions, some of them with the sign bit. */
function createVersionedWorld() {
  const index = createEntityIndex(withVersioning(8))
  const world = createWorld(index)
  for (let round = 0; round < 130; round++) {
    const ids = Array.from({ length: round < 3 ? 60 : 1 }, () => addEntity(world))
    for (const eid of ids.reverse()) removeEntity(world, eid)
  }
  return { world, index }
}

function expectBelongings(world, { Health, Bag, Notes, Enemy }, [owner, chest, prefab]) {
  expect([Health.now[chest], Health.regain[chest], Bag.owner[chest], Bag.label[chest]]).toEqual([
    -7,
    0.1,
    owner,
    'Truhe 🗝 \ud800',
  ])
  expect([Bag.items[chest], Bag.grid[chest]]).toEqual([
    [chest, 0, owner],
    [[1, 2], [], [3]],
  ])
  expect(Notes[chest]).toEqual({ open: true, seen: [null, 'a', 2.5] })
  expect([chest, owner].map((eid) => hasComponent(world, eid, Enemy))).toEqual([true, false])
  expect([hasComponent(world, prefab, Prefab), api.hasTransform(world, prefab)]).toEqual([true, false])
  setComponent(world, prefab, api.installTransforms(world).Position, { x: 6 })
  expect(api.getPosition([], world, addEntity(world, IsA(prefab)))).toEqual([6, 8, 9])
}

describeSetups('saveScene and loadScene', (createScene) => {
  it.each(['plain', 'versioned'])('go on bit for bit, with %s ids, as often as wanted', (kind) => {
    const open = () => createScene({}, kind === 'plain' ? createWorld() : createVersionedWorld().world)
    const [from, to] = [open(), open()]
    const entities = buildFullScene(from.world)
    for (let i = 0; i < 3; i++) from.update(0.1)
    const file = saveScene(from.world)
    createClips(to.world, [to.spawn(), to.spawn()])
    const copies = [loadScene(to.world, file), loadScene(to.world, file.buffer)]
    for (let frame = 0; frame < 40; frame++) {
      for (const scene of [from, to]) scene.update(0.1)
      for (const ids of copies)
        expect(entities.map((eid) => to.matrix(ids.get(eid)))).toEqual(entities.map(from.matrix))
    }
  })

  it.each(['f32', 'f64'])('load into %s, with no room to spare', (precision) => {
    const from = createScene()
    const entities = buildFullScene(from.world)
    from.update(0.3)
    const file = saveScene(from.world)
    const to = createOtherScene({ precision, capacity: entities.length })
    const ids = loadScene(to.world, file)
    createClips(to.world, [...ids.values()].slice(0, 2))
    for (const scene of [from, to]) scene.update(0.1)
    for (const eid of entities)
      expect(to.matrix(ids.get(eid))).toEqual(from.matrix(eid).map((value) => expect.closeTo(value, 3)))
    const small = createScene({ capacity: entities.length - 1 })
    small.refuses(() => loadScene(small.world, file), /too large.*Raise `capacity`/)
    expect(addEntity(small.world)).toBe(1)
  })

  it('load the file of format 1', () => {
    const [from, to, components] = [createScene(), createScene(), createOwnComponents()]
    const entities = buildBusyScene(from.world)
    const { chest, prefab } = addBelongings(from.world, createOwnComponents(), entities[0])
    from.update(0.5)
    const file = readFileSync(new URL('../../../../../test/fixtures/scene-1.bin', import.meta.url))
    const ids = loadScene(to.world, file, { components })
    createClips(to.world, [to.spawn(), to.spawn()])
    for (const scene of [from, to]) scene.update(0.25)
    for (const eid of entities)
      expect(to.matrix(ids.get(eid))).toEqual(from.matrix(eid).map((value) => expect.closeTo(value, 3)))
    expectBelongings(
      to.world,
      components,
      [entities[0], chest, prefab].map((eid) => ids.get(eid)),
    )
  })

  it.each([(components) => components, Object.values])('carry own components and prefabs (%#)', (pass) => {
    const [from, to, saved, loaded] = [
      createScene(),
      createScene(),
      createOwnComponents(),
      createOwnComponents(),
    ]
    const owner = from.spawn()
    const { chest, prefab } = addBelongings(from.world, saved, owner)
    to.spawn()
    const ids = loadScene(to.world, saveScene(from.world, { components: pass(saved) }), {
      components: pass(loaded),
    })
    expectBelongings(
      to.world,
      loaded,
      [owner, chest, prefab].map((eid) => ids.get(eid)),
    )
  })

  it('load a file that listed Prefab with a list that does not', () => {
    const [from, to] = [createScene(), createScene()]
    const eid = from.spawn({ position: [1, 2, 3], scale: [4, 5, 6] })
    const file = saveScene(from.world, { components: [Prefab, ...api.getSnapshotComponents(from.world)] })
    const ids = loadScene(to.world, file, { components: api.getSnapshotComponents(to.world) })
    expect([api.getPosition, api.getScale].map((get) => get([], to.world, ids.get(eid)))).toEqual([
      [1, 2, 3],
      [4, 5, 6],
    ])
  })

  it('save subtrees in the order of siblings, and cut what leaves them', () => {
    const { world, spawn, update, place } = createScene()
    const [outside, c, b, a] = [spawn({ position: [10, 0, 0] }), spawn(), spawn(), spawn()]
    const root = spawn({ position: [1, 2, 3], parent: outside })
    for (const child of [b, a, c]) api.setParent(world, child, root)
    api.addLookAt(world, a, outside)
    api.addLookAt(world, b, c)
    const ids = loadScene(world, saveScene(world, { entities: [c, root, root] }))
    const { LookAt } = api.getTransformComponents(world)
    expect([ids.size, api.getParent(world, ids.get(root))]).toEqual([4, null])
    expect(api.getChildren(world, ids.get(root))).toEqual([b, a, c].map((eid) => ids.get(eid)))
    expect([a, b].map((eid) => LookAt.target[ids.get(eid)])).toEqual([0, ids.get(c)])
    update()
    expect(place(ids.get(root))).toEqual([1, 2, 3])
    expect(loadScene(world, saveScene(world, { entities: [] })).size).toBe(0)
  })

  it('keep the pose and the parent of an entity that has Position alone', () => {
    const { world, spawn, update, matrix, Position, Scale, Parent } = createScene()
    const [parent, eid] = [spawn({ position: [1, 0, 0] }), addEntity(world, Position)]
    Scale.y[eid] = 3
    Parent.eid[eid] = parent
    const ids = loadScene(world, saveScene(world))
    update()
    expect(matrix(ids.get(eid))).toEqual([1, 0, 0, 0, 0, 3, 0, 0, 0, 0, 1, 0, 1, 0, 0, 1])
  })

  it('refuse components that do not match', () => {
    const { world, spawn, refuses } = createScene()
    const [Health, Tag] = [{ now: f32([]) }, {}]
    const eid = spawn()
    addComponent(world, eid, Health)
    Health.now[eid] = 300
    const [named, listed] = [{ Health }, [Health, Tag]].map((components) => saveScene(world, { components }))
    for (const [file, components, message] of [
      [named, undefined, /your component "Health"/],
      [named, { Health: { max: f32([]) } }, /saved with the columns/],
      [named, { Health: { now: ref([]) } }, /saved with the columns/],
      [named, { Health: {} }, /saved with the columns/],
      [named, { Health: { now: new Uint8Array(9) } }, /holds 300/],
      [named, { Health: { now: new Float32Array(2) } }, /2 entries of Health.now/],
      [listed, [Health], /list of 2/],
      [listed, [Tag, Health], /saved with the columns/],
      ['text', {}, /`bytes`/],
    ])
      refuses(() => loadScene(world, file, { components }), message)
    expect(addEntity(world)).toBe(2)
  })

  it('say what cannot be saved', () => {
    const { world, spawn, Position } = createScene()
    const [eid, loop] = [spawn(), []]
    loop.push(loop)
    for (const [Own, message] of [
      [{ mesh: [0, new Map()] }, /Own.mesh of entity 1 .* Map/],
      [{ list: [0, loop] }, /holds itself/],
      [{ count: 3 }, /Own.count cannot be saved/],
      [{ big: new BigInt64Array(9) }, /Own.big cannot be saved/],
      [{ x: f32([0, 'a']) }, /does not belong/],
      [createRelation(), /relation/],
    ]) {
      addComponent(world, eid, Own)
      expect(() => saveScene(world, { components: { Own } })).toThrow(message)
    }
    expect(() => saveScene(world, { entities: [9] })).toThrow(/Entity 9 does not exist/)
    expect(() => saveScene(world, [eid])).toThrow(/`options`/)
    Position.x[eid] = Number.NaN
    expect(() => saveScene(world)).toThrow(/entity 1 .*Position.x holds NaN/)
  })

  it('index own columns without the version', () => {
    const { world, index } = createVersionedWorld()
    const [eid, Link] = [createScene({}, world).spawn(), { to: ref([]) }]
    addComponent(world, eid, Link)
    Link.to[getId(index, eid)] = eid
    const copy = loadScene(world, saveScene(world, { components: { Link } }), { components: { Link } }).get(
      eid,
    )
    expect(Link.to[getId(index, copy)]).toBe(copy)
    Link.to[eid] = eid
    expect(() => saveScene(world, { components: { Link } })).toThrow(/getId/)
  })

  it('refuse ids that a typed array of references would cut short', () => {
    const { world, spawn, refuses } = createScene({ capacity: 300 })
    const options = { components: { Link: { to: ref(new Uint8Array(300)) } } }
    const { Link } = options.components
    const [eid, other] = [spawn(), spawn()]
    addComponent(world, eid, Link)
    Link.to[eid] = other
    const file = saveScene(world, options)
    for (let id = 3; id <= 253; id++) addEntity(world)
    expect(Link.to[loadScene(world, file, options).get(eid)]).toBe(255)
    refuses(() => loadScene(world, file, options), /the id 257, which Link.to cannot hold/)
  })

  it('take arrays that are so long that they reach versioned ids', () => {
    const index = createEntityIndex(withVersioning(20))
    const { world, spawn } = createScene({ capacity: 5000 }, createWorld(index))
    removeEntity(world, spawn())
    const eid = spawn({ position: [1, 2] })
    const Body = { mass: new Float32Array(5000), drag: new Array(5000).fill(1) }
    addComponent(world, eid, Body)
    Body.mass[getId(index, eid)] = Body.drag[getId(index, eid)] = 3
    const options = { components: { Body } }
    const copy = loadScene(world, saveScene(world, options), options).get(eid)
    expect([Body.mass[getId(index, copy)], Body.drag[getId(index, copy)]]).toEqual([3, 3])
    expect(api.getPosition([], world, copy)).toEqual([1, 2, 0])
    Body.mass[eid] = 4
    expect(() => saveScene(world, options)).toThrow(/getId/)
  })

  it('refuse options that would leave a component out, or write a file that does not load', () => {
    const { world, spawn } = createScene()
    const [Health, Twins] = [{ now: [] }, { 'a.b': [], a: { b: [] } }]
    addComponent(world, spawn(), Health)
    expect(() => saveScene(world, { Health })).toThrow("but is 'Health'")
    expect(() => saveScene(world, { components: Health })).toThrow('is a component itself')
    expect(() => saveScene(world, { components: { Twins } })).toThrow('Twins.a.b names two columns')
  })

  it('show observers the values, and take the entities back if one throws', () => {
    const { world, spawn } = createScene()
    const [eid, Health] = [spawn({ position: [1, 2, 3] }), { now: [0, 5] }]
    addComponent(world, eid, Health)
    const file = saveScene(world, { components: { Health } })
    observe(world, onAdd(Health), (added) => {
      throw new Error(`${Health.now[added]} at ${api.getPosition([], world, added)}`)
    })
    expect(() => loadScene(world, file, { components: { Health } })).toThrow('5 at 1,2,3')
    expect(getAllEntities(world)).toEqual([eid])
  })
})
