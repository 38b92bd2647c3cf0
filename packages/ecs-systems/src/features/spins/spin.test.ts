import { removeComponent } from 'bitecs'
import { addSpin, getRotation, getWorldRotation, updateSpins } from 'bitecs-transform'
import { quat } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectRotation, turn, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const START = turn([1, 2, 3], 1)

describeSetups('spin', (createScene, tolerance) => {
  it.each([0, 1e-9, 1.6e-4, 1.7e-4, 1 / 60, 0.0942, 0.0943, 1, 1.047, 1.048, 7, 1000.5])(
    'is exact for a step of %d',
    (dt) => {
      const { world, spawn } = createScene()
      const [local, parent, slow] = [0, 1, 2].map(() => spawn({ rotation: START }))
      addSpin(world, local, [1, -2, 2])
      addSpin(world, parent, [1, -2, 2], 'parent')
      addSpin(world, slow, [0, 0, 2 ** -12])
      updateSpins(world, dt)
      const step = turn([1, -2, 2], 3 * dt)
      expectRotation(getRotation([], world, local), quat.multiply([], START, step), tolerance)
      expectRotation(getRotation([], world, parent), quat.multiply([], step, START), tolerance)
      expectRotation(getRotation([], world, slow), quat.rotateZ([], START, dt * 2 ** -12), tolerance)
    },
  )

  it('gives the same bits whatever its neighbours do, and leaves those without a spin alone', () => {
    const speeds = [0, 1e-3, 1, 16, 40, 1000, null]
    const { world, spawn, Rotation } = createScene({ capacity: 400 })
    const stored = (eid) => Array.from('xyzw', (part) => Rotation[part][eid])
    function spawnSpinning(speed) {
      const eid = spawn({ rotation: START })
      if (speed !== null) addSpin(world, eid, [0.6 * speed, 0, 0.8 * speed], 'parent')
      Rotation.w[eid] *= 3
      return eid
    }
    const rows = speeds.map((speed) =>
      speeds.map((other) => [speed, other, other, other].map(spawnSpinning)[0]),
    )
    const idle = stored(rows.at(-1)[0])
    for (let i = 0; i < 10; i++) updateSpins(world, 1 / 60)
    for (const row of rows) for (const eid of row) expect(stored(eid)).toEqual(stored(row[0]))
    expect(stored(rows.at(-1)[0])).toEqual(idle)
  })

  it('stays a rotation at any speed', () => {
    const { world, spawn, update, matrix } = createScene()
    const eid = spawn()
    addSpin(world, eid, [3e38, 1e30, 0])
    update(1e6)
    expect(matrix(eid).every((x) => Math.abs(x) <= 1.00001)).toBe(true)
  })

  it('turns about a world axis under a turned and mirrored parent', () => {
    const { world, spawn, update } = createScene()
    const eid = spawn({ rotation: START, parent: spawn({ rotation: turn(X, 2), scale: [1, -1, 1] }) })
    const before = getWorldRotation([], world, eid)
    addSpin(world, eid, Y, 'world')
    update(0.5)
    expectRotation(getWorldRotation([], world, eid), quat.multiply([], turn(Y, 0.5), before), tolerance)
  })

  it('reads its velocity from the columns, and stops with its component', () => {
    const { world, spawn, update, Spin } = createScene()
    const eid = spawn()
    addSpin(world, eid, Z)
    Spin.z[eid] = 2
    update(0.25)
    removeComponent(world, eid, Spin)
    update(1)
    expectRotation(getRotation([], world, eid), turn(Z, 0.5), tolerance)
  })
})
