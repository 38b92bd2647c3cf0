import { removeEntity } from 'bitecs'
import { createFixedStep, setPosition } from 'bitecs-transform'
import { Container, Matrix } from 'pixi.js'
import { InstancedMesh, Matrix4, Object3D, PerspectiveCamera, Scene } from 'three'
import { expect, it, vi } from 'vitest'
import { createRandom, expectClose, turn, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { createPixiSync } from './pixi.js'
import { createInstanceSync, createThreeSync } from './three.js'

// pixi.js reads this as it loads, and Node 20 has none.
vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }))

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
      const { a, b, c, d, tx, ty } = container.getGlobalTransform(new Matrix(), false)
      expectClose(
        [a, b, c, d, tx, ty],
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
})

describeSetups('three.js', (createScene, tolerance) => {
  it('moves objects, their own children and cameras, and gives them back', () => {
    const { world, spawn, update, matrix } = createScene()
    const released = []
    const sync = createThreeSync(world, { onRelease: (object) => released.push(object) })
    const parent = spawn({ scale: [2, -1, 1], position: X })
    const [child, eye] = [spawn({ parent, rotation: turn(Z, 1) }), spawn({ position: Y })]
    const [outer, inner, plain, camera] = [
      sync.add(parent, new Object3D()),
      sync.add(child, new Object3D()),
      new Object3D(),
      sync.add(eye, new PerspectiveCamera()),
    ]
    const scene = new Scene().add(outer.add(inner.add(plain)))
    update()
    sync.update()
    scene.updateMatrixWorld()
    expectClose(plain.matrixWorld.elements, matrix(child), tolerance)
    expect(camera.matrixWorldInverse.elements[13]).toBe(-1)
    removeEntity(world, parent)
    expect(released).toEqual([inner, outer])
    expect([outer.matrixAutoUpdate, outer.matrixWorldAutoUpdate, outer.position.x]).toEqual([true, true, 1])
  })

  it.each([[[0, 1, 2]], [[2, 0, 3]]])('feeds instances %j, and hides a removed one for good', (picks) => {
    const { world, spawn, update, WorldMatrix } = createScene()
    const all = [1, 2, 3, 4].map((x) => spawn({ position: [x, 0, 0] }))
    const mesh = new InstancedMesh(undefined, undefined, 1)
    const sync = createInstanceSync(
      world,
      mesh,
      picks.map((i) => all[i]),
    )
    const draw = () => {
      update()
      sync.update()
      return picks.map((_, i) => mesh.getMatrixAt(i, new Matrix4()).elements[12])
    }
    expect(draw()).toEqual(picks.map((i) => i + 1))
    expect(mesh.instanceMatrix.array.buffer === WorldMatrix.data.buffer).toBe(
      picks[0] === 0 && WorldMatrix.data instanceof Float32Array,
    )
    removeEntity(world, all[0])
    spawn({ position: [9, 0, 0] })
    setPosition(world, all[2], [7, 0, 0])
    expect(draw()).toEqual(picks.map((i) => [0, 2, 7, 4][i]))
    expect([mesh.count, mesh.instanceMatrix.version]).toEqual([3, 2])
  })
})
