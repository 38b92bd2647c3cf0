import { hasComponent, removeComponent, removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildArm, buildPlanarArm } from '#testing/arms.js'
import { createMeter } from '#testing/meter.js'
import { expectAtMost, expectClose, X, Y, Z } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { reloadAll } from '#testing/reload-all.js'
import { createScene, describeSetups } from '#testing/scene.js'

const BENT = [0.2, 0.3, 0.4, 0.3, 0.9, -0.2]
const ROWS = [
  [[0, 0, 0.4], Z, -2.97, 2.97],
  [[0, 0, 0], Y, -1.7, 2.3],
  [[0, 0, 0.45], Y, -2.1, 2.7],
  [[0.42, 0, 0], X, -6.2, 6.2],
  [[0, 0, 0], Y, -2.1, 2.1],
  [[0, 0, 0], X, -6.2, 6.2],
]
const precise = () => createScene({ precision: 'f64', capacity: 50 })
const shifted = (matrix, by) => mat4.multiply([], mat4.fromTranslation([], by), matrix)

/** An industrial arm with a spherical wrist, at 3 rad/s. */
function buildRobot(ramp = Infinity, start = BENT, scene = precise(), rows = ROWS) {
  const joints = rows.map(([position, axis, min, max]) => ({ position, point: position, axis, min, max }))
  const arm = buildArm(scene, joints, { position: [0.08, 0, 0] })
  for (const joint of arm.chain.joints) {
    api.setSpeedLimit(arm.world, joint, 3)
    api.setAccelerationLimit(arm.world, joint, ramp)
  }
  arm.pose(start)
  arm.update()
  return { ...arm, isBusy: () => [arm.tip, ...arm.chain.joints].some((eid) => api.isMoving(arm.world, eid)) }
}

function play(arm, meter, dt, most = 60, each = () => {}) {
  for (let time = 0; time < most && arm.isBusy(); time += dt) {
    arm.update(dt)
    meter.add(arm.values(), dt)
    each()
  }
}

function expectWithin(meter, speed, acceleration) {
  expectAtMost(meter.speed, speed * (1 + 1e-6))
  expectAtMost(meter.acceleration, acceleration * (1 + 1e-4))
}

function distanceToLine(point, from, to) {
  const direction = vec3.normalize([], vec3.subtract([], to.slice(12), from.slice(12)))
  return vec3.length(vec3.cross([], vec3.subtract([], point, from.slice(12)), direction))
}

