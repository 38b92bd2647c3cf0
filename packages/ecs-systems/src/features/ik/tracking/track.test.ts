import { hasComponent, removeComponent, removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildArm, buildPlanarArm, buildUr5 } from '#testing/arms.js'
import { createRandom, distance, expectAtMost, expectClose, lineMatrix, X, Y, Z } from '#testing/numbers.js'
import { reload } from '#testing/reload.js'
import { reloadAll } from '#testing/reload-all.js'
import { describeSetups } from '#testing/scene.js'
import { expectBoundedTracking, follow, limitJoints, shareOnTarget, shifted } from '#testing/tracking.js'

const BENT = [0.3, -1, 1.2, -0.4, 1, 0.2]
const ORIGIN = [0, 0, 0]
const joint = (axis, point, min, max, unit = 1) => ({ axis, point: point.map((x) => x * unit), min, max })

/** An industrial arm with a spherical wrist, which is straight at zero. */
function sixJoints(unit = 1) {
  return [
    joint(Z, [0, 0, 0.4], -2.97, 2.97, unit),
    joint(Y, [0, 0, 0.4], -1.7, 2.3, unit),
    joint(Y, [0, 0, 0.85], -2.1, 2.7, unit),
    joint(X, [0.42, 0, 0.85], -6.2, 6.2, unit),
    joint(Y, [0.42, 0, 0.85], -2.1, 2.1, unit),
    joint(X, [0.42, 0, 0.85], -6.2, 6.2, unit),
  ]
}
const TOOL = { position: [0.5, 0, 0.85] }
const buildSix = (scene, base?) => buildArm(scene, sixJoints(), TOOL, base)
const buildFive = (scene) => buildArm(scene, sixJoints().slice(0, 5), TOOL)
const buildSeven = (scene) => buildArm(scene, sixJoints().toSpliced(2, 0, joint(Z, ORIGIN, -2.9, 2.9)), TOOL)
const buildLeg = (scene, kneeMin) =>
  buildArm(
    scene,
    [
      joint(Y, ORIGIN, -2.5, 2.8),
      joint(Y, [-0.005, 0, -0.3], kneeMin, 2.8),
      joint(Y, [0, 0, -0.6], -0.87, 0.52),
    ],
    { position: [0, 0, -0.6] },
  )

const ARMS = [
  ['six joints', 0.95, buildSix],
  ['five joints', 0.95, buildFive],
  ['seven joints', 0.95, buildSeven],
  ['a UR5', 1, buildUr5],
  ['a leg', 0.6, (scene) => buildLeg(scene, -0.087)],
  ['millimetres', 950, (scene) => buildArm(scene, sixJoints(1000), { position: [500, 0, 850] })],
  [
    'a rail',
    1,
    (scene) => buildArm(scene, [{ ...joint(Y, ORIGIN, -1, 1), type: 'prismatic' }, ...sixJoints()], TOOL),
  ],
  ['a mirrored base', 1.9, (scene) => buildSix(scene, { scale: [-2, 2, 2], rotation: [0.6, 0, 0, 0.8] })],
]

