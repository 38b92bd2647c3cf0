import { addComponent, removeComponent, removeEntity } from 'bitecs'
import {
  addJoint,
  addLookAt,
  addSpin,
  addSwingTwistLimit,
  getParent,
  getRotation,
  getWorldMatrix,
  getWorldRotation,
  setParent,
  setPosition,
} from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, expectRotation, QUARTER, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('LookAt', (createScene, tolerance) => {
  function expectFacing({ matrix, place }, eid, target) {
    expectClose(unit(matrix(eid).slice(8, 11)), unit(vec3.subtract([], place(eid), place(target))), tolerance)
  }

  it('faces a target that another constraint moves, in the same frame and whatever the ids', () => {
    const scene = createScene()
    const { world, spawn, update } = scene
    const watcher = spawn({ parent: spawn({ position: [0, 3, 0], rotation: turn(X, 1), scale: [2, -1, 1] }) })
    const turret = spawn()
    const muzzle = spawn({ parent: turret, position: [0, 0, -2] })
    const plane = spawn({ position: [5, 1, 0] })
    addJoint(world, plane, { axis: Y, velocity: 1 })
    addLookAt(world, watcher, muzzle)
    addLookAt(world, turret, plane)
    for (let frame = 0; frame < 5; frame++) {
      update(0.4)
      expectFacing(scene, turret, plane)
      expectFacing(scene, watcher, muzzle)
    }
  })

  it('lets two entities face each other', () => {
    const scene = createScene()
    const [a, b] = [scene.spawn(), scene.spawn({ position: [1, 2, 3] })]
    addLookAt(scene.world, a, b)
    addLookAt(scene.world, b, a)
    scene.update()
    expectFacing(scene, a, b)
    expectFacing(scene, b, a)
  })

  it('turns a billboard upright at its turn rate', () => {
    const { world, spawn, update } = createScene()
    const sign = spawn()
    addLookAt(world, sign, spawn({ position: [4, 9, 0] }), { forward: Z, upright: true, maxTurnRate: 1 })
    for (const angle of [1, QUARTER]) {
      update(1)
      expectRotation(getRotation([], world, sign), turn(Y, angle), tolerance)
    }
  })

  it('holds its pose when the target goes, and never follows the reused id', () => {
    const { world, spawn, update } = createScene()
    const [eid, target] = [spawn(), spawn({ position: X })]
    addLookAt(world, eid, target)
    update()
    removeEntity(world, target)
    spawn({ position: Z })
    update()
    expectRotation(getRotation([], world, eid), turn(Y, -QUARTER), tolerance)
  })

  it('refuses to depend on itself', () => {
    const { world, spawn, refuses, update, Parent } = createScene()
    const [a, b, free] = [spawn(), spawn(), spawn()]
    const [belowA, belowB] = [spawn({ parent: a }), spawn({ parent: b })]
    refuses(() => addLookAt(world, a, a), /depend on itself/)
    refuses(() => addLookAt(world, a, belowA), /depend on itself/)
    addLookAt(world, a, belowB)
    refuses(() => addLookAt(world, b, belowA), /depend on itself/)
    addLookAt(world, b, free)
    refuses(() => setParent(world, free, belowA), /depend on itself/)
    Parent.eid[free] = belowA
    expect(update).toThrow(/depend on itself/)
    expect(getParent(world, free)).toBe(null)
    refuses(() => addSpin(world, a, Z), /driven by LookAt/)
  })
})

describeSetups('SwingTwistLimit', (createScene, tolerance) => {
  it('holds a spin at its limit, measured from the rest rotation', () => {
    const { world, spawn, update } = createScene()
    const eid = spawn({ rotation: turn(X, 2) })
    addSpin(world, eid, Z)
    addSwingTwistLimit(world, eid, { axis: Z, maxTwist: 0.5 })
    update(1)
    expectRotation(getRotation([], world, eid), quat.rotateZ([], turn(X, 2), 0.5), tolerance)
  })

  it('limits a LookAt in the same frame, whichever came first', () => {
    const { world, spawn, update, refuses } = createScene()
    const [head, jointed] = [spawn(), spawn()]
    addSwingTwistLimit(world, head, { axis: Z, maxSwing: 0.6 })
    addLookAt(world, head, spawn({ position: X }))
    update()
    expectRotation(getRotation([], world, head), turn(Y, -0.6), tolerance)
    addJoint(world, jointed, { axis: Z })
    refuses(() => addSwingTwistLimit(world, jointed, { axis: Z }), /driven by Joint/)
    refuses(() => addSwingTwistLimit(world, head, { axis: Z, minTwist: 1, maxTwist: 0 }), /`minTwist`/)
  })
})

describeSetups('FollowPosition', (createScene, tolerance) => {
  it("follows a parent's position without its rotation or scale, until it is removed", () => {
    const { world, spawn, update, matrix, place, FollowPosition } = createScene()
    const parent = spawn({ rotation: turn(Z, QUARTER), scale: [2, 2, 2] })
    const label = spawn({ parent, position: Y, rotation: turn(X, 1) })
    const icon = spawn({ parent: label, position: X })
    addComponent(world, label, FollowPosition)
    setPosition(world, parent, [5, 0, 0])
    const expected = mat4.fromRotationTranslation([], turn(X, 1), [6, 1, 0])
    expectClose(getWorldMatrix([], world, icon), expected, tolerance)
    expectRotation(getWorldRotation([], world, icon), turn(X, 1), tolerance)
    update()
    expectClose(matrix(icon), expected, tolerance)
    removeComponent(world, label, FollowPosition)
    update()
    expectClose(place(label), [3, 0, 0], tolerance)
  })
})
