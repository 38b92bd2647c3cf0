import { addJoint, addSpin } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { runShape, SHAPES } from '#testing/large-shapes.js'
import { expectClose, rounds, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('a long run', (createScene) => {
  it('keeps quaternions at length 1, and an orbit on its closed form', () => {
    const { world, spawn, update, place, Rotation } = createScene({ capacity: 10 })
    const moon = spawn({ position: [3, 0, 0] })
    addJoint(world, moon, { point: [1, 0, 0], axis: Z, velocity: 0.7 })
    const tops = ['local', 'parent', 'world'].map((space) => {
      const eid = spawn({ parent: moon })
      addSpin(world, eid, [1, -2, 0.3], space)
      return eid
    })
    const frames = rounds(1_000_000, 10_000_000)
    for (let frame = 0; frame < frames; frame++) update(1 / 60)
    const angle = (0.7 * frames) / 60
    expectClose(place(moon), [1 + 2 * Math.cos(angle), 2 * Math.sin(angle), 0], 1e-5)
    const lengths = [moon, ...tops].map((eid) =>
      Math.hypot(...Object.values(Rotation).map((column) => column[eid])),
    )
    expectClose(lengths, [1, 1, 1, 1], 1e-6)
  })
})

it.each(Object.keys(SHAPES))('builds, updates and removes %s of 100,000', (shape) => {
  expect(runShape(shape, 100_000)).toEqual([shape === 'one parent' ? 2 : 100_000, 0])
})
