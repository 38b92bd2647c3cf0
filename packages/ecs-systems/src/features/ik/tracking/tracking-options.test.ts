import { addComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildArm, buildPlanarArm } from '#testing/arms.js'
import { buildTorso } from '#testing/bodies.js'
import { distance, expectAtMost, expectClose, lineMatrix, X, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { follow, limitJoints, shifted } from '#testing/tracking.js'

const ORIGIN = [0, 0, 0]
const BENT = [0.2, 0.1, 0.3, -0.6, 1, 0.3, 0.7, 0.2, -0.3, -0.5, 1.1, -0.2, 0.6, 0.1]
const FAR = BENT.map((value, i) => value + (i % 2 ? 0.5 : -0.4))

/** Checks each new list of values against a speed of 1 and an acceleration of 4. */
function watchLimits(start, dt) {
  let [values, speeds] = [start, start.map(() => 0)]
  return (next) => {
    const now = next.map((value, i) => (value - values[i]) / dt)
    expectAtMost(Math.max(...now.map(Math.abs)), 1)
    expectAtMost(Math.max(...now.map((speed, i) => Math.abs(speed - speeds[i]) / dt)), 4)
    ;[values, speeds] = [next, now]
  }
}

describeSetups('the options of tracking', (createScene) => {
  function buildFollowingTorso(optionsOf) {
    const torso = buildTorso(createScene())
    const { world, base, tips, spawn, pose, handsAt, joints } = torso
    const targets = tips.map(() => spawn())
    function aimAt(values) {
      for (const [i, matrix] of handsAt(values).entries()) api.setWorldMatrix(world, targets[i], matrix)
    }
    pose(BENT)
    aimAt(BENT)
    limitJoints({ world, chain: { joints } }, 1, 4)
    for (const [i, tip] of tips.entries())
      api.addIkTarget(world, tip, { base, target: targets[i], ...optionsOf(i) })
    function expectHandsAt(values) {
      for (const [i, matrix] of handsAt(values).entries()) expectClose(torso.hands()[i], matrix, 3e-5)
    }
    return { ...torso, targets, aimAt, expectHandsAt }
  }

  /** A shared slide carries two more, all along x, and both tips follow one target. */
  function buildSlides(...options) {
    const scene = createScene()
    const { world, spawn, Joint } = scene
    function slide(parent) {
      const eid = spawn({ parent })
      api.addJoint(world, eid, { type: 'prismatic', axis: X })
      return eid
    }
    const [base, target] = [spawn(), spawn()]
    const shared = slide(base)
    const tips = [slide(shared), slide(shared)]
    for (const [i, tip] of tips.entries()) api.addIkTarget(world, tip, { base, target, ...options[i] })
    return { ...scene, target, tips, values: () => [shared, ...tips].map((eid) => Joint.value[eid]) }
  }

  it.each([1 / 128, 1])('shares a move of %d among the joints of a group by their weights', (way) => {
    const { world, target, update, values } = buildSlides({ jointWeights: [6, 1] }, { jointWeights: [2, 1] })
    api.setPosition(world, target, [way, 0, 0])
    update(1 / 60)
    // The least of 6·s² + 2·(way − s)².
    expectClose(values(), [way / 4, 0.75 * way, 0.75 * way], 1e-5)
  })

  it('gives the target, the weights and the posture of a static member no say', () => {
    const { world, target, tips, update, values } = buildSlides({}, { jointWeights: [9, 1], posture: [5, 5] })
    addComponent(world, tips[1], api.getTransformComponents(world).Static)
    api.setPosition(world, target, [1, 0, 0])
    for (let frame = 0; frame < 5; frame++) update(1 / 60)
    expectClose(values(), [0.5, 0.5, 0], 1e-5)
  })

  it('keeps a group going, within its limits, when one target turns NaN', () => {
    const torso = buildFollowingTorso(() => ({ speedLimits: true }))
    const { IkTarget, Position } = api.getTransformComponents(torso.world)
    const expectLimits = watchLimits(BENT, 1 / 50)
    torso.aimAt(FAR)
    for (let frame = 0; frame < 150; frame++) {
      if (frame === 12) Position.x[torso.targets[0]] = Number.NaN
      torso.update(1 / 50)
      expectLimits(torso.values())
    }
    expect(torso.tips.map((tip) => IkTarget.converged[tip])).toEqual([0, 1])
  })

  it('keeps the hands of a group on target on the way to a posture, under speed limits', () => {
    const posture = [1.5, -1, 0, 0, 0, 0, 0, 0]
    const { update, values, expectHandsAt } = buildFollowingTorso(() => ({ speedLimits: true, posture }))
    for (let frame = 0; frame < 90; frame++) {
      update(1 / 60)
      expectHandsAt(BENT)
    }
    expectAtMost(0.2, distance(values(), BENT))
  })

  it('brakes a posture ahead of an end stop, so that the tool stays', () => {
    const slide = (max) => ({ type: 'prismatic', axis: X, point: ORIGIN, min: -9, max })
    const arm = buildArm(createScene(), [slide(0.5), slide(9), slide(9)], { position: [1, 0, 0] })
    limitJoints(arm, 1, 4)
    const { frame, home } = follow(arm, { speedLimits: true, posture: [3, -1, -2] })
    for (let i = 0; i < 400; i++) {
      frame()
      expectClose(arm.matrix(arm.tip), home, 2e-5)
    }
    // The other two share what the first cannot do.
    expectClose(arm.values(), [0.5, 0.25, -0.75], 2e-5)
  })

  it('goes to a posture at one pace in a group, whatever the frame rate', () => {
    const [slow, fast] = [50, 500].map((rate) => {
      const { update, values } = buildSlides({ posture: [3, -3] }, { posture: [3, -3] })
      for (let frame = 0; frame < rate / 5; frame++) update(1 / rate)
      return values()
    })
    expectClose(slow, fast, 1e-3)
    expectAtMost(0.1, slow[0])
  })

  it.each([false, true])(
    'keeps to its limits at each tick of a fixed step (afterTick: %s)',
    (hasAfterTick) => {
      const [torso, twin] = [0, 1].map(() => buildFollowingTorso(() => ({ speedLimits: true })))
      const arm = buildPlanarArm(torso, 1)
      limitJoints(arm, 1, 4)
      const { target, home } = follow(arm, { speedLimits: true })
      const expectLimits = watchLimits([...BENT, 0], 1 / 50)
      let ticks = 0
      function jump() {
        if (++ticks !== 3) return
        torso.aimAt(FAR)
        api.setWorldMatrix(torso.world, target, mat4.multiply([], lineMatrix(ORIGIN, Z, 1), home))
      }
      const loop = api.createFixedStep(torso.world, {
        rate: 50,
        tick() {
          expectLimits([...torso.values(), ...arm.values()])
          expectClose(torso.values(), twin.values(), 1e-9)
          if (!hasAfterTick) jump()
          if (ticks === 3) twin.aimAt(FAR)
          twin.update(1 / 50)
        },
        afterTick: hasAfterTick ? jump : undefined,
      })
      for (let frame = 0; ticks < 150; frame++) loop.advance([1 / 144, 1 / 30, 0, 1 / 17][frame % 4])
      torso.expectHandsAt(FAR)
      expectClose(arm.values(), [1], 2e-5)
    },
  )

  /** Both tips ride on one joint, whose targets go on past its end stop and come into its range from the other side. */
  function leadPastEndStop(options, tipCount, afterUpdate) {
    const arm = buildPlanarArm(createScene(), 1, { min: -3, max: 3 })
    const { world, chain, spawn } = arm
    limitJoints(arm, 1, 4)
    const { home, target, frame, peaks } = follow(arm, options)
    if (tipCount > 1) api.addIkTarget(world, spawn({ parent: chain.tip }), { base: chain.base, target })
    for (let i = 1; i <= 1000; i++) {
      frame(mat4.multiply([], lineMatrix(ORIGIN, Z, Math.min(0.009 * i, 4)), home))
      afterUpdate?.(arm)
    }
    return { value: arm.values()[0], peaks }
  }

  it.each([1, 2])('recovers within speed and acceleration limits, with %d tips', (tipCount) => {
    const { value, peaks } = leadPastEndStop({ recover: true, speedLimits: true }, tipCount)
    expectClose([value], [4 - 2 * Math.PI], 1e-4)
    expectAtMost(peaks.speed, 1)
    expectAtMost(peaks.acceleration, 4)
    expectClose([leadPastEndStop({ speedLimits: true }, tipCount).value], [3], 1e-4)
  })

  it.each([1, 2])('takes no half turn about a free axis for a jump, with %d tips', (tipCount) => {
    const arm = buildPlanarArm(createScene(), 2)
    const { world, chain, spawn } = arm
    const rotationWeight = [0, 1e-3, 1e-3]
    const { home, target, frame, peaks } = follow(arm, { rotationWeight })
    if (tipCount > 1)
      api.addIkTarget(world, spawn({ parent: chain.tip }), { base: chain.base, target, rotationWeight })
    const lead = (inwards, tilt, roll) =>
      frame(mat4.rotateX([], mat4.rotateY([], shifted(home, [-inwards, 0, 0]), tilt), roll))
    // No joint can follow the tilt. The straight arm has to bend fast just as the roll passes π.
    for (let i = 1; i <= 400; i++) lead(0, i / 800, (3.137 * i) / 400)
    for (let i = 1; i <= 5; i++) lead(0.019 * i, 0.5, 3.137 + 0.009 * i)
    expectAtMost(0.19, peaks.step)
    expectAtMost(peaks.step, 0.2)
  })

  it.each([{}, { recover: true }])(
    'leaves alone a joint that does not help it out of a corner, with %o',
    (options) => {
      for (const tipCount of [1, 2]) {
        const knee = { axis: Z, point: X, min: -0.1, max: 2.5 }
        const joints = [{ axis: Z, point: ORIGIN, min: -3, max: 3 }, knee, { axis: X, point: ORIGIN }]
        const arm = buildArm(createScene(), joints, { position: [2, 0, 0] })
        const { world, base, tip, spawn } = arm
        const { target, frame, converged } = follow(arm, { rotationWeight: 0, ...options })
        if (tipCount > 1) api.addIkTarget(world, spawn({ parent: tip }), { base, target, rotationWeight: 0 })
        const lead = (radius, angle) =>
          frame(mat4.fromTranslation([], [radius * Math.cos(angle), radius * Math.sin(angle), 0]))
        for (let i = 1; i <= 20; i++) lead(2 - i / 100, 0)
        // On past the first joint's end stop.
        for (let i = 1; options.recover && i <= 700; i++) lead(1.8, Math.min(0.009 * i, 5))
        expectClose([...arm.values().slice(1), +converged()], [2 * Math.acos(0.9), 0, 1], 1e-4)
      }
    },
  )

  it('takes over the speeds of its joints, from their velocity and from a call with another base', () => {
    const arm = buildPlanarArm(createScene(), 3)
    const { world, base, tip, chain, Joint, spawn, update, values } = arm
    limitJoints(arm, 1, 4)
    const target = spawn({ position: [-1, 2, 0] })
    const expectLimits = watchLimits(values(), 1 / 50)
    for (let frame = 0; frame < 100; frame++) {
      if (frame < 10) for (const joint of chain.joints.slice(1)) Joint.velocity[joint] += 0.07
      if (frame === 10) api.addIkTarget(world, tip, { base: chain.joints[0], target, speedLimits: true })
      if (frame === 30) api.addIkTarget(world, tip, { base, target, speedLimits: true })
      update(1 / 50)
      expectLimits(values())
    }
  })

  it('solves at once when a second call gives weight to a turn that was free', () => {
    const arm = buildArm(createScene(), [{ axis: Z, point: ORIGIN }], {})
    const { home, target, frame } = follow(arm, { rotationWeight: [1, 1, 0] })
    frame(mat4.rotateZ([], home, 1))
    api.addIkTarget(arm.world, arm.tip, { base: arm.base, target })
    frame()
    expectClose(arm.values(), [1], 2e-5)
  })

  it.each([1, 2])('does not move %d lagging tips in an update of no time', (tipCount) => {
    const { value, peaks } = leadPastEndStop({ recover: true }, tipCount, ({ values, update }) => {
      const before = values()
      update(0)
      expect(values()).toEqual(before)
    })
    expectClose([value], [4 - 2 * Math.PI], 1e-4)
    expectAtMost(peaks.step, 0.2)
  })
})
