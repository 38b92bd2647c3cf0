import { addEntity, removeComponent, removeEntity } from 'bitecs'
import {
  addIkTarget,
  addJoint,
  getTransformComponents,
  moveJoints,
  setAccelerationLimit,
  setMimic,
  setParent,
  setPosition,
  setSpeedLimit,
  setWorldMatrix,
} from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildLegs, buildTorso } from '#testing/bodies.js'
import { expectAtMost, expectClose, X } from '#testing/numbers.js'
import { reload } from '#testing/reload.js'
import { describeSetups } from '#testing/scene.js'

const BENT = [0.2, 0.1, 0.3, -0.6, 1, 0.3, 0.7, 0.2, -0.3, -0.5, 1.1, -0.2, 0.6, 0.1]
const swaying = (time) => BENT.map((value, i) => value + 0.3 * Math.sin(time * (1 + i / 7)))
const largestStep = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])))

describeSetups('IK targets that share joints', (createScene) => {
  function buildFollowingTorso(options = {}) {
    const torso = buildTorso(createScene())
    const { world, base, tips, spawn, pose, handsAt } = torso
    const targets = tips.map(() => spawn())
    const aimAt = (values) => {
      for (const [i, matrix] of handsAt(values).entries()) setWorldMatrix(world, targets[i], matrix)
    }
    pose(BENT)
    aimAt(BENT)
    for (const [i, tip] of tips.entries()) addIkTarget(world, tip, { base, target: targets[i], ...options })
    const { IkTarget } = getTransformComponents(world)
    function expectOnTarget(...indices) {
      for (const i of indices) {
        expectClose(torso.matrix(tips[i]), torso.matrix(targets[i]), 2e-5)
        expect(IkTarget.converged[tips[i]]).toBe(1)
      }
    }
    return { ...torso, IkTarget, targets, aimAt, expectOnTarget }
  }

  it('keeps both hands on their targets within the frame, and a third arm on one of them', () => {
    const torso = buildFollowingTorso()
    const { world, update, aimAt, expectOnTarget, tips, matrix } = torso
    const other = buildTorso(torso)
    other.pose(BENT)
    addIkTarget(world, other.tips[1], { base: other.base, target: tips[1] })
    for (let frame = 0; frame < 100; frame++) {
      aimAt(swaying(frame / 60))
      update(1 / 60)
      expectOnTarget(0, 1)
      expectClose(matrix(other.tips[1]), matrix(tips[1]), 2e-5)
    }
  })

  it.each([0, -0.1, -0.26])('bends two straight knees whose limit is %d the way that they allow', (min) => {
    const { world, base, tips, feet, knees, waist, spawn, update, Joint } = buildLegs(createScene(), min)
    const targets = feet.map((position) => spawn({ position }))
    for (const [i, tip] of tips.entries()) addIkTarget(world, tip, { base, target: targets[i] })
    const values = () => [waist, ...knees].map((eid) => Joint.value[eid])
    for (let frame = 1; frame <= 100; frame++) {
      const before = values()
      setPosition(world, base, [0, 0, -0.001 * frame])
      update(1 / 60)
      expectAtMost(largestStep(before, values()), 0.2)
    }
    const knee = 2 * Math.acos(0.7 / 0.8)
    expectClose(values(), [0, knee, knee], 1e-3)
  })

  it('solves a member whose base the others move', () => {
    const { world, update, aimAt, expectOnTarget, chest, joints, spawn, pose, place } = buildFollowingTorso()
    const [elbow, target] = [joints[4], spawn()]
    pose(swaying(0.5))
    aimAt(swaying(0.5))
    update()
    setPosition(world, target, place(elbow))
    pose(BENT)
    addIkTarget(world, elbow, { base: chest, target, rotationWeight: 0 })
    update()
    expectOnTarget(0, 1)
    expectClose(place(elbow), place(target), 2e-5)
  })

  it('turns no joint by more than 0.2 rad as the targets leave the reach, and recovers when they are back', () => {
    const { world, update, targets, values, place, tips, IkTarget, expectOnTarget } = buildFollowingTorso({
      recover: true,
    })
    update()
    const starts = targets.map(place)
    for (let frame = 0; frame <= 460; frame++) {
      const out = 0.006 * Math.max(200 - Math.abs(frame - 200), 0)
      for (const [i, [x, y, z]] of starts.entries())
        setPosition(world, targets[i], [x, y + (i ? -out : out), z])
      const before = values()
      update(1 / 60)
      expectAtMost(largestStep(values(), before), 0.2)
      for (const [i, tip] of tips.entries())
        expectClose([IkTarget.positionError[tip]], [vec3.distance(place(tip), place(targets[i]))], 1e-5)
      if (frame === 200) expect(tips.map((tip) => IkTarget.converged[tip])).toEqual([0, 0])
    }
    expectOnTarget(0, 1)
  })

  it('keeps speed and acceleration limits through a jump, also as a member leaves', () => {
    const { world, update, aimAt, values, joints, tips, IkTarget, expectOnTarget } = buildFollowingTorso({
      speedLimits: true,
    })
    for (const joint of joints) {
      setSpeedLimit(world, joint, 0.5)
      setAccelerationLimit(world, joint, 4)
    }
    aimAt(swaying(1))
    let speeds = joints.map(() => 0)
    for (let frame = 0; frame < 150; frame++) {
      if (frame === 10) removeComponent(world, tips[0], IkTarget)
      const before = values()
      update(1 / 50)
      const next = values().map((value, i) => (i < 2 || i >= 8 ? 50 * (value - before[i]) : 0))
      expectAtMost(Math.max(...next.map(Math.abs)), 0.5)
      expectAtMost(50 * largestStep(next, speeds), 4)
      speeds = next
    }
    expectOnTarget(1)
  })

  it('goes towards a posture without moving the hands', () => {
    const { world, update, values, base, tips, targets, expectOnTarget } = buildFollowingTorso()
    const posture = [0, 0, ...BENT.slice(2, 8)]
    const gap = () => Math.hypot(...posture.map((value, i) => value - values()[i]))
    const before = gap()
    addIkTarget(world, tips[0], { base, target: targets[0], posture })
    for (let frame = 0; frame < 20; frame++) {
      update(1 / 60)
      expectOnTarget(0, 1)
    }
    expectAtMost(gap(), 0.9 * before)
  })

  it('shares a conflict by the squares of the weights', () => {
    const { world, spawn, update, Joint } = createScene()
    const base = spawn()
    const slider = spawn({ parent: base })
    addJoint(world, slider, { type: 'prismatic', axis: X })
    for (const [x, positionWeight] of [
      [0, 1],
      [5, 2],
    ])
      addIkTarget(world, spawn({ parent: slider }), {
        base,
        target: spawn({ position: [x, 0, 0] }),
        positionWeight,
        rotationWeight: 0,
      })
    update()
    expectClose([Joint.value[slider]], [4], 1e-6)
  })

  it.each([0, 1])('goes on when member %d loses its target, leaves, comes back and is removed', (gone) => {
    const {
      world,
      update,
      aimAt,
      expectOnTarget,
      tips,
      targets,
      base,
      joints,
      spawn,
      values,
      refuses,
      IkTarget,
    } = buildFollowingTorso()
    const arm = (list) => list.slice(2 + 6 * gone, 8 + 6 * gone)
    const follow = (time, ...indices) => {
      aimAt(swaying(time))
      update()
      expectOnTarget(...indices)
    }
    removeEntity(world, targets[gone])
    targets[gone] = spawn()
    follow(0.2, 1 - gone)
    expect([arm(values()), IkTarget.converged[tips[gone]]]).toEqual([arm(BENT), 0])
    refuses(() => moveJoints(world, arm(joints), arm(BENT)), /already driven/)
    removeComponent(world, tips[gone], IkTarget)
    moveJoints(world, arm(joints), arm(BENT))
    refuses(() => moveJoints(world, [joints[0]], [0]), /already driven/)
    update(1)
    addIkTarget(world, tips[gone], { base, target: targets[gone] })
    follow(0.4, 0, 1)
    const matrix = buildTorso(createScene()).handsAt(BENT)[1 - gone]
    removeEntity(world, arm(joints)[0])
    setWorldMatrix(world, targets[1 - gone], matrix)
    update()
    expectOnTarget(1 - gone)
  })

  it('refuses a target that another member moves, however it comes about', () => {
    const { world, update, tips, targets, base, spawn, refuses, joints, IkTarget } = buildFollowingTorso()
    for (const i of [0, 1]) {
      const carried = spawn({ parent: tips[1 - i] })
      refuses(() => addIkTarget(world, tips[i], { base, target: carried }), /depend on itself/)
      refuses(() => setParent(world, targets[i], tips[1 - i]), /depend on itself/)
      IkTarget.target[tips[i]] = carried
      refuses(update, new RegExp(`entity ${tips[i]} would depend on itself`))
      expect([IkTarget.target[tips[i]], IkTarget.target[tips[1 - i]]]).toEqual([0, targets[1 - i]])
      IkTarget.target[tips[i]] = targets[i]
    }
    addJoint(world, targets[1], { axis: X })
    refuses(() => setMimic(world, targets[1], { source: joints[2] }), /cycle/)
  })

  it('refuses a newcomer that would move the target of a member', () => {
    const { world, tips, base, chest, joints, spawn, refuses } = buildTorso(createScene())
    addIkTarget(world, tips[0], { base: chest, target: tips[1] })
    const target = spawn()
    refuses(() => addIkTarget(world, joints[3], { base, target }), /depend on itself/)
  })

  it('goes on after a save and a load', () => {
    const torso = buildFollowingTorso()
    torso.update()
    torso.aimAt(swaying(0.1))
    const loaded = createScene()
    addEntity(loaded.world)
    const ids = reload(torso, loaded)
    loaded.update()
    for (const [i, tip] of torso.tips.entries())
      expectClose(loaded.matrix(ids.get(tip)), torso.handsAt(swaying(0.1))[i], 2e-5)
  })
})