describeSetups('moves under an acceleration limit', (create) => {
  it('take the time of a trapezoid, along a line in joint space', () => {
    const arm = buildRobot(6, BENT, create())
    const meter = createMeter(BENT.slice(0, 2))
    expectClose([api.moveJoints(arm.world, arm.chain.joints.slice(0, 2), [2.2, -0.7])], [2 / 3 + 3 / 6])
    while (arm.isBusy()) {
      arm.update(0.002)
      const [first, second] = arm.values()
      meter.add([first, second], 0.002)
      expectClose([first - 0.2], [-2 * (second - 0.3)], 1e-9)
    }
    expectClose([meter.speed, meter.acceleration], [3, 6], 1e-6)
    expect(arm.values().slice(0, 2)).toEqual([2.2, -0.7])
  })

  it.each([0, 3])('keep the tool on its line, with a duration of %d', (duration) => {
    const arm = buildRobot(5, BENT, create())
    const [start, meter] = [arm.toolMatrix(), createMeter(BENT)]
    const end = shifted(mat4.rotateX([], start, 0.5), [-0.1, -0.4, 0.2])
    const time = api.moveTool(arm.chain, end, { duration })
    play(arm, meter, 0.002, 60, () => expectAtMost(distanceToLine(arm.place(arm.tip), start, end), 1e-5))
    expectWithin(meter, 3, 5)
    expectClose([meter.time], [duration || time], 0.0021)
    if (!duration) expect(meter.acceleration).toBeGreaterThan(4)
    expectClose(arm.matrix(arm.tip), end, 5e-6)
  })

  it('keep the limits of mimics of mimics, and brake a joint that has a velocity', () => {
    const { world, spawn, update, chain, Joint } = buildPlanarArm(create(), 1)
    const [gear, pinion, [joint]] = [spawn(), spawn(), chain.joints]
    api.addJoint(world, gear, { axis: Z, mimic: { source: joint, multiplier: -2 } })
    api.addJoint(world, pinion, { axis: Z, mimic: { source: gear, multiplier: 3 } })
    api.setSpeedLimit(world, pinion, 6)
    api.setAccelerationLimit(world, pinion, 12)
    Joint.velocity[joint] = -1
    // It brakes for 0.5 s over 0.25 rad, and comes back 1.25 rad at 1 rad/s and 2 rad/s².
    expectClose([api.moveJoints(world, [joint], [1])], [0.5 + 1.25 + 0.5])
    update(0.5)
    expectClose([Joint.value[pinion]], [1.5])
  })

  it('refuse a tool move whose chain leaves out a joint of the move that it replaces', () => {
    const arm = buildRobot(5, BENT, create())
    const goal = arm.toolAt(BENT.map((value) => value + 0.3))
    api.moveTool(arm.chain, goal)
    arm.update(0.2)
    const shorter = api.createIkChain(arm.world, { base: arm.chain.joints[0], tip: arm.tip })
    expect(() => api.moveTool(shorter, arm.toolMatrix())).toThrow(/acceleration limit/)
    arm.update(5)
    expectClose(arm.toolMatrix(), goal, 1e-5)
  })

  it('leave no plan behind, and refuse bad limits and part of a tool move', () => {
    const arm = buildRobot(5, BENT, create())
    const { world, chain, tip, refuses } = arm
    const { JointMove, JointMovePlan, ToolMovePlan } = api.getTransformComponents(world)
    for (const bad of [0, -1, Number.NaN, '1'])
      refuses(() => api.setAccelerationLimit(world, chain.joints[0], bad), /`max`/)
    api.moveTool(chain, shifted(arm.toolMatrix(), [0, 0.1, 0]))
    refuses(() => api.moveJoints(world, [chain.joints[0]], [0]), /already driven/)
    api.moveJoints(world, chain.joints, [0, 0, 0, 0, 0, 0])
    removeComponent(world, chain.joints[0], JointMove)
    expect([
      hasComponent(world, tip, ToolMovePlan),
      hasComponent(world, chain.joints[0], JointMovePlan),
    ]).toEqual([false, false])
    removeEntity(world, chain.joints[5])
    const reused = [arm.spawn(), arm.spawn()]
    for (const eid of reused) api.addJoint(world, eid, { axis: Z })
    expect(api.moveJoints(world, reused, [1, 1], { maxSpeed: 1 })).toBe(1.5)
  })
})

it('carries the speed into a new goal with no acceleration limit', () => {
  const arm = buildRobot(Infinity, [0, 0, 0, 0, 0, 0])
  const meter = createMeter(arm.values())
  api.moveJoints(arm.world, [arm.chain.joints[0]], [2])
  play(arm, meter, 1 / 60, 0.499)
  api.moveJoints(arm.world, [arm.chain.joints[0]], [2.01])
  play(arm, meter, 1 / 60)
  // The smoothstep's own peak: 6 · 2 rad / (1 s)².
  expectWithin(meter, 3, 12)
  expect(arm.values()[0]).toBe(2.01)
})

const RESENT = ['joints', 'tool'].flatMap((kind) =>
  [Infinity, 4, 40].flatMap((ramp) => [
    [kind, ramp, 0, 0],
    [kind, ramp, 0, 2],
    [kind, ramp, 1e-5, 0],
  ]),
)
it.each(RESENT)(
  'takes the time of one call for a goal in every frame: %s, ramp %d, jitter %d, duration %d',
  (kind, ramp, jitter, duration) => {
    const arm = buildRobot(ramp)
    const [start, meter] = [arm.toolMatrix(), createMeter(BENT)]
    const send = (noise) =>
      kind === 'tool'
        ? api.moveTool(arm.chain, shifted(start, [-0.1, noise - 0.5, 0.2]), { duration })
        : api.moveJoints(arm.world, arm.chain.joints.slice(0, 2), [2.2 + noise, 0], { duration })
    const once = send(0)
    let frame = 0
    play(arm, meter, 1 / 60, 20, () => arm.isBusy() && send(jitter * Math.sin(++frame)))
    expectAtMost(meter.time, 1.1 * once + 2 / 60)
    expectWithin(meter, 3, ramp)
  },
)

