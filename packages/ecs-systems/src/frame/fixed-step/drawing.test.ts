import { removeComponent } from 'bitecs'
import { addJoint, createFixedStep, setAngle, setPosition, setScale } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { describeSetups } from '#testing/scene.js'

describeSetups('drawing between ticks', (createScene, tolerance) => {
  function createLoop() {
    const scene = createScene()
    const last = Array.from({ length: 70 }, () => scene.spawn()).at(-1)
    let next = () => {}
    const loop = createFixedStep(scene.world, { rate: 1, tick: () => next() })
    loop.advance(0.5)
    /** Runs one tick, and expects the last entity's matrix halfway through it. */
    function expectHalfway(tick, expected) {
      next = tick
      loop.advance(1)
      for (const [i, value] of Object.entries(expected))
        expect(Math.abs(loop.matrices[16 * last + Number(i)] - value)).toBeLessThan(tolerance)
    }
    return { ...scene, last, expectHalfway }
  }

  it.each([0, 1, 2])('blends one entity that starts and stops moving and growing along axis %i', (axis) => {
    const { world, last, expectHalfway } = createLoop()
    const move = (to) => setPosition(world, last, [0, 0, 0].with(axis, to))
    const grow = (to) => setScale(world, last, [1, 1, 1].with(axis, to))
    const at = (position, scale) => ({ [12 + axis]: position, [5 * axis]: scale })
    expectHalfway(() => move(2), at(1, 1))
    expectHalfway(() => grow(3), at(2, 2))
    expectHalfway(() => {}, at(2, 3))
    expectHalfway(() => [move(4), grow(5)], at(3, 4))
    expectHalfway(() => {}, at(4, 5))
  })

  it('blends a world’s first joint by value, and the entity by its pose once that is gone', () => {
    const { world, last, Joint, expectHalfway } = createLoop()
    const turned = (angle) => ({ 0: Math.cos(angle), 1: Math.sin(angle) })
    expectHalfway(() => addJoint(world, last, { axis: [0, 0, 1] }), turned(0))
    expectHalfway(() => Joint.value.fill(4, last, last + 1), turned(2))
    removeComponent(world, last, Joint)
    expectHalfway(() => setAngle(world, last, 5), turned(4.5))
  })
})