describeSetups('tracking', (createScene) => {
  it.each(ARMS)('keeps its bounds on smooth and noisy paths with %s', (_name, reach, build) => {
    const random = createRandom(3)
    for (const options of [{}, { recover: true }, { speedLimits: true, recover: true }])
      expectBoundedTracking(build(createScene()), reach, random, options)
  })

  it.each(ARMS)('stays on a path that it can follow with %s', (_name, _reach, build) => {
    expect(shareOnTarget(build(createScene()), createRandom(2), { tolerance: 1e-3 })).toBeGreaterThan(0.95)
  })

  it.each([
    [{}, 0.2],
    [{ speedLimits: true }, 0.05],
  ])('neither flips on a lap round its base nor jitters at a straight wrist, with %o', (options, bound) => {
    const [lapping, noisy] = [buildSix(createScene()), buildSix(createScene())]
    lapping.pose([0, 0.2, 0, 0, 0.6, 0])
    limitJoints(lapping, 3)
    limitJoints(noisy, 3)
    const [lap, still] = [follow(lapping, options), follow(noisy, options)]
    const random = createRandom(1)
    for (let i = 1; i <= 900; i++) {
      lap.frame(mat4.multiply([], lineMatrix(ORIGIN, Z, (i * Math.PI) / 450), lap.home))
      still.frame(
        shifted(
          still.home,
          ORIGIN.map(() => random.between(-5e-4, 5e-4)),
        ),
      )
      expectAtMost(vec3.distance(noisy.place(noisy.tip), noisy.place(still.target)), 2e-3)
    }
    expectAtMost(Math.max(lap.peaks.step, still.peaks.step), bound)
  })

  it.each([0, -0.087, -0.26])('bends a straight knee whose limit is %d the way that it allows', (kneeMin) => {
    const leg = buildLeg(createScene(), kneeMin)
    const { frame, peaks, converged } = follow(leg)
    for (let i = 1; i <= 150; i++) {
      api.setPosition(leg.world, leg.base, [0, 0, -0.001 * i])
      frame()
    }
    const knee = 2 * (Math.acos(0.225 / Math.hypot(0.3, 0.005)) + Math.atan2(0.005, 0.3))
    expectClose([leg.values()[1], +converged()], [knee, 1], 1e-4)
    expectAtMost(peaks.step, 0.2)
  })

  it('bounds the step of a geared mimic too', () => {
    const arm = buildPlanarArm(createScene(), 2)
    const gear = arm.spawn()
    api.addJoint(arm.world, gear, { axis: Z, mimic: { source: arm.chain.joints[1], multiplier: -4 } })
    const { home, frame, peaks, converged } = follow(arm, { rotationWeight: 0 })
    for (let i = 0; i < 20; i++) frame(shifted(home, [-0.019, 0, 0]))
    expect(converged()).toBe(true)
    expectAtMost(4 * peaks.step, 0.2)
  })

  it.each([1 / 20, 1 / 500])(
    'goes to a far target within its limits, and stops there, in steps of %d s',
    (dt) => {
      const arm = buildPlanarArm(createScene(), 1, { min: -2, max: 2 })
      limitJoints(arm, 1, 2)
      const { home, frame, peaks } = follow(arm, { speedLimits: true })
      // The quickest such move takes 2 s.
      for (let time = 0; time < 2.25; time += dt) {
        frame(mat4.multiply([], lineMatrix(ORIGIN, Z, 1.5), home), dt)
        expectAtMost(arm.values()[0], 1.5 + 1e-3)
      }
      expectClose([...arm.values(), peaks.speed, peaks.acceleration], [1.5, 1, 2], 1e-4)
    },
  )

  it('brakes within its limits when it is given another target, or loses it', () => {
    const arm = buildPlanarArm(createScene(), 1)
    limitJoints(arm, 1, 2)
    const { home, frame, peaks } = follow(arm, { speedLimits: true })
    for (let i = 0; i < 40; i++) frame(mat4.multiply([], lineMatrix(ORIGIN, Z, 2), home))
    const target = arm.spawn({ position: [0, -1, 0] })
    api.addIkTarget(arm.world, arm.tip, { base: arm.base, target, rotationWeight: 0, speedLimits: true })
    for (let i = 0; i < 70; i++) frame()
    removeEntity(arm.world, target)
    for (let i = 0; i < 40; i++) frame()
    const stopped = arm.values()
    frame()
    expectClose(arm.values(), stopped, 1e-12)
    expectAtMost(peaks.acceleration, 2 + 1e-6)
  })

  it.each([false, true])('goes the other way round a limit if `recover` is %s', (recover) => {
    const arm = buildPlanarArm(createScene(), 1, { min: -3, max: 3 })
    const { home, frame, peaks } = follow(arm, { recover })
    for (let i = 1; i <= 500; i++)
      frame(mat4.multiply([], lineMatrix(ORIGIN, Z, Math.min(0.009 * i, 4)), home))
    expectClose(arm.values(), [recover ? 4 - 2 * Math.PI : 3], 1e-4)
    expectAtMost(peaks.step, 0.2)
  })

  it.each([false, true])(
    'repeats its laps with a posture, and keeps the tool on target (limits: %s)',
    (speedLimits) => {
      const arm = buildSeven(createScene())
      arm.pose([0.4, 0.3, -0.6, 0.4, 0.3, 0.9, 0])
      limitJoints(arm, 2, 10)
      const { home, frame, converged } = follow(arm, { speedLimits, posture: [0, 0.3, 0, 0.4, 0, 0.9, 0] })
      for (let i = 0; i < 120; i++) {
        frame()
        expectClose(arm.matrix(arm.tip), home, 2e-5)
      }
      expectAtMost(Math.abs(arm.values()[2]), 0.3)
      const laps = [0, 1, 2, 3].map(() => {
        for (let i = 1; i <= 200; i++) {
          const angle = (i * Math.PI) / 100
          frame(shifted(home, [0, 0.08 * Math.sin(angle), 0.08 * (Math.cos(angle) - 1)]))
        }
        return arm.values()
      })
      expect(converged()).toBe(true)
      expectClose(laps[3], laps[1], 1e-4)
    },
  )

  it.each([0.005, 1])('shares a move of %d among the joints by their weights', (way) => {
    const slide = { axis: X, type: 'prismatic' }
    const arm = buildArm(createScene(), [slide, slide], { position: Y })
    const { home, frame } = follow(arm, { jointWeights: [1, 4] })
    frame(shifted(home, [way, 0, 0]))
    expectClose(arm.values(), [0.8 * way, 0.2 * way], 1e-5)
  })

  it('lets a tool with five joints roll, by a weight for each axis', () => {
    const arm = buildFive(createScene())
    arm.pose([0, 0.2, 0.1, 0.3, 0.8])
    const { home, frame, converged } = follow(arm, { rotationWeight: [0, 1, 1] })
    for (let i = 1; i <= 60; i++) {
      const pose = shifted(mat4.rotateX([], home, 0.02 * i), [0, 0.003 * i, 0])
      frame(pose)
      const tool = arm.matrix(arm.tip)
      expectClose(
        [...tool.slice(0, 3), ...tool.slice(12), +converged()],
        [...pose.slice(0, 3), ...pose.slice(12), 1],
        2e-5,
      )
    }
  })

  it('holds still at the nearest pose to a target out of reach', () => {
    const arm = buildPlanarArm(createScene(), 3)
    arm.pose([0.2, 0.5, 0.5])
    const { home, frame } = follow(arm, { rotationWeight: 0 })
    for (let i = 1; i <= 120; i++) frame(shifted(home, [0.02 * Math.min(i, 100), 0, 0]))
    const [held, goal] = [arm.values(), shifted(home, [2, 0, 0]).slice(12, 15)]
    frame()
    expect(arm.values()).toEqual(held)
    expectClose(arm.place(arm.tip), vec3.scale([], goal, 3 / vec3.length(goal)), 1e-3)
  })

  it('takes in direct writes to poses, lines and limits', () => {
    const arm = buildUr5(createScene())
    arm.pose(BENT)
    const { home, frame } = follow(arm)
    const { Joint, Position, Scale, chain, tip } = arm
    const writes = [
      [Position.z, tip],
      [Joint.pointX, chain.joints[2]],
      [Joint.axisZ, chain.joints[1]],
      [Joint.restY, chain.joints[3]],
      [Position.x, arm.base],
    ]
    for (const [column, eid] of writes) {
      frame()
      column[eid] += 0.005
      frame()
      expectClose(arm.matrix(tip), home, 2e-5)
    }
    Scale.x[chain.joints[1]] = 1.01
    frame()
    expectClose(arm.place(tip), home.slice(12, 15), 2e-5)
    Joint.max[chain.joints[0]] = 0.25
    frame()
    expect(arm.values()[0]).toBe(0.25)
  })

  it.each([{}, { recover: true, posture: BENT }, { speedLimits: true }])(
    'goes the same way through updates of no time and through a snapshot, with %o',
    (options) => {
      const [plain, other] = [buildSix(createScene()), buildSix(createScene())]
      for (const arm of [plain, other]) {
        limitJoints(arm, 1, 5)
        api.addJoint(arm.world, follow(arm, options).target, { axis: [0, 1, 1], velocity: 0.5 })
      }
      for (let i = 0; i < 200; i++) {
        plain.update(1 / 60)
        other.update(1 / 60)
        other.update(0)
      }
      expect(other.values()).toEqual(plain.values())
      const loaded = createScene()
      const ids = reloadAll(other.world, loaded.world)
      for (let i = 0; i < 100; i++) for (const scene of [plain, loaded]) scene.update(1 / 60)
      expect(other.chain.joints.map((eid) => loaded.Joint.value[ids.get(eid)])).toEqual(plain.values())
      expect(distance(plain.values(), other.values())).toBeGreaterThan(0.01)
    },
  )

  it('tracks with the defaults after a snapshot of the released components', () => {
    const arm = buildUr5(createScene())
    arm.pose(BENT)
    const { target } = follow(arm, { speedLimits: true })
    api.addJoint(arm.world, target, { axis: Z, velocity: 0.5 })
    const loaded = createScene()
    const ids = reload(arm, loaded)
    loaded.update(1 / 60)
    expectClose(loaded.matrix(ids.get(arm.tip)), loaded.matrix(ids.get(target)), 2e-5)
  })

  it('drops its options with the IK target', () => {
    const arm = buildUr5(createScene())
    const { IkTarget, IkTracking } = api.getTransformComponents(arm.world)
    follow(arm, { speedLimits: true })
    removeComponent(arm.world, arm.tip, IkTarget)
    expect([hasComponent(arm.world, arm.tip, IkTracking), IkTracking.speedLimits[arm.tip]]).toEqual([
      false,
      0,
    ])
  })

  it('refuses a chain without joints, and bad options', () => {
    const { world, spawn, base, tip, refuses } = buildPlanarArm(createScene(), 2)
    const [target, rigid] = [spawn(), spawn({ parent: base })]
    refuses(() => api.addIkTarget(world, rigid, { base, target }), /no joint between/)
    for (const options of [
      { posture: [0] },
      { posture: [0, Number.NaN] },
      { jointWeights: [1, 0] },
      { speedLimits: 1 },
      { recover: 'yes' },
      { rotationWeight: [1, -1, 0] },
    ])
      refuses(() => api.addIkTarget(world, tip, { base, target, ...options }), Object.keys(options)[0])
  })
})
