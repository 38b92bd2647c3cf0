import { addComponent, Not, removeComponent, removeEntity } from 'bitecs'
import { createFixedStep, removeTransform, setPosition } from 'bitecs-transform'
import { loadScene, saveScene } from 'bitecs-transform/serialization'
import { Container } from 'pixi.js'
import { expect, it, vi } from 'vitest'
import { createRandom, expectClose, turn, X, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { createPixiSync } from './pixi.js'

// pixi.js reads this as it loads, and Node 20 has none.
vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }))

/** The a, b, c, d, x and y that pixi draws a container with. */
function drawnMatrix(container) {
  const [zero, x, y] = [
    [0, 0],
    [1, 0],
    [0, 1],
  ].map(([x, y]) => container.toGlobal({ x, y }))
  return [x.x - zero.x, x.y - zero.y, y.x - zero.x, y.y - zero.y, zero.x, zero.y]
}

describeSetups('pixi.js', (createScene, tolerance) => {
  it.each([false, true])('gives containers mirrored and skewed matrices (nested: %s)', (nested) => {
    const { world, spawn, update, matrix } = createScene()
    const random = createRandom(1)
    const sync = createPixiSync(world)
    const stage = new Container()
    const pose = () => ({
      position: random.vector(),
      rotation: turn(Z, random.between(-4, 4)),
      scale: [random.pick([2, -1]), random.pick([0.5, -1]), 1],
    })
    const pairs = Array.from({ length: 30 }).flatMap(() => {
      const parent = spawn(pose())
      const child = spawn({ ...pose(), parent })
      const outer = stage.addChild(sync.add(parent, new Container()))
      return [
        [parent, outer],
        [child, (nested ? outer : stage).addChild(sync.add(child, new Container()))],
      ]
    })
    update()
    sync.update()
    for (const [eid, container] of pairs) {
      expectClose(
        drawnMatrix(container),
        [0, 1, 4, 5, 12, 13].map((i) => matrix(eid)[i]),
        tolerance,
      )
    }
  })

  it("lets go of a removed entity's subtree, and of a destroyed container", () => {
    const { world, spawn, update } = createScene()
    const [sync, stage] = [createPixiSync(world), new Container()]
    const parent = spawn()
    const sprite = stage.addChild(sync.add(spawn({ parent }), new Container()))
    sync.add(spawn(), new Container()).destroy()
    removeEntity(world, parent)
    for (let i = 0; i < 2; i++) spawn({ position: X })
    update()
    sync.update()
    expect([stage.children, sprite.x]).toEqual([[], 0])
  })

  it("draws a fixed step's matrices", () => {
    const { world, spawn, WorldMatrix } = createScene()
    const eid = spawn()
    const loop = createFixedStep(world, { rate: 1, tick: () => setPosition(world, eid, [8, 0, 0]) })
    const sync = createPixiSync(world, { matrices: loop.matrices })
    const sprite = sync.add(eid, new Container())
    loop.advance(1.25)
    sync.update()
    expect(sprite.x).toBe(2)
    sync.update(WorldMatrix.data)
    expect(sprite.x).toBe(8)
  })

  it.each(['pivot', 'origin'].filter((point) => point in Container.prototype))(
    "allows for a parent's %s",
    (point) => {
      const { world, spawn, update } = createScene()
      const sync = createPixiSync(world)
      const hull = spawn({ position: [100, 100, 0], rotation: turn(Z, Math.PI / 2) })
      const outer = new Container().addChild(sync.add(hull, new Container()))
      const turret = outer.addChild(sync.add(spawn({ parent: hull, position: [10, 0, 0] }), new Container()))
      outer[point].set(32, 16)
      update()
      sync.update()
      expectClose(drawnMatrix(turret), [0, 1, -1, 0, 100, 110], 100 * tolerance)
    },
  )

  it('draws nested containers as it draws them in one layer, through plain ones and under a view', () => {
    const { world, spawn } = createScene()
    const random = createRandom(2)
    const point = () => ({ x: random.between(-3, 3), y: random.between(-3, 3) })
    const createPlain = () =>
      new Container({
        position: point(),
        pivot: point(),
        rotation: 1,
        skew: { x: 0.3, y: 0 },
        scale: { x: -2, y: 1 },
      })
    const chain = []
    for (let i = 0; i < 4; i++) {
      const scale = [random.pick([2, -1]), random.pick([0.5, -1]), 1]
      chain.push(spawn({ parent: chain.at(-1), position: random.vector(), rotation: turn(Z, i + 1), scale }))
    }
    const loop = createFixedStep(world, { rate: 1, tick: () => setPosition(world, chain[0], [8, 0, 0]) })
    const sync = createPixiSync(world, { matrices: loop.matrices })
    const view = new Container().addChild(createPlain())
    // Children are added first, so none can rely on its parent's having been placed.
    const pairs = chain.toReversed().map((eid) => {
      const [pivot, origin] = [point(), point()]
      return [0, 1].map(() => {
        const container = sync.add(eid, new Container({ pivot }))
        container.origin?.copyFrom(origin)
        return container
      })
    })
    let parent = view
    for (const [i, [layered, nested]] of pairs.toReversed().entries()) {
      view.addChild(layered)
      parent = parent.addChild(nested)
      for (let k = 0; k < i; k++) parent = parent.addChild(createPlain())
    }
    loop.advance(1.5)
    sync.update()
    for (const [i, [layered, nested]] of pairs.toReversed().entries()) {
      expectClose(
        [layered.x, layered.y],
        loop.matrices.subarray(16 * chain[i] + 12, 16 * chain[i] + 14),
        1e-12,
      )
      expectClose(drawnMatrix(nested), drawnMatrix(layered), 1e-10)
    }
  })

  it('keeps the child of a parent with no size finite', () => {
    const { world, spawn, update } = createScene()
    const sync = createPixiSync(world)
    const parent = spawn({ position: X, scale: [0, 0, 1] })
    const outer = new Container().addChild(sync.add(parent, new Container({ pivot: { x: 2, y: 3 } })))
    const inner = outer.addChild(sync.add(spawn({ parent, position: X }), new Container()))
    update()
    sync.update()
    expectClose(drawnMatrix(inner), [0, 0, 0, 0, 1, 0], 0)
  })
})

