import { addComponent, addEntity, addPrefab, hasComponent, IsA, removeComponent, removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { loadScene, saveScene } from 'bitecs-transform/serialization'
import { expect, it } from 'vitest'
import {
  createRandom,
  distance,
  expectAtMost,
  expectClose,
  QUARTER,
  turn,
  unit,
  X,
  Y,
  Z,
} from '#testing/numbers.js'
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

  it('trails a steady target by the closed form through uneven steps, at every half-life', () => {
    const { world, spawn, update, place, Position } = createScene()
    const [hero, random] = [spawn(), createRandom(1)]
    const halfLives = Array.from({ length: 41 }, (_, i) => 2 ** (i - 30))
    const cameras = halfLives.map(() => spawn({ position: Y }))
    for (const [i, halfLife] of halfLives.entries()) api.addFollow(world, cameras[i], hero, { halfLife })
    for (let frame = 0, time = 0; frame < 30; frame++) {
      const dt = random.pick([0, 1e-4, 0.004, 0.03, 0.4])
      time += dt
      Position.x[hero] = time
      update(dt)
      for (const [i, halfLife] of halfLives.entries()) {
        const behind = (-Math.expm1((-Math.LN2 * time) / halfLife) * halfLife) / Math.LN2
        expectClose(place(cameras[i]), [time - behind, 0.5 ** (time / halfLife), 0], tolerance)
      }
    }
  })

  it.each([10, 30, 144])('keeps within a·dt²/8 of the true path behind a turning target at %d Hz', (rate) => {
    const { world, spawn, update, place } = createScene()
    const [hero, camera] = [spawn(), spawn({ position: [0.5, -0.5, 0] })]
    api.addSpin(world, hero, [0, 0, 2])
    // It closes the gap at the rate at which the goal circles, so it circles 45° behind, at 1/√2 of the radius.
    api.addFollow(world, camera, hero, { halfLife: Math.LN2 / 2, offset: X, offsetSpace: 'target' })
    for (let frame = 1; frame <= 2 * rate; frame++) {
      update(1 / rate)
      const angle = (2 * frame) / rate - QUARTER / 2
      const wanted = [Math.cos(angle), Math.sin(angle), 0].map((x) => x * Math.SQRT1_2)
      expectAtMost(distance(place(camera), wanted), 4 / rate ** 2 / 8)
    }
  })

  it('never leaves the range that it and its target have been in', () => {
    const { world, spawn, update, Position } = createScene()
    const [hero, random] = [spawn(), createRandom(2)]
    const cameras = Array.from({ length: 20 }, () => spawn())
    for (const [i, camera] of cameras.entries())
      api.addFollow(world, camera, hero, { halfLife: 0.002 * i ** 2 })
    for (let frame = 0; frame < 200; frame++) {
      const before = cameras.map((camera) => Position.x[camera])
      if (frame < 100) Position.x[hero] += random.pick([0, 0, 0.1, 30])
      update(random.pick([0, 1e-9, 0.01, 0.3, 1e9]))
      for (const [i, camera] of cameras.entries()) {
        expectAtMost(before[i], Position.x[camera] + 1e-12)
        expectAtMost(Position.x[camera], Position.x[hero])
      }
    }
  })

  it('comes to rest as near as rounding lets it', () => {
    const { world, spawn, update, place } = createScene()
    const camera = spawn({ position: [1029, 0, 0] })
    api.addFollow(world, camera, spawn({ position: [1030, 0, 0] }), { halfLife: 0.2 })
    for (let frame = 0; frame < 1000; frame++) update(1 / 144)
    expectClose(place(camera), [1030, 0, 0], 1e-7 * 1030 * 0.2 * 144)
  })

  it('is not pulled back after a cut, or towards its last target', () => {
    const { world, spawn, update, place } = createScene()
    const [camera, hero] = [spawn(), spawn()]
    api.addFollow(world, camera, hero, { halfLife: 1 })
    for (const eid of [camera, hero]) api.setPosition(world, eid, [1000, 0, 0])
    update(1)
    expect(place(camera)).toEqual([1000, 0, 0])
    api.getTransformComponents(world).Follow.target[camera] = spawn()
    update(1)
    expectClose(place(camera), [500, 0, 0], tolerance)
  })

  it('turns and mirrors an offset with its target, and does not scale it', () => {
    const { world, spawn, update, place } = createScene()
    const hero = spawn({ position: Z, scale: [-3, 0.01, 0] })
    const prefab = addPrefab(world)
    api.addTransform(world, prefab)
    api.addFollow(world, prefab, hero, { halfLife: 0, offset: [1, 2], offsetSpace: 'target' })
    const camera = addEntity(world, IsA(prefab))
    api.setAngle(world, hero, QUARTER)
    update()
    expectClose(place(camera), [-2, -1, 1], tolerance)
    api.addFollow(world, camera, hero, { halfLife: 0, offset: [1, 2] })
    update()
    expectClose(place(camera), [1, 2, 1], tolerance)
    expect(hasComponent(world, camera, api.getTransformComponents(world).TargetSpaceOffset)).toBe(false)
  })

  it('waits for its target to turn, and refuses a target that turns to face it', () => {
    const { world, spawn, update, place, refuses } = createScene()
    const { TargetSpaceOffset } = api.getTransformComponents(world)
    const [camera, hero, prey] = [spawn(), spawn(), spawn({ position: X })]
    const chase = { halfLife: 0, offset: [0, 0, 5], offsetSpace: 'target' }
    api.addFollow(world, camera, hero, chase)
    api.addLookAt(world, hero, prey)
    update()
    expectClose(place(camera), [-5, 0, 0], tolerance)
    refuses(() => api.addLookAt(world, hero, camera), /cycle/)
    removeComponent(world, camera, TargetSpaceOffset)
    api.addLookAt(world, hero, camera)
    refuses(() => api.addFollow(world, camera, hero, chase), /cycle/)
    update()
    addComponent(world, camera, TargetSpaceOffset)
    expect(() => update()).toThrow(/cycle/)
    update()
  })

  it('waits while its goal cannot be worked out, and then goes on', () => {
    const { world, spawn, update, Position, Scale } = createScene()
    const [rig, hero] = [spawn(), spawn({ position: X })]
    const camera = spawn({ parent: rig })
    api.addFollow(world, camera, hero, { halfLife: 1, offset: X, offsetSpace: 'target' })
    for (const [column, eid, value] of [
      [Position.x, hero, NaN],
      [Scale.x, hero, 0],
      [Scale.y, rig, 0],
      [Scale.x, rig, 1e-44],
    ]) {
      const before = Position.x[camera]
      column[eid] = value
      update(1)
      expect(Position.x[camera]).toBe(before)
      column[eid] = 1
      update(1)
      expectClose([Position.x[camera]], [(before + 2) / 2], tolerance)
    }
  })

  it.each(['tick', 'afterTick'])(
    'holds its target still on the screen under a fixed step, moved in %s',
    (when) => {
      const { world, spawn, Position } = createScene()
      const [camera, hero, random] = [spawn({ position: [0, 0, 4] }), spawn(), createRandom(3)]
      api.addFollow(world, camera, hero, { halfLife: 0.05, offset: [0, 0, 4] })
      api.addLookAt(world, camera, hero)
      const loop = api.createFixedStep(world, { rate: 20, [when]: (dt) => (Position.x[hero] += dt) })
      const behind = 0.05 / Math.LN2 + (when === 'tick' ? 0 : 0.05)
      for (let frame = 0; frame < 200; frame++) {
        loop.advance(random.between(0.002, 0.03))
        if (frame < 120) continue
        const drawn = loop.matrices.subarray(16 * camera)
        expectClose([loop.matrices[16 * hero + 12] - drawn[12]], [behind], 1e-5)
        expectClose(drawn.subarray(8, 11), unit([-behind, 0, 4]), 1e-5)
      }
    },
  )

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

  it('moves and aims long lines within one update, whatever the order of their ids', () => {
    const { world, spawn, update, matrix } = createScene({ capacity: 5001 })
    const leader = spawn({ position: Y })
    const line = Array.from({ length: 5000 }, () => spawn()).reverse()
    const ahead = (i) => (i % 500 ? line[i - 1] : leader)
    for (const [i, eid] of line.entries()) {
      api.addFollow(world, eid, ahead(i), { halfLife: 0, offset: X })
      api.addLookAt(world, eid, ahead(i))
    }
    update()
    for (const [i, eid] of line.entries())
      expectClose(matrix(eid).slice(8, 15), [...X, 0, 1 + (i % 500), 1, 0], tolerance)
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
    refuses(
      () => api.addFollow(world, child, b, { halfLife: 1, offset: [1e39, 0] }),
      /`offset` must be within/,
    )
    refuses(() => api.addFollow(world, child, b, { halfLife: 1, offsetSpace: 'local' }), /'world', 'target'/)
    for (const options of [undefined, null, 0.2])
      refuses(() => api.addFollow(world, child, b, options), /`options`/)
    refuses(() => api.addFollow(world, child, child, { halfLife: 1 }), /cycle/)
    refuses(() => api.addFollow(world, child, addEntity(world), { halfLife: 1 }), /has no transform/)
  })
})
