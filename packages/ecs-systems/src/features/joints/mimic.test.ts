import { addComponent, hasComponent, removeComponent, setComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, unit, X, Y, Z } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { describeSetups } from '#testing/scene.js'

const onCircle = (angle) => [Math.cos(angle), Math.sin(angle), 0]

describeSetups('a Static mimic', (createScene, tolerance) => {
  it('reads the same through every door, and so does its subtree', () => {
    forAll((random) => {
      const { world, spawn, place, Joint, Position, Static } = createScene()
      const [rack, gear, middle] = [spawn(), spawn(), spawn()]
      const rider = spawn({ parent: rack, position: Y })
      api.addJoint(world, gear, { axis: Z, velocity: 1 })
      api.addJoint(world, middle, { axis: Z, mimic: { source: gear, multiplier: 2 } })
      api.addJoint(world, rack, { type: 'prismatic', axis: X, mimic: { source: middle, multiplier: 0.25 } })
      for (const eid of [rack, middle, rider]) addComponent(world, eid, Static)
      const loop = api.createFixedStep(world, { rate: 4 })
      loop.advance(0.125)
      for (let tick = 1; tick < 12; tick++) {
        const eid = random.pick([rack, middle, rider])
        const toggle = hasComponent(world, eid, Static) ? removeComponent : addComponent
        if (tick > 3) toggle(world, eid, Static)
        loop.advance(0.25)
        const x = tick / 8
        expectClose([Joint.value[rack], Position.x[rack], place(rack)[0]], [x, x, x], tolerance)
        expectClose(
          [...place(rider), ...api.getWorldPosition([], world, rider)],
          [x, 1, 0, x, 1, 0],
          tolerance,
        )
        expectClose([loop.matrices[16 * rider + 12]], [x - 1 / 16], tolerance)
      }
    }, 5)
  })
})

describeSetups('a cycle written into Joint.source', (createScene, tolerance) => {
  function buildTrain() {
    const scene = createScene()
    const [motor, a, b, c] = [1, 2, 3, 4].map(() => scene.spawn({ position: X }))
    api.addJoint(scene.world, motor, { axis: Z, value: 0.25 })
    api.addJoint(scene.world, a, { axis: Z, mimic: { source: motor } })
    api.addJoint(scene.world, b, { axis: Z, mimic: { source: a, multiplier: 2 } })
    api.addJoint(scene.world, c, { axis: Z, mimic: { source: b, multiplier: 2 } })
    scene.update()
    return { ...scene, motor, a, b, c }
  }

  it.each([
    ['motor', 'a'],
    ['motor', 'c'],
    ['motor', 'motor'],
    ['a', 'b'],
    ['b', 'c'],
    ['b', 'b'],
  ])('from %s to %s is undone, and spoils no value', (from, to) => {
    const train = buildTrain()
    const { world, Joint, update, spawn, place, motor, a, b, c } = train
    Joint.source[train[from]] = train[to]
    // An edit takes in direct writes too, and must not make this one look accepted.
    const child = spawn({ parent: c })
    expectClose(api.getWorldPosition([], world, c), onCircle(1), tolerance)
    expect(update).toThrow(/cycle. The write is undone/)
    expect([motor, a, b, c].map((eid) => Joint.source[eid])).toEqual([0, motor, a, b])
    expectClose(place(child), onCircle(1), tolerance)
    update()
  })

  it('goes back to no source if that was written before', () => {
    const { Joint, update, a, b } = buildTrain()
    Joint.source[a] = 0
    update()
    Joint.source[a] = b
    expect(update).toThrow(/cycle/)
    expect(Joint.source[a]).toBe(0)
  })

  it('is never left behind, whatever is written', () => {
    forAll((random) => {
      const { world, spawn, update, Joint } = createScene()
      const ids = Array.from({ length: 8 }, () => spawn())
      for (const eid of ids) api.addJoint(world, eid, { axis: Z, value: eid })
      const rootOf = (eid) => ids.reduce((joint) => Joint.source[joint] || joint, eid)
      for (let frame = 0; frame < 10; frame++) {
        for (let i = 0; i < 4; i++) Joint.source[random.pick(ids)] = random.pick([0, ...ids])
        if (ids.some((eid) => Joint.source[rootOf(eid)])) expect(update).toThrow(/cycle/)
        else update()
        for (const eid of ids)
          expect([Joint.source[rootOf(eid)], Joint.value[eid]]).toEqual([0, Joint.value[rootOf(eid)]])
      }
    }, 20)
  })
})