it('keeps all limits through random goals of both kinds, frame rates and reloads', () => {
  let accepted = 0
  forAll((random) => {
    const ramp = random.pick([2, 10, 80])
    let arm = buildRobot(ramp)
    const meter = createMeter(BENT)
    let isThere = () => {}
    const isInRange = () =>
      expect(
        arm.values().every((value, i) => value >= ROWS[i][2] - 1e-12 && value <= ROWS[i][3] + 1e-12),
      ).toBe(true)
    for (let call = 0; call < 8; call++) {
      const options = { duration: random.pick([0, 0, 0.7]), easing: random.pick(['linear', 'smoothstep']) }
      const goals = ROWS.map(([, , min, max]) => random.pick([min, max, random.between(-1, 1)]))
      const size = random.pick([0, 0.001, 0.1, 0.5])
      const target = arm.toolAt(arm.values().map((value) => value + random.between(-size, size)))
      if (random.chance(0.35)) {
        api.moveJoints(arm.world, arm.chain.joints, goals, options)
        isThere = () => expect(arm.values()).toEqual(goals)
      } else {
        try {
          api.moveTool(arm.chain, target, { ...options, path: random.pick(['line', 'screw']) })
          isThere = () => expectClose(arm.toolMatrix(), target, 3e-6)
          accepted++
        } catch (error) {
          expect(error.message).toMatch(/cannot follow/)
        }
      }
      play(arm, meter, random.pick([0.001, 0.004, 0.05]), random.between(0, 0.5), isInRange)
      if (random.chance(0.25)) arm = reloadRobot(arm)
    }
    play(arm, meter, 0.01, 60, isInRange)
    expectWithin(meter, 3, ramp)
    isThere()
  }, 20)
  expect(accepted).toBeGreaterThan(50)
})

function reloadRobot(arm) {
  const scene = precise()
  scene.spawn()
  const ids = reloadAll(arm.world, scene.world)
  const [base, tip] = [ids.get(arm.base), ids.get(arm.tip)]
  const chain = api.createIkChain(scene.world, { base, tip })
  const values = () => chain.joints.map((eid) => scene.Joint.value[eid])
  const isBusy = () => [tip, ...chain.joints].some((eid) => api.isMoving(scene.world, eid))
  const toolMatrix = () => api.getWorldMatrix([], scene.world, tip)
  // The old world still serves `toolAt`.
  return { ...arm, ...scene, base, tip, chain, values, isBusy, toolMatrix }
}

it('hands the speed between joint and tool moves with no acceleration limit', () => {
  forAll((random) => {
    const arm = buildRobot()
    const meter = createMeter(BENT)
    for (let call = 0; call < 5; call++) {
      const goals = BENT.map((value) => value + random.between(-0.4, 0.4))
      if (random.chance(0.5)) api.moveJoints(arm.world, arm.chain.joints, goals, { maxSpeed: 0.5 })
      else api.moveTool(arm.chain, arm.toolAt(goals), { maxSpeed: 0.5 })
      play(arm, meter, 0.002, random.between(0.1, 0.3))
    }
    play(arm, meter, 0.002)
    // A stop from 0.5 rad/s within one step would be 250 rad/s².
    expectWithin(meter, 0.5, 20)
  }, 15)
})

it.each([Infinity, 10])(
  'keeps its limits past the wrist singularity, or refuses, with a ramp of %d',
  (ramp) => {
    const accepted = [1e-2, 1e-3, 1e-4, 1e-5, 3e-6, 1e-6, 1e-7, 0].filter((miss) => {
      const arm = buildRobot(ramp, [0, 0, 0, 0, 0, 0])
      const home = arm.toolMatrix()
      api.solveIk(arm.chain, shifted(home, [0, miss, -0.1]), { tolerance: 1e-10 })
      const [start, end, meter] = [arm.toolMatrix(), shifted(home, [0, miss, 0.1]), createMeter(arm.values())]
      try {
        api.moveTool(arm.chain, end)
      } catch (error) {
        expect([error.name, arm.isBusy()]).toEqual(['RangeError', false])
        return false
      }
      play(arm, meter, 0.0005, 60, () => expectAtMost(distanceToLine(arm.place(arm.tip), start, end), 2e-5))
      expectWithin(meter, 3, ramp)
      expectClose(arm.toolMatrix(), end, 3e-6)
      return true
    })
    expect(accepted).toEqual(expect.arrayContaining([1e-2, 1e-3, 1e-4, 0]))
  },
)

