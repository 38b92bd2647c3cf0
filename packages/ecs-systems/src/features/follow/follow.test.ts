import { removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { loadScene, saveScene } from 'bitecs-transform/serialization'
import { expect, it } from 'vitest'
import { expectClose, turn, unit, X, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('following', (createScene, tolerance) => {
  it.each([1, 30, 144])('halves the gap in each half-life at %d Hz, under a mirrored parent', (rate) => {
    const { world, spawn, update, place } = createScene()
    const camera = spawn({ parent: spawn({ scale: [-2, 1, 3], rotation: turn(Z, 1) }) })
    api.addFollow(world, camera, spawn({ position: [8, 0, 0] }), { halfLife: 0.5, offset: [0, 4] })
    update(0)
    expectClose(place(camera), [0, 0, 0], tolerance)
    for (let frame = 0; frame < rate; frame++) update(1 / rate)
    expectClose(place(camera), [6, 3, 0], 20 * tolerance)
  })

  it.each([2, 60])('trails a steady target by the closed form at %d Hz, also after a load', (rate) => {
    let scene = createScene()
    let [camera, hero] = [scene.spawn(), scene.spawn()]
    api.addFollow(scene.world, camera, hero, { halfLife: 0.5 })
    for (let frame = 1; frame <= rate; frame++) {
      scene.Position.x[hero] = (3 * frame) / rate
      scene.update(1 / rate)
      if (frame !== rate / 2) continue
      const bytes = saveScene(scene.world)
      scene = createScene()
      const ids = loadScene(scene.world, bytes)
      ;[camera, hero] = [ids.get(camera), ids.get(hero)]
    }
    expectClose(scene.place(camera), [3 - ((3 * 0.5) / Math.LN2) * 0.75, 0, 0], 20 * tolerance)
  })

  it('looks from where it has moved to, and never passes its goal', () => {
    const { world, spawn, update, place, matrix } = createScene()
    const [camera, hero] = [spawn(), spawn({ position: [5, 0, 0] })]
    api.addLookAt(world, camera, hero)
    api.addFollow(world, camera, hero, { halfLife: 0.1, offset: [0, 0, 2] })
    for (const dt of [0.01, 0.3, 100]) {
      update(dt)
      expect(place(camera)[0]).toBeLessThanOrEqual(5)
      expectClose(matrix(camera).slice(8, 11), unit([place(camera)[0] - 5, 0, place(camera)[2]]), tolerance)
    }
  })

  it('gives a steady camera under a fixed step, when the target moves in afterTick', () => {
    const { world, spawn, Position } = createScene()
    const [camera, hero] = [spawn(), spawn()]
    api.addFollow(world, camera, hero, { halfLife: 0.05 })
    const loop = api.createFixedStep(world, { rate: 20, afterTick: (dt) => (Position.x[hero] += dt) })
    const gaps = Array.from({ length: 300 }, () => {
      loop.advance(1 / 144)
      return loop.matrices[16 * hero + 12] - loop.matrices[16 * camera + 12]
    }).slice(250)
    expectClose(gaps, new Array(50).fill(0.05 / Math.LN2 + 0.05), 1e-5)
  })

  it('lets go of a removed target, and takes in a direct write', () => {
    const { world, spawn, update, place } = createScene()
    const [camera, hero] = [spawn(), spawn({ position: X })]
    api.addFollow(world, camera, hero, { halfLife: 0 })
    update()
    removeEntity(world, hero)
    const stranger = spawn({ position: Z })
    update(1)
    expect(place(camera)).toEqual(X)
    api.getTransformComponents(world).Follow.target[camera] = stranger
    update(1)
    expect(place(camera)).toEqual(Z)
  })

  it('refuses cycles, rivals and bad options', () => {
    const { world, spawn, refuses } = createScene()
    const [a, b] = [spawn(), spawn()]
    const child = spawn({ parent: a })
    api.addFollow(world, a, b, { halfLife: 1 })
    refuses(() => api.addFollow(world, b, a, { halfLife: 1 }), /cycle/)
    refuses(() => api.addFollow(world, a, child, { halfLife: 1 }), /cycle/)
    refuses(() => api.setParent(world, b, a), /cycle/)
    refuses(() => api.addJoint(world, a, { axis: Z }), /position driven by Follow/)
    refuses(() => api.addFollow(world, child, b, { halfLife: -1 }), /`halfLife`/)
    refuses(() => api.addFollow(world, child, b, { halfLife: 1, offset: [1] }), /`offset`/)
  })
})
