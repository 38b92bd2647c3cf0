import { removeComponent, removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildPlanarArm } from '#testing/arms.js'
import { expectClose, expectRotation, QUARTER, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('the schedule of constraints', (createScene, tolerance) => {
  function expectFacing({ matrix, place }, eid, target) {
    expectClose(unit(matrix(eid).slice(8, 11)), unit(vec3.subtract([], place(eid), place(target))), tolerance)
  }

  it('follows each edit that a kept plan rests on', () => {
    const scene = createScene()
    const { world, spawn, update } = scene
    const { LookAt } = api.getTransformComponents(world)
    const [eye, turret, target] = [spawn({ position: Y }), spawn(), spawn({ position: X })]
    const [mount, other] = [spawn({ position: Z }), spawn({ position: [3, 1, 2] })]
    api.addLookAt(world, eye, target)
    const edits = [
      () => api.setParent(world, target, mount),
      () => api.setParent(world, mount, turret),
      () => api.addLookAt(world, turret, other),
      () => api.addSwingTwistLimit(world, turret, { axis: Z, maxSwing: 0.1 }),
      () => removeComponent(world, turret, LookAt),
      () => api.setParent(world, eye, other),
      () => LookAt.target.fill(mount, eye, eye + 1),
    ]
    for (const [i, edit] of edits.entries()) {
      update()
      edit()
      api.setPosition(world, other, [3, i, -2 * i])
      update()
      expectFacing(scene, eye, LookAt.target[eye])
    }
  })

  it('notices a direct write of the id that a removed target had', () => {
    const { world, spawn, update } = createScene()
    const { LookAt } = api.getTransformComponents(world)
    const [eye, target] = [spawn(), spawn({ position: Z })]
    api.addLookAt(world, eye, target)
    update()
    removeEntity(world, target)
    LookAt.target[eye] = spawn({ position: X })
    expect(LookAt.target[eye]).toBe(target)
    update()
    expectRotation(api.getRotation([], world, eye), turn(Y, -QUARTER), tolerance)
    removeEntity(world, target)
    expect(LookAt.target[eye]).toBe(0)
  })

  it('waits for IK once its target comes to mimic a joint of the arm', () => {
    const scene = buildPlanarArm(createScene(), 2)
    const { world, spawn, update, base, tip, chain } = scene
    const [eye, slider, goal] = [spawn({ position: Z }), spawn(), spawn({ position: [1, 1, 0] })]
    api.addJoint(world, slider, { type: 'prismatic', axis: X })
    api.addLookAt(world, eye, slider)
    api.addIkTarget(world, tip, { base, target: goal, rotationWeight: 0 })
    update()
    api.setMimic(world, slider, { source: chain.joints[0] })
    api.setPosition(world, goal, [-1, 0.5, 0])
    update()
    expectFacing(scene, eye, slider)
  })

  it('sees a joint value that was written just before it runs alone', () => {
    const { world, spawn, Joint } = createScene()
    const [eye, slider] = [spawn(), spawn()]
    api.addJoint(world, slider, { type: 'prismatic', axis: X })
    api.addLookAt(world, eye, slider)
    Joint.value[slider] = 2
    api.updateConstraints(world, 0)
    expectRotation(api.getRotation([], world, eye), turn(Y, -QUARTER), tolerance)
  })

  it('resolves a chain of 20,000 look-ats in one update', () => {
    const { world, spawn, update } = createScene({ capacity: 20_001 })
    const target = spawn({ position: X })
    const links = []
    for (let i = 0; i < 20_000; i++) {
      links.push(spawn({ parent: links.at(-1) }))
      api.addLookAt(world, links[i], target)
    }
    update()
    expectRotation(api.getWorldRotation([], world, links.at(-1)), turn(Y, -QUARTER), tolerance)
  })

  it('gives the same simulation at any frame rate while billboards are added between ticks', () => {
    function simulate(framesPerTick) {
      const scene = buildPlanarArm(createScene(), 3)
      const { world, spawn, base, tip, values } = scene
      const [goal, wheel, turret] = [spawn({ position: [1, 1, 0] }), spawn(), spawn({ position: Z })]
      api.addIkTarget(world, tip, { base, target: goal, rotationWeight: 0 })
      api.addSpin(world, wheel, Z)
      api.addSwingTwistLimit(world, wheel, { axis: Z, minTwist: -0.1, maxTwist: 0.5 })
      api.addLookAt(world, turret, tip, { maxTurnRate: 1 })
      const loop = api.createFixedStep(world, { rate: 8 })
      for (let frame = 1; frame <= 6 * framesPerTick; frame++) {
        const time = frame / framesPerTick / 8
        api.setPosition(world, goal, [2 * Math.cos(9 * time), 2 * Math.sin(9 * time), 0])
        if (frame <= framesPerTick) api.setRotation(world, wheel, turn(Z, -0.3))
        api.addLookAt(world, spawn(), goal)
        loop.advance(1 / framesPerTick / 8)
      }
      return [values(), api.getRotation([], world, wheel), api.getRotation([], world, turret)]
    }
    for (const framesPerTick of [2, 8]) expect(simulate(framesPerTick)).toEqual(simulate(1))
  })

  it('draws new billboards aimed and within their limits, whichever is the parent', () => {
    const { world, spawn } = createScene()
    const camera = spawn({ position: X })
    const loop = api.createFixedStep(world)
    const [child, parent, slow] = [spawn(), spawn(), spawn()]
    api.setParent(world, child, parent)
    for (const eid of [child, parent]) api.addLookAt(world, eid, camera)
    api.addSwingTwistLimit(world, parent, { axis: Z, maxSwing: 0.5 })
    api.addLookAt(world, slow, camera, { maxTurnRate: 1 })
    api.addSwingTwistLimit(world, slow, { axis: Z, maxSwing: 0.5, rest: turn(X, 2) })
    loop.advance(0)
    expectRotation(api.getRotation([], world, parent), turn(Y, -0.5), tolerance)
    expectClose(loop.matrices.slice(16 * child + 8, 16 * child + 11), [-1, 0, 0], tolerance)
    expect(api.getRotation([], world, slow)).toEqual([0, 0, 0, 1])
  })
})
