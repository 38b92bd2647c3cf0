/** What particles and live instances have in common, through each of the two. */
import {
  addComponent,
  addEntity,
  addPrefab,
  createEntityIndex,
  createRelation,
  createWorld,
  deleteWorld,
  Hierarchy,
  IsA,
  Not,
  Or,
  observe,
  onRemove,
  query,
  removeComponent,
  removeEntity,
  removeQuery,
  resetWorld,
  withVersioning,
} from 'bitecs'
import { addTransform, createFixedStep, removeTransform } from 'bitecs-transform'
import { loadScene, saveScene } from 'bitecs-transform/serialization'
import { describe, expect, it } from 'vitest'
import { DENSE_SYNCS } from '#testing/dense-syncs.js'
import { createRandom, expectClose, turn, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describe.each(Object.entries(DENSE_SYNCS))('%s', (_, open) => {
  describeSetups('that come and go', (createScene, tolerance) => {
    const [Tag, Hidden] = [{}, {}]

    function start(terms?, world?) {
      const scene = createScene({}, world)
      const { sync, read } = open(scene.world, { query: terms })
      const list = () => read().map(({ eid }) => eid)
      function draw() {
        scene.update()
        sync.update()
        return list()
      }
      function spawnTagged(transform?) {
        const eid = scene.spawn(transform)
        addComponent(scene.world, eid, Tag)
        return eid
      }
      return { ...scene, sync, read, list, draw, spawnTagged }
    }

    it('adds once, and fills the gap of one that is taken out, removed or loses its transform', () => {
      const { world, spawn, sync, list, draw } = start()
      const [a, b, c, d, e] = Array.from({ length: 5 }, () => spawn())
      for (const eid of [a, b, c, a, d, e]) sync.add(eid)
      for (const eid of [a, a, 400, undefined]) sync.remove(eid)
      expect(list()).toEqual([e, b, c, d])
      removeEntity(world, b)
      removeTransform(world, c)
      expect([spawn(), list(), draw(), sync.entityAt(2)]).toEqual([b, [e, d], [e, d], undefined])
    })

    it('keeps out a match that was removed, until it matches anew', () => {
      const { world, spawn, sync, draw, spawnTagged } = start([Tag])
      const [eid, guest] = [spawnTagged(), spawn()]
      sync.add(guest)
      expect(draw()).toEqual([guest, eid])
      sync.remove(eid)
      removeEntity(world, guest)
      expect(draw()).toEqual([])
      removeComponent(world, eid, Tag)
      addComponent(world, eid, Tag)
      expect(draw()).toEqual([eid])
    })

    it.each([true, false])('takes back what matches a Not again (drawn between: %s)', (drawsBetween) => {
      const { world, list, draw, spawnTagged } = start([Or(Tag, {}), Not(Hidden)])
      const eid = spawnTagged()
      draw()
      addComponent(world, eid, Hidden)
      expect(drawsBetween ? draw() : list()).toEqual([])
      removeComponent(world, eid, Hidden)
      expect(draw()).toEqual([eid])
    })

    it("shares no query with the user or another sync, and leaves the user's as it is", () => {
      const { world, WorldMatrix, draw, spawnTagged } = start([Tag])
      const [first, terms] = [spawnTagged(), [Tag, WorldMatrix]]
      const own = query(world, terms)
      open(world, { query: [Tag] }).sync.dispose()
      expect(query(world, terms)).toBe(own)
      for (const gone of [terms, [Tag], [WorldMatrix]]) removeQuery(world, gone)
      const second = spawnTagged()
      expect(draw()).toEqual([first, second])
      removeEntity(world, first)
      expect(draw()).toEqual([second])
    })

    it.each([[undefined], [[Tag]]])(
      'drops what an observer adds as it is being removed (query: %j)',
      (terms) => {
        const { world, spawn, sync, draw, spawnTagged } = start(terms)
        const [guest, eid] = [spawn(), spawnTagged()]
        sync.add(guest)
        observe(world, onRemove(Tag), (dying) => sync.add(dying))
        removeEntity(world, eid)
        expect([spawn(), draw()]).toEqual([eid, [guest]])
      },
    )

    it('draws the instances of a prefab, and neither it nor an entity with no transform', () => {
      const { world, WorldMatrix, draw } = start([Tag])
      const [prefab, copy, bare] = [addPrefab(world), addEntity(world), addEntity(world)]
      addTransform(world, prefab)
      addComponent(world, prefab, Tag)
      for (const component of [Tag, WorldMatrix]) addComponent(world, bare, component)
      addComponent(world, copy, IsA(prefab))
      expect(draw()).toEqual([copy])
      addTransform(world, bare)
      expect(draw()).toEqual([copy, bare])
    })

    it.each([
      ['reused', () => createWorld()],
      ['versioned', () => createWorld(createEntityIndex(withVersioning(2)))],
    ])('tells %s ids apart', (_, makeWorld) => {
      const { world, read, draw, spawnTagged } = start([Tag], makeWorld())
      const [random, model] = [createRandom(4), new Map()]
      // Only the newest goes, as bitecs loses sight of versioned ids that move in its index.
      for (let x = 0; x < 60; x++) {
        const eid = spawnTagged({ position: [x, 0] })
        model.set(eid, x)
        if (random.chance(0.5)) draw()
        if (x % 6 < 5 && model.delete(eid)) removeEntity(world, eid)
        if (random.chance(0.5)) continue
        draw()
        expect(new Map(read().map(({ eid, flat }) => [eid, flat[4]]))).toEqual(model)
      }
      expect(draw()).toHaveLength(10)
    })

    it('draws between two ticks of a fixed step, and a newcomer with no streak', () => {
      const { world, spawn, Position, WorldMatrix } = createScene()
      const [mover, doomed] = [spawn(), spawn({ position: [-9, 0] })]
      const loop = createFixedStep(world, { rate: 1, tick: () => (Position.x[mover] += 4) })
      const { sync, read } = open(world, { query: [], matrices: loop.matrices })
      const advance = (dt) => {
        loop.advance(dt)
        sync.update()
        return read().map(({ flat }) => flat[4])
      }
      expect(advance(2.25)).toEqual([5, -9])
      sync.update(WorldMatrix.data)
      expect(read()[0].flat[4]).toBe(8)
      removeEntity(world, doomed)
      spawn({ position: [30, 0] })
      expect(advance(0.5)).toEqual([7, 30])
    })

    it.each([[[-2, 3]], [[2, -3]], [[-2, -3]]])('draws under a parent of scale %j', ([x, y]) => {
      const { spawn, read, draw, spawnTagged } = start([Tag])
      spawnTagged({ parent: spawn({ scale: [x, y] }), position: [1, 1], rotation: turn(Z, Math.PI / 2) })
      draw()
      expectClose(read()[0].flat, [0, y, -x, 0, x, y], tolerance)
    })

    it('takes in each copy that loadScene makes', () => {
      const saved = start()
      saved.spawnTagged({ parent: saved.spawn({ position: [1, 0] }), position: [2, 5] })
      const file = saveScene(saved.world, { components: { Tag } })
      const { world, read, draw } = start([Tag])
      const copies = [1, 2].map(() => loadScene(world, file, { components: { Tag } }).get(2))
      expect(draw()).toEqual(copies)
      for (const { flat } of read()) expectClose(flat, [1, 0, 0, 1, 3, 5], 0)
    })

    it.each([
      [resetWorld, /was reset/],
      [deleteWorld, /not deleted/],
    ])('refuses to run after its world has ended (%#), and can be disposed', (end, message) => {
      const { world, spawn, sync, draw, spawnTagged } = start([Tag])
      const eid = spawnTagged()
      sync.add(spawn())
      draw()
      end(world)
      expect(() => sync.add(eid)).toThrow(message)
      expect(() => sync.update()).toThrow(message)
      sync.remove(eid)
      sync.dispose()
      expect(sync.entityAt(0)).toBeUndefined()
    })

    it('takes nothing in once disposed', () => {
      const { sync, draw, spawnTagged } = start([Tag])
      spawnTagged()
      sync.dispose()
      expect(() => sync.add(spawnTagged())).toThrow('was disposed')
      expect(draw()).toEqual([])
    })

    it('refuses bad entities, queries and matrices', () => {
      const { world, sync, draw } = start()
      for (const bad of [0, 77, 1.5, '1', undefined]) expect(() => sync.add(bad)).toThrow('does not exist')
      expect(() => sync.add(addEntity(world))).toThrow('has no transform')
      for (const bad of [Tag, null])
        expect(() => open(world, { query: bad })).toThrow('`query` must be a list')
      for (const bad of [undefined, 'Tag', 3, Not(undefined), Hierarchy(createRelation())])
        expect(() => open(world, { query: [Tag, bad] })).toThrow('`query[1]` must be a component')
      expect(() => open(world, { matrices: new Float32Array(16) })).toThrow('`matrices.length`')
      expect(() => open(createWorld(), {})).toThrow('installTransforms')
      expect(draw()).toEqual([])
    })
  })
})
