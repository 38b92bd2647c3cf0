import * as api from 'bitecs-transform'
import { expect, it } from 'vitest'
import { buildArm, buildUr5 } from '#testing/arms.js'
import { createRandom, expectAtMost, expectClose, Y, Z } from '#testing/numbers.js'
import { reload } from '#testing/reload.js'
import { describeSetups } from '#testing/scene.js'
import { limitJoints, shifted } from '#testing/tracking.js'

describeSetups('tool moves', (createScene) => {
  it('keeps a slide with little travel within its acceleration limit, beside slow joints', () => {
    const random = createRandom(1)
    const arm = buildArm(
      createScene(),
      [
        { axis: Z, point: [0, 0, 0] },
        { axis: Y, point: [0, 0, 0.1] },
        { axis: Y, point: [0, 0, 0.25] },
        { type: 'prismatic', axis: Y, point: [0, 0, 0], min: -0.01, max: 0.02 },
      ],
      { position: [0.2, 0, 0.25] },
    )
    const { world, chain, values, update } = arm
    limitJoints(arm, 0.3, 0.5)
    api.setSpeedLimit(world, chain.joints[3], 2)
    api.setAccelerationLimit(world, chain.joints[3], 5)
    for (let move = 0; move < 6; move++) {
      arm.pose([0, 0, 0, 0])
      const goal = shifted(api.getWorldMatrix([], world, chain.tip), [-0.03, random.between(-0.15, 0.15), 0])
      api.moveTool(chain, goal, { positionOnly: true, duration: 4 * move })
      for (let speed = 0; api.isMoving(world, chain.tip); ) {
        const before = values()[3]
        update(1 / 100)
        const next = 100 * (values()[3] - before)
        expectAtMost(100 * Math.abs(next - speed), 5 + 1e-6)
        speed = next
      }
      expectClose(arm.place(chain.tip), goal.slice(12, 15), 1e-5)
    }
  })

  function startMove(acceleration?) {
    const arm = buildUr5(createScene())
    arm.pose([0.3, -1, 1.2, -0.4, 1, 0.2])
    limitJoints(arm, 2, acceleration)
    const goal = shifted(api.getWorldMatrix([], arm.world, arm.tip), [0, 0, 0.1])
    api.moveTool(arm.chain, goal, { duration: 1 })
    return { ...arm, goal }
  }

  it.each([
    [-1e300, 1, 0],
    [-Infinity, 1, 4],
    [-1e9, 1, 4],
    [-1e300, -1, 0],
    [Number.NaN, Number.NaN, 4],
  ])('gets through an update after a snapshot with a clock at %d of %d', (elapsed, duration, easing) => {
    const arm = startMove()
    const { ToolMove } = api.getTransformComponents(arm.world)
    ToolMove.elapsed[arm.tip] = elapsed
    ToolMove.duration[arm.tip] = duration
    ToolMove.easing[arm.tip] = easing
    const loaded = createScene()
    const ids = reload(arm, loaded)
    loaded.update(1e299)
    expect(loaded.matrix(ids.get(arm.tip)).every(Number.isFinite)).toBe(true)
  })

  it.each([-2 / 3, 0, 1e9])('follows its easing if its plan claims %d knots', (count) => {
    const { world, tip, update, matrix, goal } = startMove(4)
    api.getTransformComponents(world).ToolMovePlan.tracks[tip][0] = count
    update(2)
    expectClose(matrix(tip), goal, 1e-5)
  })
})
