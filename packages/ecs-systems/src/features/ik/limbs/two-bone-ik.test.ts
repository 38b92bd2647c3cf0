import { addComponent, removeComponent, removeEntity, setComponent } from 'bitecs'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import * as api from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { createRandom, expectClose, expectRotation, turn, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('a two-bone constraint', (createScene, tolerance) => {
  /** Two bones of length 1 along x, with the elbow bent about z. */
  function createArm(bend = 0.5, scene = createScene()) {
    const upper = scene.spawn()
    const lower = scene.spawn({ parent: upper, position: X, rotation: turn(Z, bend) })
    const tip = scene.spawn({ parent: lower, position: X })
    const target = scene.spawn({ position: [0, Math.SQRT2, 0] })
    const stored = (eid) => Object.values(scene.Rotation).map((column) => column[eid])
    return {
      ...scene,
      ...api.getTransformComponents(scene.world),
      ...{ upper, lower, tip, target },
      add: (options?) => api.addTwoBoneIk(scene.world, { upper, lower, tip }, { target, ...options }),
      turns: () => [stored(upper), stored(lower)],
    }
  }
  /** The target asks for a right angle at the elbow, and an eighth of a turn at the shoulder. */
  function expectShare(arm, share, bend = 0.5) {
    expectRotation(arm.turns()[0], turn(Z, (share * Math.PI) / 4), tolerance)
    expectRotation(arm.turns()[1], turn(Z, bend + share * (Math.PI / 2 - bend)), tolerance)
  }
  function playBend(arm, bend) {
    const channels = [turn(Z, 0), turn(Z, bend)].map((q, node) => ({
      node,
      path: 'rotation',
      times: [0, 1],
      values: [...q, ...q],
    }))
    api.playClip(arm.world, arm.upper, api.createClip(arm.world, { nodes: [arm.upper, arm.lower], channels }))
  }

  it('reaches from where a follower has put the upper bone in the same update', () => {
    const arm = createArm()
    const anchor = arm.spawn({ position: [1, 0.5, 0] })
    // A line of followers puts the bone's turn late in the order.
    const leader = arm.spawn()
    arm.add()
    api.addFollow(arm.world, leader, anchor, { halfLife: 0.1 })
    api.addFollow(arm.world, arm.upper, leader, { halfLife: 0.1 })
    for (let i = 0; i < 3; i++) {
      arm.update(0.1)
      expectClose(arm.place(arm.tip), [0, Math.SQRT2, 0], 4 * tolerance)
    }
    expect(arm.place(arm.upper)[0]).toBeGreaterThan(0.3)
  })

  it('reaches and leans to the pole, through twist bones and under mirrored, stretched parents', () => {
    const { world, spawn, update, place } = createScene()
    const random = createRandom(3)
    const mirror = (size) => [0, 1, 2].map(() => (random.chance(0.3) ? -size : size))
    const bone = (parent, scale = mirror(random.between(0.8, 1.2))) =>
      spawn({ parent, position: random.vector(), rotation: random.rotation(), scale })
    const limbs = Array.from({ length: 45 }, (_, i) => {
      const root = bone(null, vec3.multiply([], mirror(1), [1, 2, 0.7]))
      const upper = bone(root)
      const lower = bone(i % 3 ? upper : bone(bone(upper)))
      const tip = bone(i % 4 ? lower : bone(lower))
      const local = (eid) =>
        api.convertPoint([], world, root, api.getWorldPosition([], world, eid), 'world', 'local')
      const [a, b] = [upper, tip].map((eid) => vec3.distance(local(lower), local(eid)))
      const span = Math.max(a, b) + random.between(-0.9, 0.9) * Math.min(a, b)
      const position = vec3.scaleAndAdd([], local(upper), vec3.normalize([], random.vector()), span)
      const [target, pole] = [spawn({ parent: root, position }), bone(root)]
      api.addTwoBoneIk(world, { upper, lower, tip }, { target, pole: i % 5 ? pole : undefined })
      const sideOf = (eid) => {
        const [line, out] = [target, eid].map((end) => vec3.subtract([], local(end), local(upper)))
        return vec3.normalize([], vec3.cross([], line, out))
      }
      return { tip, target, sides: () => (i % 5 ? [sideOf(lower), sideOf(pole)] : null) }
    })
    update()
    for (const { tip, target, sides } of limbs) {
      expectClose(place(tip), place(target), 4 * tolerance)
      if (sides()) expectClose(...sides(), 20 * tolerance)
    }
  })

  it.each([false, true])(
    'blends without creeping, and gives the pose below exactly (clip: %s)',
    (hasClip) => {
      const arm = createArm()
      if (hasClip) playBend(arm, 0.5)
      arm.update()
      const below = arm.turns()
      arm.add({ weight: 0.3 })
      const loop = api.createFixedStep(arm.world, { afterTick() {} })
      for (const weight of [0.3, 1, 0.6]) {
        arm.TwoBoneIk.weight[arm.tip] = weight
        loop.advance(0.1)
        expectShare(arm, weight)
      }
      arm.add({ weight: 0 })
      arm.update()
      expect(arm.turns()).toEqual(below)
    },
  )

  it('takes a setter as the new pose below, but not a limit or a change of parent', () => {
    const arm = createArm()
    arm.add({ weight: 0.5 })
    api.addSwingTwistLimit(arm.world, arm.upper, { axis: X, maxSwing: 0.1 })
    for (let i = 0; i < 3; i++) arm.update()
    expectRotation(arm.turns()[0], turn(Z, 0.1), tolerance)
    removeComponent(arm.world, arm.upper, arm.SwingTwistLimit)
    api.setRotation(arm.world, arm.lower, turn(Z, 1))
    arm.update()
    expectShare(arm, 0.5, 1)
    api.setParent(arm.world, arm.upper, arm.spawn({ rotation: turn(Y, 1) }), { keepWorld: true })
    const before = arm.place(arm.tip)
    arm.update()
    expectClose(arm.place(arm.tip), before, tolerance)
  })

  it('keeps its hinge through a straight pose, a fold and a target out of reach', () => {
    const arm = createArm()
    arm.add({ pole: arm.spawn({ position: [0, 0, 5] }) })
    arm.update()
    playBend(arm, 0)
    for (const [distance, bend] of [
      [5, 0],
      [0, Math.PI],
      [1, (2 * Math.PI) / 3],
    ]) {
      api.setPosition(arm.world, arm.target, [-distance, 0, 0])
      arm.update()
      expectRotation(arm.turns()[1], turn(Z, bend), tolerance)
      expectClose(arm.place(arm.tip), [-Math.min(distance, 2), 0, 0], tolerance)
    }
    expectClose(arm.place(arm.lower), [-0.5, 0, Math.sqrt(0.75)], tolerance)
  })

  it.each([[[1, 0, 0]], [[0, 1, 1]], [[-1, 0, 0]]])(
    'bends a limb that has always been straight, to %j',
    (position) => {
      for (const hasPole of [false, true]) {
        const arm = createArm(0)
        api.setPosition(arm.world, arm.target, position)
        arm.add({ pole: hasPole ? arm.spawn({ position: [0, 0, -5] }) : undefined })
        arm.update()
        expectClose(arm.place(arm.tip), position, tolerance)
      }
    },
  )

  it('does not pop as the poses pass 180° apart', () => {
    const arm = createArm(Math.PI / 2)
    arm.add({ weight: 0.5 })
    for (let angle = 2.5; angle < 4.5; angle += 0.1) {
      api.setPosition(arm.world, arm.target, vec3.transformQuat([], [1, 1, 0], turn(Z, angle)))
      arm.update()
      expectRotation(arm.turns()[0], turn(Z, angle / 2), 10 * tolerance)
    }
  })

  it('lags behind no other constraint, nor they behind it', () => {
    const arm = createArm()
    const { world, spawn } = arm
    const watcher = spawn({ position: [0, Math.SQRT2, 3] })
    api.addLookAt(world, watcher, arm.tip)
    const pointer = spawn()
    arm.add({ target: spawn({ parent: pointer, position: [0, 0, -Math.SQRT2] }) })
    api.addLookAt(world, pointer, arm.target, { up: X })
    arm.update()
    expectShare(arm, 1)
    expectRotation(api.getRotation([], world, watcher), quat.create(), tolerance)
  })

  it('refuses bad weights, cycles and fights', () => {
    const arm = createArm()
    const { world, refuses, upper, lower, tip, target, TwoBoneIk } = arm
    for (const weight of [-0.1, 1.1, Number.NaN, '1', null])
      refuses(() => arm.add({ weight }), /`weight`|weight must/)
    refuses(() => arm.add({ target: tip }), /cycle/)
    refuses(() => arm.add({ pole: lower }), /cycle/)
    refuses(() => api.addTwoBoneIk(world, { upper: lower, lower: upper, tip }, { target }), /no limb/)
    arm.add()
    refuses(() => setComponent(world, tip, TwoBoneIk, { weight: 2 }), /weight/)
    refuses(() => api.setParent(world, target, lower), /cycle/)
    refuses(() => api.addSpin(world, lower, X), /TwoBoneIk/)
    const other = arm.spawn({ parent: lower, position: Y })
    refuses(() => api.addTwoBoneIk(world, { upper, lower, tip: other }, { target }), /already a bone/)
    TwoBoneIk.pole[tip] = other
    expect(arm.update).toThrow(/cycle/)
    arm.update()
    expectShare(arm, 1)
  })

  it('holds while static, and lets go of removed targets and bones', () => {
    const arm = createArm(0.5, createScene({ orphans: 'keep' }))
    const { world, TwoBoneIk, tip } = arm
    arm.add({ weight: 0.5 })
    addComponent(world, tip, arm.Static)
    arm.update()
    expectShare(arm, 0)
    removeComponent(world, tip, arm.Static)
    arm.update()
    removeEntity(world, arm.target)
    const heir = arm.spawn({ position: [0, Math.SQRT2, 0] })
    arm.update()
    expect(TwoBoneIk.target[tip]).toBe(0)
    expectShare(arm, 0.5)
    TwoBoneIk.target[tip] = heir
    arm.update()
    expectShare(arm, 0.5)
    removeEntity(world, arm.lower)
    const stranger = arm.spawn({ parent: arm.upper })
    api.addSpin(world, arm.upper, X)
    arm.update()
    expect(TwoBoneIk.lower[tip]).toBe(0)
    expect(api.getRotation([], world, stranger)).toEqual([0, 0, 0, 1])
  })

  it('goes on from a snapshot', () => {
    const [arm, loaded] = [createArm(), createScene()]
    const listOf = (world) => [
      ...api.getSnapshotComponents(world),
      api.getTransformComponents(world).TwoBoneIk,
    ]
    arm.add({ weight: 0.5 })
    api.addLookAt(arm.world, arm.tip, arm.spawn({ position: Z }))
    arm.update()
    loaded.spawn()
    const saved = createSnapshotSerializer(arm.world, listOf(arm.world), new ArrayBuffer(1 << 16))()
    const ids = createSnapshotDeserializer(loaded.world, listOf(loaded.world))(saved)
    const turns = () => [arm.upper, arm.lower].map((eid) => api.getRotation([], loaded.world, ids.get(eid)))
    expect(() => api.addSpin(loaded.world, ids.get(arm.upper), X)).toThrow(/TwoBoneIk/)
    loaded.update()
    expectShare({ turns }, 0.5)
    api.getTransformComponents(loaded.world).TwoBoneIk.weight[ids.get(arm.tip)] = 0.2
    loaded.update()
    expectShare({ turns }, 0.2)
  })
})
