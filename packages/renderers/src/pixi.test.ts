import { removeEntity } from 'bitecs'
import { createFixedStep, setPosition } from 'bitecs-transform'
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
