import { addJoint, getWorldMatrix } from 'bitecs-transform'
import { mat4 } from 'gl-matrix'
import { it } from 'vitest'
import { expectClose, readFixture } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const { lines, toolAtZero, poses } = readFixture('ur5-lines.json')

describeSetups('a UR5 as a follower chain', (createScene, tolerance) => {
  it.each(poses)('puts the tool where KDL does, pose %#', ({ values, tool }) => {
    const { world, spawn, update, matrix, Joint } = createScene()
    let parent = null
    lines.forEach((line, i) => {
      parent = spawn({ parent })
      addJoint(world, parent, line)
      Joint.value[parent] = values[i]
    })
    const tip = spawn({
      parent,
      position: toolAtZero.slice(12, 15),
      rotation: mat4.getRotation([], toolAtZero),
    })
    // The reference has eleven digits.
    const bound = Math.max(tolerance, 1e-9)
    expectClose(getWorldMatrix([], world, tip), tool, bound)
    update()
    expectClose(matrix(tip), tool, bound)
  })
})