it.each([Infinity, 10])(
  'moves a five-joint arm with a free roll, through a reload, with a ramp of %d',
  (ramp) => {
    let arm = buildRobot(ramp, BENT, precise(), ROWS.slice(0, 5))
    const end = shifted(arm.toolMatrix(), [-0.1, -0.3, 0.1])
    arm.refuses(() => api.moveTool(arm.chain, end), /cannot follow/)
    api.moveTool(arm.chain, end, { rotationWeight: [0, 1, 1] })
    arm.update(0.1)
    arm = reloadRobot(arm)
    play(arm, createMeter(arm.values()), 0.01)
    expectClose(arm.toolMatrix().slice(12), end.slice(12), 3e-6)
    expectClose(arm.toolMatrix().slice(0, 3), end.slice(0, 3), 3e-6)
  },
)

it('keeps its limits under a fixed step, with a moving goal from afterTick', () => {
  const arm = buildRobot(8)
  const [start, meter] = [arm.toolMatrix(), createMeter(BENT)]
  const goal = () => shifted(start, [0, 0.15 * Math.sin(2 * Math.min(meter.time, 2)), 0.1])
  const step = api.createFixedStep(arm.world, {
    rate: 50,
    afterTick() {
      meter.add(arm.values(), 0.02)
      api.moveTool(arm.chain, goal())
    },
  })
  for (let frame = 0; frame < 110; frame++) step.advance(0.027)
  expectWithin(meter, 3, 8)
  expectClose(arm.toolMatrix(), goal(), 3e-6)
})

it.each(['joints', 'tool'])(
  'slows down for a lowered speed limit when the goal is sent again: %s',
  (kind) => {
    const arm = buildRobot(6)
    const [goals, meter] = [[1.5, ...BENT.slice(1)], createMeter(BENT)]
    const target = arm.toolAt(goals)
    const send = () =>
      kind === 'tool' ? api.moveTool(arm.chain, target) : api.moveJoints(arm.world, arm.chain.joints, goals)
    send()
    play(arm, meter, 0.002, 0.3)
    expect(meter.speed).toBeGreaterThan(1)
    for (const joint of arm.chain.joints) api.setSpeedLimit(arm.world, joint, 0.5)
    send()
    play(arm, meter, 0.002, 0.3)
    meter.speed = 0
    play(arm, meter, 0.002)
    expectWithin(meter, 0.5, 6)
    expectClose(arm.toolMatrix(), target, 3e-6)
  },
)

it('plans for a gantry in millimetres under a mirrored base, and goes on when a new goal is refused', () => {
  const slides = [X, Y, Z].map((axis) => ({ type: 'prismatic', axis, min: 0, max: 800 }))
  const gantry = buildArm(precise(), slides, {}, { scale: [-1, 1, 1] })
  const arm = { ...gantry, isBusy: () => api.isMoving(gantry.world, gantry.tip) }
  const meter = createMeter([0, 0, 0])
  const send = (place) =>
    api.moveTool(arm.chain, mat4.fromTranslation([], place), { maxSpeed: 400, positionOnly: true })
  for (const joint of arm.chain.joints) api.setAccelerationLimit(arm.world, joint, 1000)
  // A trapezoid at the full limits takes 800 / 400 + 400 / 1000 seconds.
  expectClose([send([-800, 300, 0])], [2.5], 0.1)
  play(arm, meter, 0.002, 1.9)
  send([-800, 0, 500])
  expect(() => send([-900, 0, 0])).toThrow(/cannot follow/)
  play(arm, meter, 0.002, 60, () => expectAtMost(arm.values()[0], 800))
  expectWithin(meter, 400, 1000)
  expectClose(arm.values(), [800, 0, 500], 1e-5)
})

it('keeps a line in the world while its base moves if it is eased, and is carried along if it is planned', () => {
  for (const [ramp, lift] of [
    [Infinity, 0],
    [5, 0.02],
  ]) {
    const arm = buildRobot(ramp)
    const end = shifted(arm.toolMatrix(), [0, -0.2, 0])
    api.moveTool(arm.chain, end)
    api.setPosition(arm.world, arm.base, [0, 0, 0.02])
    play(arm, createMeter(BENT), 0.01)
    expectClose(arm.toolMatrix(), shifted(end, [0, 0, lift]), 3e-6)
  }
})
