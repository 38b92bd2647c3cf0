import { removeEntity } from 'bitecs'
import {
  addJoint,
  addSpin,
  getRotation,
  getWorldRotation,
  isSlerping,
  onSlerpEnd,
  setParent,
  setRotation,
  slerpTo,
  updateSlerps,
} from 'bitecs-transform'
import { quat } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectRotation, IDENTITY, QUARTER, turn, X, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const START = turn([1, 2, 3], 1)

describeSetups('slerp tweens', (createScene, tolerance) => {
  it.each([
    ['linear', [0.25, 0.5, 0.75]],
    ['easeIn', [1 / 64, 1 / 8, 27 / 64]],
    ['easeOut', [37 / 64, 7 / 8, 63 / 64]],
    ['easeInOut', [1 / 16, 0.5, 15 / 16]],
    ['smoothstep', [5 / 32, 0.5, 27 / 32]],
    [(t) => 4 * t - 3 * t * t, [13 / 16, 1.25, 21 / 16]],
  ])('eases by %s, the short way', (easing, shares) => {
    const { world, spawn } = createScene()
    const eid = spawn({ rotation: START })
    slerpTo(world, eid, quat.rotateY([], START, 2 * Math.PI - 3), { duration: 2, easing })
    for (const share of [...shares, 1, 1]) {
      updateSlerps(world, 0.5)
      expectRotation(getRotation([], world, eid), quat.rotateY([], START, -3 * share), tolerance)
    }
  })

  it.each([0.1, 0.3, 1, 2.2])('ends on the frame that completes %d s, and says so once', (duration) => {
    const { world, spawn, update } = createScene()
    const eid = spawn()
    const ends = []
    let frame = 0
    onSlerpEnd(world, (ended) => ends.push([ended, frame]))
    slerpTo(world, eid, START, { duration })
    expect(isSlerping(world, eid)).toBe(true)
    for (frame = 1; frame < 200; frame++) update(1 / 60)
    expect(ends).toEqual([[eid, Math.round(60 * duration)]])
    expect(isSlerping(world, eid)).toBe(false)
  })

  it('lets a listener start the next tween, remove others, and leave', () => {
    const { world, spawn, update } = createScene()
    const [a, b] = [spawn(), spawn()]
    const ends = []
    const stop = onSlerpEnd(world, (eid) => {
      ends.push(eid)
      removeEntity(world, b)
      slerpTo(world, eid, turn(Z, 2), { duration: 1 })
    })
    for (const eid of [a, b]) slerpTo(world, eid, turn(Z, 1), { duration: 0 })
    expectRotation(getRotation([], world, a), turn(Z, 1), tolerance)
    update()
    stop()
    update(1)
    expect(ends).toEqual([a])
    expectRotation(getRotation([], world, a), turn(Z, 2), tolerance)
  })

  it('stops when the rotation is set, and then allows a spin', () => {
    const { world, spawn, update } = createScene()
    const eid = spawn()
    slerpTo(world, eid, START, { duration: 1 })
    setRotation(world, eid, IDENTITY)
    addSpin(world, eid, Z)
    update(0.5)
    expectRotation(getRotation([], world, eid), turn(Z, 0.5), tolerance)
  })

  it('goes on along the same arc in the world after keepWorld', () => {
    const { world, spawn, update } = createScene()
    const eid = spawn()
    slerpTo(world, eid, turn(Z, QUARTER), { duration: 1 })
    update(0.25)
    setParent(world, eid, spawn({ rotation: START }), { keepWorld: true })
    update(0.25)
    expectRotation(getWorldRotation([], world, eid), turn(Z, QUARTER / 2), tolerance)
  })

  it('refuses bad input, and two drivers of one rotation', () => {
    const { world, spawn, refuses } = createScene()
    const [spinning, jointed, tweening, free] = [spawn(), spawn(), spawn(), spawn()]
    const drive = new Map([
      [spinning, (eid) => addSpin(world, eid, Z)],
      [jointed, (eid) => addJoint(world, eid, { axis: Z })],
      [tweening, (eid) => slerpTo(world, eid, START, { duration: 1 })],
    ])
    for (const [eid, start] of drive) start(eid)
    for (const [own, start] of drive) {
      for (const eid of drive.keys())
        if (eid !== own) refuses(() => start(eid), /driven by (Spin|Joint|Slerp)/)
    }
    refuses(() => addJoint(world, jointed, { axis: X }), /already has a Joint/)
    refuses(() => addSpin(world, free, [0, Infinity, 0]), /`angularVelocity`/)
    refuses(() => slerpTo(world, free, START, { duration: -1 }), /`duration`/)
    refuses(() => slerpTo(world, free, START), /`duration`/)
    refuses(() => slerpTo(world, free, START, { duration: 1, easing: 'bounce' }), /`easing`/)
  })
})
