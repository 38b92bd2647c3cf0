import { addLookAt, getRotation, lookAt, setPosition, setRotation, setWorldPosition } from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, expectRotation, QUARTER, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('a look along up', (createScene, tolerance) => {
  it('keeps the roll of a top-down camera', () => {
    const { world, spawn } = createScene()
    const camera = spawn()
    for (let i = 0; i < 600; i++) {
      const [x, z] = [1.3 + 0.05 * i, 2.7 + 0.03 * i]
      setPosition(world, camera, [x, 10, z])
      lookAt(world, camera, [x, 0, z])
      expectRotation(getRotation([], world, camera), turn(X, -QUARTER), tolerance)
    }
  })

  it('keeps its roll far out, under any parent and with any up', () => {
    forAll((random) => {
      const { world, spawn, update } = createScene()
      const far = random.pick([1, 100, 10_000])
      const up = random.pick([Y, Z, X, unit(random.vector())])
      const parent = spawn({
        position: random.vector(random.pick([0, far])),
        rotation: random.pick([turn(Y, 0), turn(Y, 1), turn(X, Math.PI), random.rotation()]),
        scale: random.pick([
          [1, 1, 1],
          [0.01, 0.01, 0.01],
          [2, -1, 0.5],
        ]),
      })
      const [aimed, follower, target] = [spawn({ parent }), spawn({ parent }), spawn()]
      addLookAt(world, follower, target, { up })
      const [centre, height] = [random.vector(far), random.pick([-10, 10])]
      let first = null
      for (let frame = 0; frame < 20; frame++) {
        const point = vec3.add([], centre, random.vector(5))
        setPosition(world, target, point)
        for (const eid of [aimed, follower])
          setWorldPosition(world, eid, vec3.scaleAndAdd([], point, up, height))
        lookAt(world, aimed, point, { up })
        update()
        first ??= getRotation([], world, aimed)
        for (const eid of [aimed, follower])
          expectRotation(getRotation([], world, eid), first, tolerance * (1 + far / 10))
      }
    }, 60)
  })

  it('rolls no faster than its parent tips over', () => {
    const { world, spawn } = createScene()
    const parent = spawn()
    const camera = spawn({ parent })
    for (let angle = 0; angle < 3; angle += 0.05) {
      setRotation(world, parent, turn(Z, angle))
      setWorldPosition(world, camera, [1.3, 10, 2.7])
      lookAt(world, camera, [1.3, 0, 2.7])
      expectRotation(getRotation([], world, camera), quat.rotateX([], turn(Z, -angle), -QUARTER), tolerance)
    }
  })

  it('still leans towards up for a target that is just off the line', () => {
    const { world, spawn } = createScene()
    const camera = spawn({ position: [0, 10, 0] })
    lookAt(world, camera, [1e-4, 0, 0])
    const top = vec3.transformQuat([], Y, getRotation([], world, camera))
    expectClose(top, unit([10, 1e-4, 0]), tolerance)
    expect(top[1]).toBeGreaterThan(0)
  })
})
