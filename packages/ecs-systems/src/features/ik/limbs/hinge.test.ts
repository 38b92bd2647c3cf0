import { removeEntity } from 'bitecs'
import { convertPoint, createClip, getWorldPosition, playClip, solveTwoBone } from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { expectClose, IDENTITY, turn, unit, X } from '#testing/numbers.js'
import { forAll } from '#testing/properties.js'
import { reload } from '#testing/reload.js'
import { describeSetups } from '#testing/scene.js'

/** By the law of cosines, for bones of 0.45 and 0.4 and a foot 0.7 below the hip. */
const DROP = (0.45 ** 2 + 0.7 ** 2 - 0.4 ** 2) / 1.4
const KNEE = [0, -DROP, Math.sqrt(0.45 ** 2 - DROP ** 2)]

describeSetups("a limb's hinge", (createScene, tolerance) => {
  function buildLeg({ spawn }, rotation = turn(X, 0.35), shin = 0.4) {
    const upper = spawn()
    const lower = spawn({ parent: upper, position: [0, -0.45, 0], rotation })
    return { upper, lower, tip: spawn({ parent: lower, position: [0, -shin, 0] }) }
  }

  it.each([-0.9, -0.85, -0.01])('survives a target at a height of %d', (y) => {
    const scene = createScene()
    const leg = buildLeg(scene)
    for (const height of [-0.7, y, y, -0.7]) solveTwoBone(scene.world, leg, [0, height, 0], [0, 0, 9])
    expectClose(getWorldPosition([], scene.world, leg.lower), KNEE, tolerance)
    for (const height of [y, y, -0.7]) solveTwoBone(scene.world, leg, [0, height, 0])
    expectClose(getWorldPosition([], scene.world, leg.lower), KNEE, tolerance)
  })

  it('keeps the knee to the front while a straight leg swings sideways', () => {
    const scene = createScene()
    const leg = buildLeg(scene)
    for (const x of [0, 0.1, 0.3, -0.2, 0]) solveTwoBone(scene.world, leg, [x, -2, 0])
    solveTwoBone(scene.world, leg, [0, -0.7, 0])
    expectClose(getWorldPosition([], scene.world, leg.lower), KNEE, tolerance)
  })

  it('survives a clip that straightens it', () => {
    const scene = createScene()
    const { world } = scene
    const leg = buildLeg(scene)
    const channels = [
      { node: 0, path: 'rotation', times: [0], values: IDENTITY },
      { node: 1, path: 'rotation', times: [0, 1, 9], values: [...turn(X, 0.5), ...IDENTITY, ...IDENTITY] },
    ]
    playClip(world, leg.upper, createClip(world, { nodes: [leg.upper, leg.lower], channels }))
    for (let frame = 0; frame < 8; frame++) {
      scene.update(0.25)
      solveTwoBone(world, leg, [0, -0.7, 0])
      expectClose(getWorldPosition([], world, leg.lower), KNEE, tolerance)
    }
  })

  it('is not handed on with a reused id, nor made up by a reach that bends nothing', () => {
    const scene = createScene()
    const { world } = scene
    const old = buildLeg(scene)
    solveTwoBone(world, old, [0, -0.7, 0])
    for (const eid of [old.tip, old.lower, old.upper]) removeEntity(world, eid)
    const leg = buildLeg(scene, IDENTITY)
    expect(leg.lower).toBe(old.lower)
    solveTwoBone(world, leg, [0, -2, 0])
    solveTwoBone(world, leg, [0, -0.7, 0], [9, 0, 0])
    expect(convertPoint([], world, leg.tip, [0, 0, 0], 'local', 'world')[1]).toBeCloseTo(-0.7)
    const foot = convertPoint([], world, leg.upper, [0, -0.7, 0], 'world', 'local')
    expectClose([foot[2]], [0], tolerance)
  })

  it('lets bones of one length reach their own shoulder', () => {
    const scene = createScene()
    const leg = buildLeg(scene, turn(X, 0.35), 0.45)
    expect(solveTwoBone(scene.world, leg, [0, 0, 0])).toBe(true)
    solveTwoBone(scene.world, leg, [0, -0.7, 0])
    expectClose(getWorldPosition([], scene.world, leg.lower), [0, -0.35, Math.sqrt(0.08)], tolerance)
  })

  it('survives any targets, poles and reloads, under any parent', () => {
    forAll((random) => {
      let scene = createScene()
      const { spawn } = scene
      const scale = [1, random.pick([1, -1]), 1]
      const parent = spawn({ position: random.vector(3), rotation: random.rotation(), scale })
      const [bone, forearm, rotation] = [unit(random.vector()), random.vector(), random.rotation()]
      vec3.scale(forearm, unit(forearm), 0.7)
      const upper = spawn({ parent, rotation: random.rotation() })
      const lower = spawn({ parent: upper, position: bone, rotation })
      let limb = { upper, lower, tip: spawn({ parent: lower, position: forearm }) }
      const hinge = unit(vec3.cross([], bone, vec3.transformQuat([], forearm, quat.normalize([], rotation))))
      const shoulder = getWorldPosition([], scene.world, upper)
      const solve = (distance) => {
        const target = vec3.scaleAndAdd([], shoulder, unit(random.vector()), distance)
        solveTwoBone(scene.world, limb, target, random.chance(0.5) ? random.vector(9) : undefined)
        const tip = getWorldPosition([], scene.world, limb.tip)
        expectClose([vec3.distance(tip, shoulder)], [Math.min(Math.max(distance, 0.3), 1.7)], tolerance)
        return tip
      }
      for (let round = 0; round < 4; round++) {
        for (let i = 0; i < 3; i++) solve(random.pick([0.1, 0.3, 1.7, 5]))
        if (random.chance(0.5)) {
          const next = createScene()
          const ids = reload(scene, next)
          limb = { upper: ids.get(limb.upper), lower: ids.get(limb.lower), tip: ids.get(limb.tip) }
          scene = next
        }
        const tip = convertPoint([], scene.world, limb.upper, solve(1.2), 'world', 'local')
        // A snapshot holds the hinge in a bend of 2.5e-4 or 3e-7, which magnifies rounding by as much.
        expectClose(unit(vec3.cross([], bone, tip)), hinge, tolerance > 1e-9 ? 2e-3 : 1e-7)
      }
    }, 40)
  })
})
