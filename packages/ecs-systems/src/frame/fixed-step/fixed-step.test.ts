import { addComponent, removeEntity } from 'bitecs'
import {
  addJoint,
  addSpin,
  addTransform,
  createFixedStep,
  setParent,
  setPosition,
  teleport,
  translate,
} from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { createRandom, expectClose, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const drawn = (loop, eid) => Array.from(loop.matrices.subarray(16 * eid, 16 * eid + 16))
const drawnAt = (loop, eid) => drawn(loop, eid).slice(12, 15)

describeSetups('fixed steps', (createScene, tolerance) => {
  it('has the same state at 30, 60 and 144 frames a second, and draws even motion', () => {
    const states = [30, 60, 144].map((frameRate) => {
      const { world, spawn, Position, Rotation, Joint, WorldMatrix } = createScene()
      const cart = spawn()
      const wheel = spawn({ parent: cart })
      const moon = spawn({ parent: wheel, position: X })
      addSpin(world, wheel, Z)
      // More than half a turn in a tick, which only blending the value gets right.
      addJoint(world, moon, { axis: Z, velocity: 40 })
      const loop = createFixedStep(world, { rate: 10, tick: (dt) => translate(world, cart, [dt, 0, 0]) })
      let ticks = 0
      for (let frame = 1; frame <= 2 * frameRate; frame++) {
        ticks += loop.advance(1 / frameRate)
        const time = Math.max(frame / frameRate - 0.1, 0)
        expectClose(
          drawnAt(loop, moon),
          [time + Math.cos(41 * time), Math.sin(41 * time), 0],
          Math.max(tolerance, 1e-10),
        )
      }
      return [ticks, Position, Rotation, Joint, WorldMatrix]
    })
    expect(states[0][0]).toBe(20)
    expect(states[1]).toEqual(states[0])
    expect(states[2]).toEqual(states[0])
  })

  it('blends local poses by lerp and slerp, and leaves the simulation untouched', () => {
    const { world, spawn, Position, Rotation, Scale, WorldMatrix } = createScene()
    const random = createRandom(1)
    const randomPose = () => ({
      position: random.vector(),
      rotation: random.rotation(),
      scale: random.vector(),
    })
    const ids = Array.from({ length: 100 }, () => spawn())
    const [from, to] = [ids.map(randomPose), ids.map(randomPose)]
    // A parent with a higher id than its child.
    setParent(world, ids[0], ids[1])
    for (const [i, eid] of ids.entries()) addTransform(world, eid, from[i])
    const loop = createFixedStep(world, {
      rate: 1,
      tick: () => ids.forEach((eid, i) => void addTransform(world, eid, to[i])),
    })
    loop.advance(1)
    const simulation = () =>
      [Position, Rotation, Scale, WorldMatrix].flatMap(Object.values).map((x) => [...x])
    const state = simulation()
    expect([loop.advance(0.3), loop.alpha]).toEqual([0, 0.3])
    expect(simulation()).toEqual(state)
    const expected = from.map((a, i) =>
      mat4.fromRotationTranslationScale(
        [],
        quat.slerp([], a.rotation, to[i].rotation, 0.3),
        vec3.lerp([], a.position, to[i].position, 0.3),
        vec3.lerp([], a.scale, to[i].scale, 0.3),
      ),
    )
    mat4.multiply(expected[0], expected[1], expected[0])
    for (const [i, eid] of ids.entries()) expectClose(drawn(loop, eid), expected[i], tolerance)
  })

  it('leaves no streak for a teleport, a new entity, a reused id or a new parent', () => {
    const { world, spawn, Static } = createScene()
    const [jumper, doomed, gone, adopted, anchor] = [
      spawn(),
      spawn(),
      spawn(),
      spawn(),
      spawn({ position: Y }),
    ]
    const rider = spawn({ parent: jumper, position: Z })
    addComponent(world, anchor, Static)
    const born = []
    const loop = createFixedStep(world, {
      rate: 1,
      tick() {
        teleport(world, jumper)
        setPosition(world, jumper, [9, 0, 0])
        setParent(world, adopted, anchor, { keepWorld: true })
        removeEntity(world, doomed)
        born.push(spawn({ position: [5, 0, 0] }), spawn({ position: [6, 0, 0] }))
        removeEntity(world, gone)
      },
    })
    loop.advance(1.5)
    expect([jumper, rider, adopted, anchor, ...born].map((eid) => drawnAt(loop, eid))).toEqual([
      [9, 0, 0],
      [9, 0, 1],
      [0, 0, 0],
      Y,
      [5, 0, 0],
      [6, 0, 0],
    ])
    expect(drawn(loop, gone)).toEqual(new Array(16).fill(0))
    const between = spawn({ position: [7, 0, 0] })
    loop.advance(0.1)
    expect(drawnAt(loop, between)).toEqual([7, 0, 0])
  })

  it('drops the time of a long pause, and refuses a negative step', () => {
    const { world, refuses } = createScene()
    const loop = createFixedStep(world, { maxTicks: 3 })
    expect([loop.advance(600), loop.advance(1 / 60)]).toEqual([3, 1])
    refuses(() => loop.advance(-1), /`dt`/)
    refuses(() => createFixedStep(world, { rate: 0 }), /`rate`/)
  })
})
