import * as api from 'bitecs-transform'
import { expect, it } from 'vitest'
import { describeSetups } from '../../../../../test/support/scene.js'

describeSetups('2D', (createScene, tolerance) => {
  const near = (actual, expected) => {
    for (const [i, value] of expected.entries())
      expect(Math.abs(actual[i] - value)).toBeLessThan(10 * tolerance)
  }

  it('takes two numbers, and one for a scale', () => {
    const { world, spawn } = createScene()
    const pose = (eid) => [...api.getPosition([], world, eid), ...api.getScale([], world, eid)]
    const eid = spawn({ position: [1, 2, 3], scale: 4 })
    expect(pose(eid)).toEqual([1, 2, 3, 4, 4, 4])
    expect(pose(spawn({ position: [1, 2], scale: new Float32Array([3, 4]) }))).toEqual([1, 2, 0, 3, 4, 1])
    expect(pose(spawn({ scale: 0 }))).toEqual([0, 0, 0, 0, 0, 0])
    api.addTransform(world, eid, { position: [5, 6], scale: [7, 8] })
    expect(pose(eid)).toEqual([5, 6, 3, 7, 8, 4])
    api.setPosition(world, eid, [1, 1])
    api.translate(world, eid, [1, 2])
    api.setScale(world, eid, [2, 1])
    expect(pose(eid)).toEqual([2, 3, 3, 2, 1, 4])
    const child = spawn({ parent: eid, position: [0, 0, 1], scale: 3 })
    api.setWorldPosition(world, child, [4, 5])
    api.setWorldScale(world, child, [4, 4])
    near(pose(child), [1, 2, 1, 2, 4, 3])
    api.setWorldScale(world, child, 8)
    near(pose(child), [1, 2, 1, 4, 8, 2])
    api.lookAt(world, child, [9, 5])
    near(api.convertDirection([], world, child, [0, 0, -1], 'local', 'world'), [1, 0, 0])
  })

  it('turns about a line through [x, y]', () => {
    const { world, spawn } = createScene()
    const eid = spawn({ position: [3, 1, 5] })
    api.rotateAboutLine(world, eid, [1, 1], [0, 0, 1], Math.PI / 2)
    near(api.getPosition([], world, eid), [1, 3, 5])
    api.rotateAboutLine(world, eid, [0, 3], [1, 0, 0], Math.PI)
    near(api.getPosition([], world, eid), [1, 3, -5])
  })

  it('converts [x, y], and takes it as a pivot', () => {
    const { world, spawn, update, place } = createScene()
    const [eid, hinged, chained] = [0, 1, 2].map(() => spawn({ position: [3, 1, 5], scale: 2 }))
    near(api.convertPoint([], world, eid, [1, 2], 'local', 'world'), [5, 5, 5])
    near(api.convertVector([], world, eid, [1, 2], 'local', 'world'), [2, 4, 0])
    const line = { point: [1, 1], axis: [0, 0, 1] }
    api.addJoint(world, hinged, { ...line, value: Math.PI / 2 })
    api.addRotationChain(world, chained, { axes: 'fixed', steps: [{ ...line, angle: Math.PI / 2 }] })
    update()
    for (const turned of [hinged, chained]) near(place(turned), [1, 3, 5])
  })

  it('bends a limb in its own plane', () => {
    const { world, spawn } = createScene()
    const upper = spawn({ position: [0, 0, 7] })
    const lower = spawn({ parent: upper, position: [1, 0] })
    const tip = spawn({ parent: lower, position: [1, 0] })
    expect(api.solveTwoBone(world, { upper, lower, tip }, [1, 1], [0, 5])).toBe(true)
    near(api.getWorldPosition([], world, lower), [0, 1, 7])
    near(api.getWorldPosition([], world, tip), [1, 1, 7])
  })

  it('refuses other bad input', () => {
    const { world, spawn, refuses } = createScene()
    const eid = spawn()
    for (const set of [
      api.setPosition,
      api.setWorldPosition,
      api.setScale,
      api.setWorldScale,
      api.translate,
      api.lookAt,
    ])
      for (const bad of [[1], [1, Number.NaN], [1, '2'], [1, 2, undefined], '12', null, Infinity])
        refuses(() => set(world, eid, bad), /finite numbers/)
    refuses(() => api.setPosition(world, eid, 1), /`position`/)
    refuses(() => api.lookAt(world, eid, [1, 1], { sprite: true, forward: [0, 0, 1] }), /`forward`/)
  })

  it.each(['lookAt', 'addLookAt'])('%s turns a sprite about z alone', (name) => {
    for (const above of [1, [-1, 1], [2, -3], -1, [1, 1, -1]])
      for (const scale of [1, [-1, 1], -1])
        for (const forward of [undefined, [0, -1], [1, 0, 1]]) {
          const { world, spawn, update } = createScene()
          const parent = spawn({ position: [1, 1, 2], scale: above })
          api.setAngle(world, parent, 0.7)
          const eid = spawn({ parent, scale })
          const position = [-2, 5, 9]
          if (name === 'lookAt') api.lookAt(world, eid, position, { sprite: true, forward })
          else api.addLookAt(world, eid, spawn({ position }), { sprite: true, forward })
          update()
          const [x, y] = forward ?? [1, 0]
          near(api.convertDirection([], world, eid, [x, y, 0], 'local', 'world'), [-0.6, 0.8, 0])
          near(api.getRotation([], world, eid), [0, 0])
        }
  })

  it('leaves a sprite whose target differs only in z', () => {
    const { world, spawn, update } = createScene()
    const eid = spawn()
    api.setAngle(world, eid, 1)
    api.lookAt(world, eid, [0, 0, 4], { sprite: true })
    api.addLookAt(world, eid, spawn({ position: [0, 0, 4] }), { sprite: true })
    update()
    near([api.getAngle(world, eid)], [1])
  })
})
