import { addSpin, getRotation, getWorldRotation } from 'bitecs-transform'
import { quat } from 'gl-matrix'
import { expect, it } from 'vitest'
import { createRandom, turn, unit, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const MOON = 2.66e-6

describeSetups('slow spins', (createScene) => {
  it.each([60, 240])('keep their rate within 0.5%% at %d Hz, down to that of the Moon', (rate) => {
    const { world, spawn, update } = createScene({ capacity: 50 })
    const random = createRandom(rate)
    const parent = spawn({ rotation: random.rotation() })
    const seconds = 60
    const bodies = Array.from({ length: 39 }, (_, i) => {
      const [axis, speed] = [unit(random.vector()), MOON * 2.2 ** (i % 13)]
      const space = ['local', 'parent', 'world'][i % 3]
      const eid = spawn({ parent, rotation: random.rotation() })
      addSpin(
        world,
        eid,
        axis.map((x) => x * speed),
        space,
      )
      const read = () => (space === 'world' ? getWorldRotation : getRotation)([], world, eid)
      const [start, by] = [read(), turn(axis, speed * seconds)]
      return {
        read,
        speed,
        end: space === 'local' ? quat.multiply([], start, by) : quat.multiply([], by, start),
      }
    })
    for (let frame = 0; frame < rate * seconds; frame++) update(1 / rate)
    for (const { read, speed, end } of bodies) {
      const miss = 2 * Math.hypot(...quat.multiply([], read(), quat.conjugate([], end)).slice(0, 3))
      expect(miss / (speed * seconds)).toBeLessThan(0.005)
    }
  })

  it('go on once a NaN is repaired', () => {
    const { world, spawn, update, Rotation } = createScene()
    const eid = spawn()
    addSpin(world, eid, [0, 0, 1e-5])
    Rotation.w[eid] = Number.NaN
    update(1)
    for (const [i, axis] of [...'xyzw'].entries()) Rotation[axis][eid] = turn(Z, 0)[i]
    update(1)
    expect(Rotation.z[eid]).toBeCloseTo(5e-6, 10)
  })
})