describeSetups('mimics of a driven joint', (createScene, tolerance) => {
  /** An arm of one joint, a gear on a gear on that joint, and a mark on the gear's rim. Ids come in any order. */
  function buildRig(random?) {
    const scene = createScene()
    const { world } = scene
    const pool = Array.from({ length: 16 }, () => scene.spawn())
    const take = (transform?) => {
      const [eid] = pool.splice(random ? Math.floor(random.next() * pool.length) : 0, 1)
      api.addTransform(world, eid, transform)
      return eid
    }
    const buildArm = (parent?) => {
      const base = take({ parent })
      const joint = take({ parent: base })
      api.addJoint(world, joint, { axis: Z })
      return { base, joint, tip: take({ parent: joint, position: X }) }
    }
    const eye = take({ position: Z })
    const [arm, idler, gear] = [buildArm(), take(), take()]
    api.addJoint(world, idler, { axis: Z, mimic: { source: arm.joint, multiplier: -2 } })
    api.addJoint(world, gear, { axis: Z, mimic: { source: idler, multiplier: -0.5 } })
    const follow = ({ base, tip }, target) =>
      api.addIkTarget(world, tip, { base, target, rotationWeight: 0, tolerance: 1e-6 })
    return { ...scene, take, buildArm, follow, arm, eye, gear, mark: take({ parent: gear, position: X }) }
  }

  const drivers = {
    'an IK target': ({ take, follow, arm }) => follow(arm, take({ position: onCircle(0.5) })),
    'an IK target on a mimic': ({ world, take, follow, buildArm, arm }) => {
      const other = buildArm()
      api.setMimic(world, other.joint, { source: arm.joint })
      follow(other, take({ position: onCircle(0.5) }))
    },
    'a tool move': ({ world, arm }) => {
      const end = mat4.translate([], mat4.fromZRotation([], 0.5), X)
      api.moveTool(api.createIkChain(world, arm), end, { path: 'screw', duration: 1 })
    },
    'a joint move': ({ world, arm }) => api.moveJoints(world, [arm.joint], [0.5], { duration: 1 }),
  }

  it.each(Object.entries(drivers))('lag nowhere under %s', (_name, drive) => {
    forAll((random) => {
      const rig = buildRig(random)
      const { world, take, matrix, place, eye, gear, mark } = rig
      const rider = take({ parent: gear, position: X })
      const second = rig.buildArm()
      api.addLookAt(world, eye, mark)
      api.addLookAt(world, rider, eye)
      rig.follow(second, mark)
      drive(rig)
      rig.update(1)
      const back = unit(vec3.subtract([], Z, onCircle(0.5)))
      const bound = Math.max(tolerance, 2e-6)
      expectClose(matrix(eye).slice(8, 11), back, bound)
      expectClose(matrix(rider).slice(8, 11), vec3.negate([], back), bound)
      expectClose(place(second.tip), onCircle(0.5), bound)
    }, 12)
  })

  it('refuse a target or a base that the arm would move through them', () => {
    const { world, take, follow, refuses, arm, eye, mark } = buildRig()
    refuses(() => follow(arm, mark), /depend on itself/)
    api.addLookAt(world, eye, mark)
    refuses(() => follow(arm, eye), /depend on itself/)
    api.setParent(world, arm.base, eye)
    const target = take()
    refuses(() => follow(arm, target), /its own base/)
    refuses(() => api.moveTool(api.createIkChain(world, arm), mat4.create()), /its own base/)
  })

  it('refuse a later edit that closes the cycle', () => {
    const { world, take, follow, refuses, update, arm, eye, gear, mark, Joint } = buildRig()
    const [holder, plain] = [take(), take()]
    const target = take({ parent: holder, position: Y })
    api.setParent(world, holder, plain)
    api.addJoint(world, holder, { axis: Z })
    follow(arm, target)
    api.addLookAt(world, eye, mark)
    update()
    refuses(() => api.setParent(world, target, gear), /depend on itself/)
    refuses(() => api.setParent(world, arm.base, eye), /depend on itself/)
    refuses(() => api.addLookAt(world, plain, mark), /depend on itself/)
    refuses(() => api.setMimic(world, holder, { source: gear }), /cycle/)
    refuses(() => setComponent(world, holder, Joint, { source: gear }), /cycle/)
    refuses(() => api.addJoint(world, plain, { axis: Z, mimic: { source: gear } }), /cycle/)
    Joint.source[holder] = gear
    expect(update).toThrow(/cycle. The write is undone/)
    expect(Joint.source[holder]).toBe(0)
    update()
  })
})
