import { removeComponent, removeEntity } from 'bitecs'
import {
  addIkTarget,
  addJoint,
  getTransformComponents,
  isMoving,
  moveJoints,
  moveTool,
  setParent,
  setPosition,
  setSpeedLimit,
  setWorldMatrix,
} from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildPlanarArm, buildUr5 } from '#testing/arms.js'
import { distance, expectClose, lineMatrix, X, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const BENT = [0.3, -1, 1.2, -0.4, 1, 0.2]

describeSetups('IK targets', (createScene) => {
  it('keeps a tip on a moving target within the frame, and another arm on that tip', () => {
    const scene = createScene()
    const [follower, leader] = [buildUr5(scene, { position: [0, -0.1, 0] }), buildUr5(scene)]
    const { world, spawn, update, matrix } = scene
    leader.pose(BENT)
    follower.pose(BENT)
    const target = spawn()
    setWorldMatrix(world, target, leader.toolMatrix())
    addJoint(world, target, { axis: Z, velocity: 1 })
    addIkTarget(world, leader.tip, { base: leader.base, target })
    addIkTarget(world, follower.tip, { base: follower.base, target: leader.tip })
    for (let frame = 0; frame < 200; frame++) {
      const before = leader.values()
      update(1 / 60)
      expectClose(matrix(leader.tip), matrix(target), 2e-5)
      expectClose(matrix(follower.tip), matrix(target), 4e-5)
      expect(distance(leader.values(), before)).toBeLessThan(0.05)
    }
  })

  it('waits at a limit rather than flip, but follows a jump', () => {
    const { world, spawn, update, base, tip, values, Joint } = buildPlanarArm(createScene(), 1, {
      min: -2,
      max: 2,
    })
    const target = spawn({ position: X })
    addJoint(world, target, { axis: Z, velocity: 1, max: 4.5 })
    addIkTarget(world, tip, { base, target, rotationWeight: 0 })
    for (let frame = 0; frame < 100; frame++) update(0.05)
    expectClose([...values(), getTransformComponents(world).IkTarget.converged[tip]], [2, 0])
    Joint.value[target] = -0.5
    update()
    expectClose(values(), [-0.5], 1e-5)
  })

  it('holds its pose when the target goes, and never follows the reused id', () => {
    const { world, spawn, update, base, tip, place } = buildPlanarArm(createScene(), 2)
    const target = spawn({ position: [1, 1, 0] })
    addIkTarget(world, tip, { base, target, rotationWeight: 0 })
    update()
    removeEntity(world, target)
    setPosition(world, spawn(), [-1, 0, 0])
    update()
    expectClose(place(tip), [1, 1, 0], 2e-5)
  })

  it('refuses a target that the arm moves, however it comes about', () => {
    const { world, spawn, update, base, tip, chain, refuses } = buildPlanarArm(createScene(), 2)
    const [carried, free] = [spawn({ parent: chain.joints[0] }), spawn()]
    refuses(() => addIkTarget(world, tip, { base, target: carried }), /depend on itself/)
    addIkTarget(world, tip, { base, target: free })
    refuses(() => setParent(world, free, tip), /depend on itself/)
    getTransformComponents(world).IkTarget.target[tip] = carried
    refuses(update, /depend on itself/)
    update()
  })

  it('refuses a second driver of its joints until it is removed', () => {
    const { world, spawn, base, tip, chain, refuses, toolMatrix } = buildPlanarArm(createScene(), 2)
    const target = spawn()
    addIkTarget(world, tip, { base, target })
    refuses(() => moveJoints(world, chain.joints, [1, 1]), /already driven/)
    refuses(() => moveTool(chain, toolMatrix()), /already driven/)
    removeComponent(world, tip, getTransformComponents(world).IkTarget)
    moveJoints(world, chain.joints, [1, 1], { duration: 1 })
    refuses(() => addIkTarget(world, tip, { base, target }), /JointMove/)
  })
})

describeSetups('moves', (createScene) => {
  /** Runs a move to its end, and returns the top speed of each joint and the time taken. */
  function run({ world, update, values }, eid, eachFrame = (_time) => {}) {
    let [speeds, frames] = [values().map(() => 0), 0]
    while (isMoving(world, eid)) {
      const before = values()
      update(1 / 100)
      speeds = values().map((value, i) => Math.max(speeds[i], 100 * Math.abs(value - before[i])))
      eachFrame(++frames / 100)
    }
    return { speeds, time: frames / 100 }
  }

  it.each([
    ['linear', 2],
    ['smoothstep', 3],
  ])('brings joints in together, %s, at the pace of the slowest', (easing, time) => {
    const arm = buildPlanarArm(createScene(), 2)
    const { world, chain, values } = arm
    setSpeedLimit(world, chain.joints[0], 0.5)
    expect(moveJoints(world, chain.joints, [1, -3], { easing, maxSpeed: 10 })).toBe(time)
    const result = run(arm, chain.joints[1], () => expectClose([values()[1]], [-3 * values()[0]]))
    expect([values(), result.time]).toEqual([[1, -3], time])
    expectClose(result.speeds, [0.5, 1.5], 1e-4)
  })

  it('moves the tool along a straight line, within the speed limits', () => {
    const arm = buildUr5(createScene())
    arm.pose(BENT)
    const start = arm.toolMatrix()
    const end = mat4.rotateX([], mat4.multiply([], mat4.fromTranslation([], [-0.3, 0.15, 0.1]), start), 0.5)
    const duration = moveTool(arm.chain, end, { maxSpeed: 1 })
    const { speeds } = run(arm, arm.tip, (time) => {
      const t = Math.min(time / duration, 1)
      expectClose(
        arm.place(arm.tip),
        vec3.lerp([], start.slice(12), end.slice(12), t * t * (3 - 2 * t)),
        5e-6,
      )
    })
    expectClose(arm.matrix(arm.tip), end, 5e-6)
    expectClose([Math.max(...speeds)], [0.98], 0.02)
  })

  it('moves the tool along a screw', () => {
    const arm = buildUr5(createScene())
    arm.pose(BENT)
    const start = arm.toolMatrix()
    const along = (t) =>
      mat4.multiply([], mat4.translate([], lineMatrix([0.4, 0.2, 0], Z, t), [0, 0, 0.1 * t]), start)
    moveTool(arm.chain, along(1), { path: 'screw', duration: 0.5, easing: 'linear' })
    expect(run(arm, arm.tip, (time) => expectClose(arm.matrix(arm.tip), along(2 * time), 5e-6)).time).toBe(
      0.5,
    )
  })

  it('refuses what it cannot do, and moves nothing', () => {
    const { world, tip, chain, refuses } = buildPlanarArm(createScene(), 2, { min: -1, max: 1 })
    refuses(() => moveJoints(world, chain.joints, [0, 2]), /goals\[1\].*limits/)
    refuses(() => moveJoints(world, chain.joints, [0]), /`goals`/)
    refuses(() => moveJoints(world, chain.joints, [0, 1], { maxSpeed: 0 }), /`maxSpeed`/)
    refuses(() => moveJoints(world, [tip], [0]), /has no joint/)
    refuses(
      () => moveTool(chain, mat4.fromTranslation([], [0, 1, 0]), { positionOnly: true }),
      /cannot follow this path/,
    )
    expect([tip, ...chain.joints].some((eid) => isMoving(world, eid))).toBe(false)
  })
})
