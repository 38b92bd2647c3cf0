import { addComponent, hasComponent, removeComponent, removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectRotation, IDENTITY, QUARTER, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { reload } from '#testing/reload.js'
import { describeSetups } from '#testing/scene.js'

const AHEAD = [0, 0, -1]
const bearing = (angle) => [-5 * Math.sin(angle), 0, -5 * Math.cos(angle)]

function angleBetween(a, b) {
  const [x, y, z, w] = quat.multiply([], quat.conjugate([], a), b)
  return 2 * Math.atan2(Math.hypot(x, y, z), Math.abs(w))
}

const clipOf = (world, head, ...keys) =>
  api.createClip(world, {
    nodes: [head],
    channels: [{ node: 0, path: 'rotation', times: keys.map((_, i) => i), values: keys.flat() }],
  })

describeSetups('a turn rate', (createScene, tolerance) => {
  /** Updates, expects a step within `rate`, and returns the new rotation. */
  function step({ world, update }, head, rate, dt) {
    const before = api.getRotation([], world, head)
    update(dt)
    const after = api.getRotation([], world, head)
    expect(angleBetween(before, after)).toBeLessThanOrEqual(rate * dt + tolerance)
    return after
  }

  it.each([1, 2, 3])('holds under a cone of %d radians while the target walks round behind', (maxSwing) => {
    const scene = createScene()
    const { world, spawn } = scene
    const [head, target] = [spawn(), spawn()]
    api.addLookAt(world, head, target, { maxTurnRate: 3 })
    api.addSwingTwistLimit(world, head, { axis: AHEAD, maxSwing, minTwist: -0.2, maxTwist: 0.2 })
    for (let frame = -60; frame < 240; frame++) {
      api.setPosition(world, target, bearing(Math.min(2.6 + Math.max(frame, 0) / 100, 2 * Math.PI - 1.9)))
      step(scene, head, 3, 1 / 60)
    }
    expectRotation(api.getRotation([], world, head), turn(Y, -Math.min(maxSwing, 1.9)), tolerance)
  })

  it('goes the long way round, at full rate, when the short way is barred', () => {
    const scene = createScene()
    const head = scene.spawn({ rotation: turn(Y, 2) })
    api.addSwingTwistLimit(scene.world, head, { axis: AHEAD, maxSwing: 2, rest: IDENTITY })
    api.addLookAt(scene.world, head, scene.spawn({ position: bearing(-2) }), { maxTurnRate: 1 })
    for (let i = 1; i <= 8; i++) expectRotation(step(scene, head, 1, 0.5), turn(Y, 2 - i / 2), tolerance)
  })

  it('takes an animated head back to its clip, and from there to a new target', () => {
    const scene = createScene()
    const { world, spawn, update } = scene
    const [head, target] = [spawn(), spawn({ position: X })]
    api.playClip(world, head, clipOf(world, head, IDENTITY))
    api.addLookAt(world, head, target, { maxTurnRate: 1 })
    update(2)
    removeEntity(world, target)
    expectRotation(step(scene, head, 1, 1), turn(Y, 1 - QUARTER), tolerance)
    expectRotation(step(scene, head, 1, 1), IDENTITY, tolerance)
    api.addLookAt(world, head, spawn({ position: bearing(1) }), { maxTurnRate: 1 })
    expectRotation(step(scene, head, 1, 0.25), turn(Y, 0.25), tolerance)
  })

  it('goes on from a direct write that was made while it had no target', () => {
    const scene = createScene()
    const { world, spawn, update, Rotation } = scene
    const [head, target] = [spawn(), spawn({ position: X })]
    api.addLookAt(world, head, target, { maxTurnRate: 1 })
    update(1)
    removeEntity(world, target)
    ;[Rotation.x[head], Rotation.y[head], Rotation.z[head], Rotation.w[head]] = turn(Y, 2)
    update(0.1)
    api.addLookAt(world, head, spawn({ position: AHEAD }), { maxTurnRate: 1 })
    expectRotation(step(scene, head, 1, 0.5), turn(Y, 1.5), tolerance)
  })

  it('holds, within any limit, through any edits, and then arrives', () => {
    forAll((random) => {
      let scene = createScene()
      const rest = random.rotation()
      let head = scene.spawn({ parent: scene.spawn({ rotation: random.rotation() }), rotation: rest })
      const maxTurnRate = random.between(1, 4)
      const twist = random.pick([0, 0.2, 2, 3, Math.PI])
      const limit = {
        axis: random.pick([AHEAD, Y, unit(random.vector())]),
        maxSwing: random.pick([0.3, 1, 2, 3, Math.PI]),
        minTwist: -twist,
        maxTwist: twist,
        rest,
      }
      const limited = random.chance(0.8)
      if (limited) api.addSwingTwistLimit(scene.world, head, limit)
      const keys = [random.rotation(), random.rotation(), random.rotation()]
      const aimAnew = () =>
        api.addLookAt(scene.world, head, scene.spawn({ position: random.vector(5) }), { maxTurnRate })
      const targets = () => api.getTransformComponents(scene.world).LookAt.target
      aimAnew()
      if (random.chance(0.5)) api.playClip(scene.world, scene.spawn(), clipOf(scene.world, head, ...keys))
      scene.update()
      const edits = [
        aimAnew,
        () => targets()[head] && removeEntity(scene.world, targets()[head]),
        () => targets()[head] && api.setPosition(scene.world, targets()[head], random.vector(5)),
        () => {
          targets()[head] = random.chance(0.3) ? 0 : scene.spawn({ position: random.vector(5) })
        },
        () => {
          const toggle = hasComponent(scene.world, head, scene.Static) ? removeComponent : addComponent
          toggle(scene.world, head, scene.Static)
        },
        () => {
          const next = createScene()
          head = reload(scene, next).get(head)
          scene = next
          clipOf(scene.world, head, ...keys)
        },
      ]
      for (let frame = 0; frame < 60; frame++) {
        if (random.chance(0.25)) random.pick(edits)()
        const now = step(scene, head, maxTurnRate, random.pick([0, 0.02, 0.1, 0.4]))
        if (!limited) continue
        const [x, y, z, w] = quat.multiply([], quat.conjugate([], rest), now)
        const along = vec3.dot([x, y, z], limit.axis)
        const upright = Math.hypot(along, w)
        expect(upright).toBeGreaterThanOrEqual(Math.cos(limit.maxSwing / 2) - tolerance)
        expect(Math.abs(along)).toBeLessThanOrEqual(upright * Math.sin(twist / 2) + tolerance)
      }
      removeComponent(scene.world, head, scene.Static)
      aimAnew()
      for (let frame = 0; frame < 150; frame++) step(scene, head, maxTurnRate, 0.1)
      const reached = api.getRotation([], scene.world, head)
      api.addLookAt(scene.world, head, targets()[head])
      scene.update()
      expectRotation(reached, api.getRotation([], scene.world, head), tolerance)
    }, 40)
  })

  it('holds the pose of an upright entity whose target is overhead', () => {
    const { world, spawn, update } = createScene()
    const up = unit([1, 2, 3])
    const [turret, target] = [spawn({ rotation: turn(Z, 1) }), spawn()]
    api.addLookAt(world, turret, target, { up, upright: true, maxTurnRate: 1 })
    for (let height = 1; height < 20; height++) {
      api.setPosition(world, target, vec3.scale([], up, height))
      update(1)
      expectRotation(api.getRotation([], world, turret), turn(Z, 1), tolerance)
    }
  })
})
