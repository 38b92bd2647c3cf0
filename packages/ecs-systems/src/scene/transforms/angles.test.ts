import {
  getAngle,
  getAxisAngle,
  getEuler,
  getRotation,
  setAngle,
  setAxisAngle,
  setEuler,
} from 'bitecs-transform'
import { quat } from 'gl-matrix'
import { it } from 'vitest'
import { expectClose, expectRotation, QUARTER, turn, X, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('rotations as angles', (createScene, tolerance) => {
  it('sets and reads each form', () => {
    const { world, spawn } = createScene()
    const eid = spawn()
    setEuler(world, eid, [0.1, 0.2, 0.3], 'XYZ')
    expectRotation(
      getRotation([], world, eid),
      quat.rotateZ([], quat.rotateY([], turn(X, 0.1), 0.2), 0.3),
      tolerance,
    )
    expectClose(getEuler([], world, eid, 'zyx'), [0.3, 0.2, 0.1], tolerance)
    setAxisAngle(world, eid, [0, 3, 4], -2)
    const axis = []
    expectClose([getAxisAngle(axis, world, eid), ...axis], [2, 0, -0.6, -0.8], tolerance)
    setAngle(world, eid, 4)
    expectRotation(getRotation([], world, eid), turn(Z, 4), tolerance)
    expectClose([getAngle(world, eid)], [4 - 2 * Math.PI], tolerance)
  })

  it('keeps the earlier angles at gimbal lock', () => {
    const { world, spawn } = createScene()
    const eid = spawn()
    setEuler(world, eid, [0.7, QUARTER, 0.2], 'XYZ')
    expectClose(getEuler([], world, eid, 'XYZ', [0.6, 1.5, 0.2]), [0.7, QUARTER, 0.2], tolerance)
  })
})
