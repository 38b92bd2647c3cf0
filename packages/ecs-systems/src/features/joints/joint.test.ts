import { removeEntity } from 'bitecs'
import {
  addJoint,
  getJointLine,
  getWorldPosition,
  setMimic,
  setPosition,
  updateJoints,
} from 'bitecs-transform'
import { expect, it } from 'vitest'
import { expectClose, QUARTER, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const DEGREE = Math.PI / 180

describeSetups('joints', (createScene, tolerance) => {
  it('swings a door about its hinge, within its limits', () => {
    const { world, spawn, update, place, Joint } = createScene()
    const door = spawn({ position: [1.5, 0, 0] })
    addJoint(world, door, { point: X, axis: [0, 5, 0], min: 0, max: QUARTER })
    Joint.value[door] = 4
    expectClose(getWorldPosition([], world, door), [1, 0, -0.5], tolerance)
    update()
    expectClose(place(door), [1, 0, -0.5], tolerance)
    expect(Joint.value[door]).toBe(QUARTER)
  })

  it.each([170, 180, 190])('reaches %d° between limits of 170° and 190°', (degrees) => {
    const { world, spawn, update, place, Joint } = createScene()
    const eid = spawn({ position: X })
    addJoint(world, eid, { axis: Z, min: 170 * DEGREE, max: 190 * DEGREE })
    Joint.value[eid] = degrees * DEGREE
    update()
    expectClose(place(eid), [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE), 0], tolerance)
  })

  it('slides at its velocity and stops at its limit', () => {
    const { world, spawn, update, place } = createScene()
    const eid = spawn({ position: Z })
    addJoint(world, eid, { type: 'prismatic', axis: [3, 4, 0], velocity: 2, max: 5 })
    update(1.25)
    expectClose(place(eid), [1.5, 2, 1], tolerance)
    update(10)
    expectClose(place(eid), [3, 4, 1], tolerance)
  })

  it('is as exact after a million radians, and never wraps', () => {
    const { world, spawn, update, place, Joint } = createScene()
    const eid = spawn({ position: X })
    addJoint(world, eid, { axis: Z, value: 1e6, velocity: 1 })
    update(0.5)
    expect(Joint.value[eid]).toBe(1_000_000.5)
    expectClose(place(eid), [Math.cos(1_000_000.5), Math.sin(1_000_000.5), 0], tolerance)
  })

  it('moves and clamps whole groups of joints, with or without a mimic among them', () => {
    const { world, spawn, update, Joint } = createScene()
    const ids = Array.from({ length: 100 }, () => spawn())
    for (const eid of ids) addJoint(world, eid, { axis: Z, velocity: eid - 50, min: -20, max: 10 })
    setMimic(world, 90, { source: 40 })
    update(0.5)
    const expected = ids.map((eid) => (eid === 90 ? -5 : Math.min(Math.max((eid - 50) / 2, -20), 10)))
    expect(ids.map((eid) => Joint.value[eid])).toEqual(expected)
  })

  it('carries each line by the joints above it', () => {
    const { world, spawn } = createScene()
    const shoulder = spawn()
    const elbow = spawn({ parent: shoulder })
    addJoint(world, shoulder, { axis: Z, value: QUARTER })
    addJoint(world, elbow, { point: X, axis: Y, value: 1 })
    const [point, axis] = [[], []]
    getJointLine(point, axis, world, elbow)
    expectClose([...point, ...axis], [0, 1, 0, -1, 0, 0], tolerance)
  })

  it('stays where a setter puts it, and turns on from there', () => {
    const { world, spawn, update, place } = createScene()
    const eid = spawn({ position: X })
    addJoint(world, eid, { axis: Z, value: 1, velocity: QUARTER })
    setPosition(world, eid, [2, 0, 0])
    update(1)
    expectClose(place(eid), [0, 2, 0], tolerance)
  })

  it('drives gears in one update, whatever their order and limits', () => {
    const { world, spawn, Joint } = createScene()
    const [last, middle, first] = [spawn(), spawn(), spawn()]
    addJoint(world, first, { axis: Z, velocity: 2, max: 1 })
    addJoint(world, middle, { axis: Z, min: 0, max: 0, mimic: { source: first, multiplier: -2 } })
    addJoint(world, last, { axis: Z, mimic: { source: middle, multiplier: 3, offset: 0.5 } })
    updateJoints(world, 1)
    expect([first, middle, last].map((eid) => Joint.value[eid])).toEqual([1, -2, -5.5])
  })

  it('holds a gear whose source is removed, and never follows the reused id', () => {
    const { world, spawn, update, Joint } = createScene()
    const [source, gear, written] = [spawn(), spawn(), spawn()]
    addJoint(world, source, { axis: Z, value: 1 })
    addJoint(world, gear, { axis: Z, mimic: { source } })
    addJoint(world, written, { axis: Z })
    update()
    Joint.source[written] = source
    removeEntity(world, source)
    addJoint(world, spawn(), { axis: Z, value: 9 })
    update()
    expect([Joint.value[source], Joint.value[gear], Joint.value[written]]).toEqual([9, 1, 0])
  })

  it('refuses bad input and changes nothing', () => {
    const { world, spawn, refuses } = createScene()
    const [a, b, free] = [spawn(), spawn(), spawn()]
    addJoint(world, a, { axis: Z })
    addJoint(world, b, { axis: Z, mimic: { source: a } })
    refuses(() => addJoint(world, free, { axis: [0, 0, 0] }), /`axis`/)
    refuses(() => addJoint(world, free), /`axis`/)
    refuses(() => addJoint(world, free, { axis: Z, value: Number.NaN }), /`value`/)
    refuses(() => addJoint(world, free, { axis: Z, min: 1, max: 0 }), /`min`/)
    refuses(() => addJoint(world, free, { axis: Z, type: 'ball' }), /`type`/)
    refuses(() => addJoint(world, free, { axis: Z, mimic: { source: free } }), /cycle/)
    refuses(() => setMimic(world, a, { source: b }), /cycle/)
    refuses(() => setMimic(world, a, { source: free }), /has no joint/)
  })
})
