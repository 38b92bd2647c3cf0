import * as api from 'bitecs-transform'
import { expect, it } from 'vitest'
import { expectRotation, turn, X, Y } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups("a look-at's weight", (createScene, tolerance) => {
  /** A head that is turned by 0.2 about y, and whose target asks for 1.2. */
  function createHead(options?, scene = createScene()) {
    const { world } = scene
    const [head, target] = [scene.spawn({ rotation: turn(Y, 0.2) }), scene.spawn()]
    const moveTarget = (angle) => api.setPosition(world, target, [-Math.sin(angle), 0, -Math.cos(angle)])
    const stored = () => Object.values(scene.Rotation).map((column) => column[head])
    moveTarget(1.2)
    api.addLookAt(world, head, target, options)
    return {
      ...scene,
      ...{ head, target, moveTarget, stored },
      weigh: (weight) => api.setLookAtWeight(world, head, weight),
      expectAngle: (angle) => expectRotation(stored(), turn(Y, angle), tolerance),
    }
  }

  it.each([false, true])('neither creeps nor applies twice, and 0 is exact (clip: %s)', (hasClip) => {
    const { world, head, weigh, stored, expectAngle, update } = createHead({ weight: 0 })
    const channels = [{ node: 0, path: 'rotation', times: [0], values: turn(Y, 0.2) }]
    if (hasClip) api.playClip(world, head, api.createClip(world, { nodes: [head], channels }))
    update()
    expectAngle(0.2)
    const below = stored()
    const loop = api.createFixedStep(world, { afterTick() {} })
    for (const weight of [0.3, 1, 0.6, 0]) {
      weigh(weight)
      loop.advance(0.1)
      expectAngle(0.2 + weight)
    }
    expect(stored()).toEqual(below)
  })

  it('is its own for each entity of a batch, and may be given late or taken away', () => {
    const scene = createScene()
    const heads = Array.from({ length: 37 }, () => createHead({}, scene))
    scene.update()
    for (const [i, { weigh }] of heads.entries()) if (i % 3) weigh(i / 40)
    scene.update()
    for (const [i, { expectAngle }] of heads.entries()) expectAngle(0.2 + (i % 3 ? i / 40 : 1))
    api.addLookAt(scene.world, heads[1].head, heads[1].target)
    scene.update()
    heads[1].expectAngle(1.2)
  })

  it('keeps to the rate and the limit', () => {
    const { world, head, weigh, update, expectAngle } = createHead({ weight: 0.5, maxTurnRate: 1 })
    for (const angle of [0.4, 0.6, 0.7, 0.7]) {
      update(0.2)
      expectAngle(angle)
    }
    api.addSwingTwistLimit(world, head, { axis: X, maxSwing: 0.8, rest: turn(Y, 0) })
    weigh(0.9)
    update(1)
    expectAngle(0.8)
    weigh(0)
    for (const angle of [0.4, 0.2]) {
      update(0.4)
      expectAngle(angle)
    }
  })

  it('keeps its side past 180°, but takes the short way after a jump', () => {
    const { moveTarget, update, expectAngle } = createHead({ weight: 0.5 })
    for (let gap = 2.5; gap < 4.6; gap += 0.1) {
      moveTarget(0.2 + gap)
      update()
      expectAngle(0.2 + gap / 2)
    }
    for (const gap of [2, -2]) {
      moveTarget(0.2 + gap)
      update()
      expectAngle(0.2 + gap / 2)
    }
  })

  it('blends a look along up', () => {
    const { world, head, target, update, stored } = createHead({ weight: 1 })
    api.setRotation(world, head, turn(Y, 0))
    api.setPosition(world, target, Y)
    update()
    const [x, y, z, w] = stored().map((part) => part * Math.sign(stored()[3]))
    api.setLookAtWeight(world, head, 0.5)
    update()
    expectRotation(
      stored(),
      [x, y, z, w + 1].map((part) => part / Math.sqrt(2 + 2 * w)),
      tolerance,
    )
  })

  it('is refused unless it is from 0 to 1, on an entity that looks', () => {
    const { world, head, target, weigh, refuses, update, expectAngle } = createHead({ weight: 0.5 })
    for (const weight of [-1, 2, Number.NaN, Infinity, '1', null]) {
      refuses(() => weigh(weight), /weight.*0 to 1/)
      refuses(() => api.addLookAt(world, head, target, { weight, up: X }), /weight.*0 to 1/)
    }
    refuses(() => api.setLookAtWeight(world, target, 1), /has no LookAt/)
    update()
    expectAngle(0.7)
  })
})
