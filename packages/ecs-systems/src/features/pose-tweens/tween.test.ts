import {
  addComponent,
  addEntity,
  addPrefab,
  createEntityIndex,
  createWorld,
  hasComponent,
  IsA,
  removeComponent,
  removeEntity,
  setComponent,
  withVersioning,
} from 'bitecs'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import * as api from 'bitecs-transform'
import { isTweening, onTweenEnd, stopTween, tweenTo } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { EASINGS } from '#testing/easings.js'
import { expectClose, turn, X, Y, Z } from '#testing/numbers.js'
import { createScene as createPlainScene, describeSetups } from '#testing/scene.js'
import { sceneOf } from '../../scene/state/scene.js'

const poseOf = (world, eid) =>
  [api.getPosition, api.getRotation, api.getScale].flatMap((get) => get([], world, eid))

function listen(world) {
  const heard = []
  onTweenEnd(world, (eid, part) => heard.push([eid, part]))
  return heard
}

describeSetups('tweenTo', (createScene, tolerance) => {
  it('follows every easing, side by side, and lands exactly', () => {
    const { world, spawn, update } = createScene()
    const target = { position: [0.3, -0.7], rotation: turn(Z, 3.1), scale: 0.1 }
    const landed = spawn({ position: [0.3, -0.7, 0.9], rotation: target.rotation, scale: [0.1, 0.1, 0.1] })
    const curves = [...EASINGS, [Math.sqrt, Math.sqrt]]
    const ids = curves.map(() => spawn({ position: [1.3, 0.3, 0.9] }))
    for (const [i, [easing]] of curves.entries()) tweenTo(world, ids[i], target, { duration: 1, easing })
    for (let step = 0; step < 64; step++) {
      update(step && 1 / 64)
      for (const [i, [name, curve]] of curves.entries()) {
        const share = curve(step / 64)
        const expected = [
          1.3 - share,
          0.3 - share,
          0.9,
          ...turn(Z, 3.1 * share),
          ...Array(3).fill(1 - 0.9 * share),
        ]
        expectClose(poseOf(world, ids[i]), expected, Math.min(tolerance, 1e-6), `${name} at ${step}`)
        expect(poseOf(world, ids[i])[2]).toBe(poseOf(world, landed)[2])
      }
    }
    update(1 / 64)
    for (const eid of ids) expect(poseOf(world, eid)).toEqual(poseOf(world, landed))
  })

  it('gives each part its own clock beside a spin, and lets go at the end', () => {
    const { world, spawn, update } = createScene()
    const { PositionTween, ScaleTween } = api.getTransformComponents(world)
    const [eid, heard] = [spawn({ scale: [1, 1, 5] }), listen(world)]
    api.addSpin(world, eid, Z)
    tweenTo(world, eid, { position: [4, 0] }, { duration: 2 })
    tweenTo(world, eid, { scale: [2, 3] }, { duration: 1 })
    for (let i = 0; i < 10; i++) update(0.1)
    expectClose(poseOf(world, eid), [2, 0, 0, ...turn(Z, 1), 2, 3, 5], tolerance)
    expect(heard).toEqual([[eid, 'scale']])
    expect([PositionTween, ScaleTween].map((tween) => hasComponent(world, eid, tween))).toEqual([true, false])
    expect([undefined, 'position', 'scale'].map((part) => isTweening(world, eid, part))).toEqual([
      true,
      true,
      false,
    ])
  })

  it.each([1, 7, 60, 1000])('delays, repeats and turns back alike in %d steps', (steps) => {
    const { world, spawn, update, place } = createScene()
    const ways = [
      { repeat: Infinity },
      { repeat: Infinity, yoyo: true },
      { yoyo: true },
      { repeat: 2, yoyo: true },
      { repeat: 3 },
      { delay: 9 },
    ]
    const [ids, heard] = [ways.map(() => spawn()), listen(world)]
    for (const [i, way] of ways.entries())
      tweenTo(world, ids[i], { position: X }, { duration: 0.4, delay: 0.2, easing: 'easeInQuad', ...way })
    for (let i = 0; i < steps; i++) update(1.5 / steps)
    expectClose(
      ids.map((eid) => place(eid)[0]),
      [1 / 16, 9 / 16, 0, 1, 1 / 16, 0],
      tolerance,
    )
    expect(heard.map(([eid]) => eid)).toEqual([ids[2], ids[3]])
  })

  it.each([1, 13, 500])('hands the time left over down a chain in %d steps', (steps) => {
    const { world, spawn, update, place } = createScene()
    const eid = spawn()
    let leg = 0
    const next = () =>
      tweenTo(
        world,
        eid,
        { position: [++leg, 0] },
        { duration: 0.004, easing: leg % 2 ? (t) => t * t : 'linear' },
      )
    onTweenEnd(world, next)
    next()
    for (let i = 0; i < steps; i++) update(1.002 / steps)
    expectClose(place(eid), [250.25, 0, 0], 1000 * tolerance)
  })

  it.each([10, 60, 144])('ends a wait of a second in the last of %d steps', (steps) => {
    const { world, spawn, update, place } = createScene()
    const eid = spawn()
    tweenTo(world, eid, { position: X }, { duration: 0, delay: 1 })
    for (let i = 1; i < steps; i++) update(1 / steps)
    expect(place(eid)).toEqual([0, 0, 0])
    update(1 / steps)
    expect([place(eid), isTweening(world, eid)]).toEqual([X, false])
  })

  it('stays replaced by a slerp that goes before the next update', () => {
    const { world, spawn, update, Slerp } = createScene()
    const eid = spawn()
    tweenTo(world, eid, { rotation: turn(Z, 1) }, { duration: 1 })
    api.slerpTo(world, eid, turn(Z, -1), { duration: 1 })
    removeComponent(world, eid, Slerp)
    update(1)
    expect(api.getAngle(world, eid)).toBe(0)
  })

  it('puts off an endless chain of instant tweens', () => {
    const { world, spawn, update, place } = createScene()
    const eid = spawn()
    let calls = 0
    const next = () => tweenTo(world, eid, { position: [++calls, 0] }, { duration: 0 })
    onTweenEnd(world, next)
    next()
    expect(api.getPosition([], world, eid)).toEqual(X)
    update(1)
    update(1)
    expect(place(eid)).toEqual([201, 0, 0])
  })

  it('finishes the update when a listener or an easing fails', () => {
    const { world, spawn, update, place } = createScene()
    const [a, b] = [spawn(), spawn()]
    const stop = onTweenEnd(world, () => expect.unreachable('listener'))
    const heard = listen(world)
    tweenTo(world, a, { position: X }, { duration: 1 })
    expect(() => update(1)).toThrow('listener')
    expect([place(a), heard]).toEqual([X, [[a, 'position']]])
    stop()
    tweenTo(world, b, { position: X }, { duration: 2, easing: () => Number.NaN })
    expect(() => update(1)).toThrow('`easing(t)` must be a finite number')
    expect(place(b)).toEqual([0.5, 0, 0])
  })

  it('is stopped part by part, silently, and paused by Static', () => {
    const { world, spawn, update, Static } = createScene()
    const [eid, heard] = [spawn(), listen(world)]
    tweenTo(world, eid, { position: X, rotation: turn(Z, 2), scale: 5 }, { duration: 4 })
    update(1)
    api.setPosition(world, eid, Y)
    addComponent(world, eid, Static)
    update(9)
    removeComponent(world, eid, Static)
    update(1)
    stopTween(world, eid, 'scale')
    update(1)
    stopTween(world, eid)
    update(9)
    expectClose(poseOf(world, eid), [...Y, ...turn(Z, 1.5), 3, 3, 3], tolerance)
    expect(heard).toEqual([])
  })

  it('takes turns with slerpTo', () => {
    const { world, spawn, update } = createScene()
    const [eid, heard] = [spawn(), listen(world)]
    api.slerpTo(world, eid, turn(Z, 2), { duration: 2 })
    update(1)
    tweenTo(world, eid, { rotation: turn(Z, 0) }, { duration: 2 })
    expect(api.isSlerping(world, eid)).toBe(false)
    update(1)
    api.slerpTo(world, eid, turn(Z, -1), { duration: 0.5 })
    expect(isTweening(world, eid)).toBe(false)
    update(2)
    expectClose(api.getRotation([], world, eid), turn(Z, -1), tolerance)
    expect(heard).toEqual([])
  })

  it.each([
    [2, 2, 2],
    [-2, 2, 2],
    [2, -2, -2],
  ])('keeps its way in the world under a new parent of scale %d, %d, %d', (...scale) => {
    const { world, spawn, update, matrix } = createScene()
    const parent = spawn({ position: [1, 2, 3], rotation: turn([1, 2, 3], 1), scale })
    const [free, early, late] = [0, 1, 2].map(() => spawn({ rotation: turn(X, 1), scale: [0, 0, 0] }))
    for (const eid of [free, early, late])
      tweenTo(
        world,
        eid,
        { position: Y, rotation: turn([3, 1, 2], 2), scale: [1, 2, 3] },
        { duration: 3, yoyo: true },
      )
    for (let step = 0; step < 6; step++) {
      if (step < 2) api.setParent(world, [early, late][step], parent, { keepWorld: true })
      update(1)
      for (const eid of [early, late]) expectClose(matrix(eid), matrix(free), 2 * tolerance)
    }
  })

  it('draws no streak when a repeat restarts under a fixed step', () => {
    const { world, spawn } = createScene()
    const [eid, loop] = [spawn(), api.createFixedStep(world, { rate: 4 })]
    tweenTo(world, eid, { position: [4, 0] }, { duration: 1, repeat: 1 })
    const drawn = Array.from({ length: 12 }, () => {
      loop.advance(1 / 8)
      return loop.matrices[16 * eid + 12]
    })
    expect(drawn).toEqual([0, 0, 0.5, 1, 1.5, 2, 2.5, 0, 0, 0, 0.5, 1])
  })

  it.each([false, true])('leaves nothing to the next entity in its slot (versioned: %s)', (versioned) => {
    const { world, spawn, update, place } = createScene(
      {},
      versioned ? createWorld(createEntityIndex(withVersioning(8))) : undefined,
    )
    let eid = spawn()
    let calls = 0
    onTweenEnd(world, (ended) => {
      calls++
      removeEntity(world, ended)
      eid = spawn()
    })
    for (let life = 1; life <= 3; life++) {
      tweenTo(world, eid, { position: X, scale: 2 }, { duration: 1 })
      tweenTo(world, eid, { rotation: turn(Z, 1) }, { duration: 9, easing: Math.sqrt })
      update(1)
      update(1)
      expect([calls, isTweening(world, eid), place(eid)]).toEqual([life, false, [0, 0, 0]])
    }
  })

  it('starts anew on each instance of a prefab', () => {
    const { world, update, place } = createScene()
    const prefab = addPrefab(world)
    api.addTransform(world, prefab, { position: Y })
    tweenTo(world, prefab, { position: [4, 1] }, { duration: 4, repeat: Infinity })
    expect(() => tweenTo(world, prefab, { scale: 2 }, { duration: 1, easing: Math.sqrt })).toThrow(
      'a name on a prefab',
    )
    const first = addEntity(world, IsA(prefab))
    update(1)
    const second = addEntity(world, IsA(prefab))
    update(1)
    expect([place(first), place(second)]).toEqual([
      [2, 1, 0],
      [1, 1, 0],
    ])
  })

  it('goes on after a save and a load', () => {
    const [source, copy] = [createScene(), createScene()]
    const listOf = ({ world }) => {
      const { PositionTween, RotationTween, ScaleTween } = api.getTransformComponents(world)
      return [...api.getSnapshotComponents(world), PositionTween, RotationTween, ScaleTween]
    }
    const eid = source.spawn()
    tweenTo(
      source.world,
      eid,
      { position: X, rotation: turn(Z, 1) },
      { duration: 1, easing: 'easeInQuad', yoyo: true, repeat: Infinity },
    )
    tweenTo(source.world, eid, { scale: 8 }, { duration: 7, easing: Math.sqrt })
    source.update(1.25)
    copy.spawn()
    const saved = createSnapshotSerializer(source.world, listOf(source), new ArrayBuffer(1 << 16))()
    const loaded = createSnapshotDeserializer(copy.world, listOf(copy))(saved).get(eid)
    copy.update(0.25)
    expectClose(poseOf(copy.world, loaded), [0.25, 0, 0, ...turn(Z, 0.25), 2.5, 2.5, 2.5], tolerance)
  })

  it('refuses bad input and rivals, and starts no part then', () => {
    const { world, spawn, refuses } = createScene()
    const eid = spawn()
    api.addSpin(world, eid, Z)
    for (const [target, options, message] of [
      [{}, {}, '`target` must be'],
      [null, {}, '`target` must be'],
      [{ position: X, size: 2 }, {}, "but is 'size'"],
      [{ position: [1] }, {}, '`position` must be'],
      [{ position: '12' }, {}, '`position` must be'],
      [{ scale: '12' }, {}, '`scale` must be'],
      [{ position: 1 }, {}, '`position` must be'],
      [{ position: X, scale: Number.NaN }, {}, '`scale` must be'],
      [{ rotation: [0, 0, 0, 0] }, {}, '`rotation` must be'],
      [{ position: X, rotation: turn(Z, 1) }, {}, 'driven by Spin'],
      [{ scale: 2 }, { duration: -1 }, '`duration` must be'],
      [{ scale: 2 }, { duration: 0, repeat: Infinity }, '`duration` must be above 0'],
      [{ scale: 2 }, { delay: Infinity }, '`delay` must be'],
      [{ scale: 2 }, { repeat: -1 }, '`repeat` must be'],
      [{ scale: 2 }, { repeat: 0.5 }, '`repeat` must be'],
      [{ scale: 2 }, { yoyo: 1 }, '`yoyo` must be'],
      [{ scale: 2 }, { easing: 'bouncy' }, '`easing` must be'],
    ])
      refuses(() => tweenTo(world, eid, target, { duration: 1, ...options }), message)
    refuses(() => stopTween(world, eid, 'size'), '`part` must be')
    refuses(() => onTweenEnd(world, 3), '`listener` must be')
    refuses(
      () => setComponent(world, eid, api.getTransformComponents(world).ScaleTween, { easing: 3 }),
      'ScaleTween.easing',
    )
    expect(isTweening(world, eid)).toBe(false)
    const mover = spawn()
    tweenTo(world, mover, { position: X }, { duration: 1 })
    refuses(() => api.addJoint(world, mover, { axis: Z }), 'driven by PositionTween')
    const turner = spawn()
    tweenTo(world, turner, { rotation: turn(Z, 1) }, { duration: 1 })
    refuses(() => api.addSpin(world, turner, Z), 'driven by RotationTween, and Spin would')
  })
})

it('runs in TypeScript when the memory is full', () => {
  const { world, spawn, update, place } = createPlainScene({ backend: 'simd' })
  const { storage } = sceneOf(world)
  storage.used = storage.wasm.buffer.byteLength
  const eid = spawn()
  tweenTo(world, eid, { position: X }, { duration: 2 })
  update(1)
  expect(api.getTransformComponents(world).PositionTween.x.buffer).not.toBe(storage.wasm.buffer)
  expect(place(eid)).toEqual([0.5, 0, 0])
})