describeSetups('pixi.js options', (createScene) => {
  it('draws in the order of world z, and keeps a size through a second add', () => {
    const { world, spawn, update } = createScene()
    const [sync, stage] = [createPixiSync(world, { zIndex: true, keepSize: true }), new Container()]
    const parent = spawn({ position: [0, 0, 2], scale: [3, -1] })
    const entities = [spawn({ parent, position: [0, 0, 1] }), parent, spawn({ position: [0, 0, -1] })]
    const items = entities.map((eid) => stage.addChild(sync.add(eid, new Container({ scale: 0.5 }))))
    update()
    sync.update()
    sync.add(parent, items[1])
    sync.update()
    expect(stage.sortableChildren).toBe(true)
    stage.sortChildren()
    expect(stage.children.map((item) => items.indexOf(item))).toEqual([2, 1, 0])
    expectClose(drawnMatrix(items[1]), [1.5, 0, 0, -0.5, 0, 0], 1e-12)
    sync.remove(items[1])
    expect([items[1].scale.x, items[1].scale.y]).toEqual([0.5, 0.5])
  })
})

describeSetups('a pixi.js sync that follows a query', (createScene) => {
  function createGame(onCreate = (_eid) => {}) {
    const scene = createScene()
    const [Look, Hidden, stage, released] = [{ name: [] }, {}, new Container(), []]
    function spawnNamed(name, x = 0) {
      const eid = scene.spawn({ position: [x, 0] })
      addComponent(scene.world, eid, Look)
      Look.name[eid] = name
      return eid
    }
    const first = spawnNamed('first', 1)
    const sync = createPixiSync(scene.world, {
      query: [Look, Not(Hidden)],
      create(eid) {
        onCreate(eid)
        return stage.addChild(new Container({ label: Look.name[eid] }))
      },
      onRelease(item) {
        released.push(item.label)
        item.destroy()
      },
    })
    function draw() {
      scene.update()
      sync.update()
      return stage.children.map(({ label, x }) => `${label} ${x}`)
    }
    return { ...scene, Look, Hidden, stage, released, spawnNamed, first, sync, draw }
  }

  it('makes one container for each match, and releases it once, however the entity leaves', () => {
    const { world, spawn, Look, Hidden, released, spawnNamed, first, draw } = createGame()
    const [second, third, fourth] = ['second', 'third', 'fourth'].map((name, i) => spawnNamed(name, i + 2))
    spawn()
    removeEntity(world, spawnNamed('never drawn'))
    expect(draw()).toEqual(['first 1', 'second 2', 'third 3', 'fourth 4'])
    addComponent(world, first, Hidden)
    removeComponent(world, second, Look)
    removeTransform(world, third)
    removeEntity(world, fourth)
    expect(released).toEqual(['first', 'second', 'third', 'fourth'])
    expect(spawnNamed('heir', 5)).toBe(fourth)
    addComponent(world, second, Look)
    removeComponent(world, first, Hidden)
    expect(draw()).toEqual(['heir 5', 'second 2', 'first 1'])
  })

  it('draws a loaded scene', () => {
    const { world, Look, first, draw } = createGame()
    const file = saveScene(world, { components: { Look } })
    setPosition(world, first, [9, 0])
    expect(draw()).toEqual(['first 9'])
    loadScene(world, file, { components: { Look } })
    removeEntity(world, first)
    expect(draw()).toEqual(['first 1'])
  })

  it('leaves alone what was added or removed by a call', () => {
    const { world, Look, stage, released, spawnNamed, first, sync, draw } = createGame()
    const second = spawnNamed('second', 2)
    draw()
    sync.remove(stage.children[1])
    stage.addChild(sync.add(first, new Container({ label: 'badge' })))
    removeComponent(world, first, Look)
    removeEntity(world, second)
    expect([draw(), released]).toEqual([['second 2', 'badge 1'], ['first']])
  })

  it('releases what it made on dispose, and makes no more', () => {
    const { released, spawnNamed, sync, draw } = createGame()
    draw()
    spawnNamed('waiting')
    sync.dispose()
    spawnNamed('late')
    expect([draw(), released]).toEqual([[], ['first']])
  })

  it('tries again after `create` throws, and copes when it removes its entity', () => {
    const onCreate = vi.fn().mockImplementationOnce(() => {
      throw new Error('No texture yet.')
    })
    const { world, released, spawnNamed, draw } = createGame(onCreate)
    expect(draw).toThrow('No texture yet.')
    expect(draw()).toEqual(['first 1'])
    onCreate.mockImplementationOnce((eid) => removeEntity(world, eid))
    spawnNamed('doomed')
    expect([draw(), released]).toEqual([['first 1'], ['doomed']])
  })

  it('leaves what `create` spawns for the next update, when it has a matrix', () => {
    const onCreate = vi.fn()
    const { spawnNamed, draw } = createGame(onCreate)
    for (const x of [2, 3]) onCreate.mockImplementationOnce(() => spawnNamed('trail', x))
    expect(draw()).toEqual(['first 1'])
    expect(draw()).toEqual(['first 1', 'trail 2'])
    expect(draw()).toEqual(['first 1', 'trail 2', 'trail 3'])
  })

  it('finishes a dispose in which `onRelease` throws', () => {
    const { world, spawn, update } = createScene()
    const onRelease = vi.fn((_, eid) => {
      throw new Error(`No pool for ${eid}.`)
    })
    const create = () => new Container()
    const sync = createPixiSync(world, { query: [], create, onRelease, keepSize: true })
    const [first, second] = [spawn({ scale: 2 }), spawn()]
    const badge = sync.add(first, new Container({ scale: 5 }))
    update()
    sync.update()
    expect(() => sync.dispose()).toThrow(`No pool for ${first}.`)
    expect(onRelease.mock.calls.map(([, eid]) => eid)).toEqual([first, second])
    expect(badge.scale.x).toBe(5)
  })

  it('refuses an `onRelease` that is no function at once, and not at the first removal', () => {
    expect(() => createPixiSync(createScene().world, { onRelease: 'destroy' })).toThrow(
      /onRelease.* a function/,
    )
  })

  it('refuses half of the pair, and a result that is no container', () => {
    const { world, Look } = createGame()
    const create = () => undefined
    expect(() => createPixiSync(world, { query: [Look] })).toThrow(/create.* a function/)
    expect(() => createPixiSync(world, { create })).toThrow(/query.* a list/)
    expect(() => createPixiSync(world, { query: Look, create })).toThrow(/query.* a list/)
    expect(() => createPixiSync(world, { query: [Look], create }).update()).toThrow(/result of create/)
  })
})
