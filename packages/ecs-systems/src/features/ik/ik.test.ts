import { removeEntity } from 'bitecs'
import {
  createIkChain,
  getJacobian,
  getManipulability,
  getToolVelocity,
  getWorldPosition,
  getWorldRotation,
  setMimic,
  setParent,
  solveIk,
  solveTwoBone,
} from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildArm, buildPlanarArm, buildUr5 } from '#testing/arms.js'
import { createRandom, distance, expectClose, turn, unit, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const POSITION_ONLY = { rotationWeight: 0 }
const BENT = [0.3, -1, 1.2, -0.4, 1, 0.2]
const at = (position) => mat4.fromTranslation([], position)

/** A slide, a stretched link, a mirror and a mimic, on a stretched base. */
function buildOddArm(scene) {
  const joints = [
    { axis: Z, scale: [1, -1, 1] },
    { axis: [1, 1, 0], type: 'prismatic', min: -1, max: 1, position: Y },
    { axis: Y, point: X, scale: [1, 2, 1], rotation: turn(X, 0.4) },
    { axis: X, point: Z, position: X },
    { axis: Z, point: Y },
  ]
  const arm = buildArm(
    scene,
    joints,
    { position: [0.3, 0.2, 0.5] },
    { position: [1, 2, 3], rotation: turn([1, 2, 3], 1), scale: [2, 1, 0.5] },
  )
  setMimic(arm.world, arm.chain.joints[4], { source: arm.chain.joints[2], multiplier: -0.5, offset: 0.2 })
  arm.chain.joints.pop()
  return { ...arm, chain: createIkChain(arm.world, arm) }
}

describeSetups('kinematics', (createScene) => {
  it('has the Jacobian and the tool velocity that finite differences give', () => {
    const { world, tip, chain, pose } = buildOddArm(createScene())
    const values = [0.3, 0.2, -0.7, 1]
    const difference = (rates) => {
      const [[p, q], [nextP, nextQ]] = [-1e-6, 1e-6].map((h) => {
        pose(values.map((value, i) => value + h * rates[i]))
        return [getWorldPosition([], world, tip), getWorldRotation([], world, tip)]
      })
      pose(values)
      const spin = quat.multiply([], nextQ, quat.conjugate([], q)).slice(0, 3)
      return [...vec3.subtract([], nextP, p).map((x) => x / 2e-6), ...spin.map((x) => x / 1e-6)]
    }
    const expected = values.flatMap((_, i) => difference(values.map((_, k) => Number(k === i))))
    expectClose(getJacobian([], chain), expected, 1e-8)
    expectClose(getToolVelocity([], chain, [1, -2, 0.5, 3]), difference([1, -2, 0.5, 3]), 1e-8)
  })

  it('has the manipulability of the closed forms', () => {
    const planar = buildPlanarArm(createScene(), 2)
    for (const elbow of [0, 0.7]) {
      planar.pose([0.3, elbow])
      expectClose([getManipulability(planar.chain, 'position')], [Math.sin(elbow)], 1e-12)
    }
    const ur5 = buildUr5(createScene())
    ur5.pose(BENT)
    const [, a, b, c, d] = BENT
    const radius = 0.425 * Math.cos(a) + 0.39225 * Math.cos(a + b) - 0.09465 * Math.sin(a + b + c)
    expectClose([getManipulability(ur5.chain)], [0.425 * 0.39225 * Math.sin(b) * Math.sin(d) * radius], 1e-7)
  })
})

describeSetups('solveIk', (createScene) => {
  it.each([
    ['a UR5', (scene) => buildUr5(scene)],
    [
      'a UR5 in millimetres',
      (scene) => buildUr5(scene, { position: [500, 0, 0], rotation: turn(X, 1), scale: [1000, 1000, 1000] }),
    ],
    ['a mirrored UR5', (scene) => buildUr5(scene, { scale: [-1, 1, 1] })],
    ['a UR5 mirrored twice', (scene) => buildUr5(scene, { scale: [-1, -1, 1] })],
    ['a stretched UR5', (scene) => buildUr5(scene, { rotation: turn(X, 1), scale: [2, 1, 0.5] })],
  ])('reaches random poses of %s', (_name, build) => {
    const { chain, pose, toolAt, toolMatrix } = build(createScene())
    const random = createRandom(1)
    for (let i = 0; i < 200; i++) {
      const target = toolAt(random.vector(3, 6))
      pose([0, 0, 0, 0, 0, 0])
      expect(solveIk(chain, target).converged).toBe(true)
      expectClose(toolMatrix(), target, 2e-5 * Math.hypot(...target.slice(0, 3)))
      expectClose(toolMatrix().slice(12), target.slice(12), 1e-5)
    }
  })

  it('reaches positions with a slide and a mimic', () => {
    const { chain, toolAt, toolMatrix } = buildOddArm(createScene())
    const random = createRandom(2)
    for (let i = 0; i < 100; i++) {
      const position = toolAt(random.vector(1, 4)).slice(12, 15)
      expect(solveIk(chain, at(position), { ...POSITION_ONLY, restarts: 'always' }).converged).toBe(true)
      expectClose(toolMatrix().slice(12, 15), position, 1e-5)
    }
  })

  it('leaves the roll free with a weight of 0', () => {
    const { chain, pose, toolAt, toolMatrix, Joint } = buildUr5(createScene())
    const target = toolAt([1, -0.5, 1, 0.5, -1, 2])
    Joint.min[chain.joints[5]] = Joint.max[chain.joints[5]] = 0.2
    pose(BENT)
    expect(solveIk(chain, target, { rotationWeight: [1, 1, 0] }).converged).toBe(true)
    expectClose(toolMatrix().slice(8), target.slice(8), 1e-5)
  })

  it.each([
    [2.9999, {}],
    [2.9, { min: 0, max: 2 }],
    [1, {}],
    [-2, {}],
  ])('leaves a straight pose for a target at x = %d', (x, limits) => {
    const { chain, Joint } = buildPlanarArm(createScene(), 3, limits)
    Joint.min[chain.joints[0]] = -Infinity
    expect(solveIk(chain, at([x, 0, 0]), POSITION_ONLY).converged).toBe(true)
  })

  it('stretches towards a target out of reach, the same on every frame', () => {
    const { chain, values, toolMatrix } = buildPlanarArm(createScene(), 3)
    expect(solveIk(chain, at([-3, 4, 0]), POSITION_ONLY)).toMatchObject({
      converged: false,
      positionError: expect.closeTo(2, 6),
    })
    expectClose(toolMatrix().slice(12, 15), [-1.8, 2.4, 0], 1e-4)
    const first = values()
    solveIk(chain, at([-3, 4, 0]), POSITION_ONLY)
    expect(values()).toEqual(first)
  })

  it('holds a UR5 still at poses out of reach', () => {
    const { chain, values } = buildUr5(createScene())
    const random = createRandom(3)
    for (let i = 0; i < 50; i++) {
      const target = mat4.fromRotationTranslation(
        [],
        random.rotation(),
        vec3.scale([], unit(random.vector()), random.between(1.2, 5)),
      )
      expect(solveIk(chain, target).converged).toBe(false)
      const first = values()
      solveIk(chain, target)
      expect(values()).toEqual(first)
    }
  })

  it('does not flip while its target drifts out of reach and back', () => {
    const { chain, pose, values, toolMatrix } = buildUr5(createScene())
    pose(BENT)
    const start = toolMatrix()
    for (let frame = 0; frame <= 400; frame++) {
      const before = values()
      const { converged } = solveIk(
        chain,
        mat4.multiply([], at([0.6 * Math.sin((Math.PI * frame) / 400), 0, 0]), start),
      )
      expect(distance(values(), before)).toBeLessThan(0.3)
      if (frame % 200 === 0) expect(converged).toBe(frame !== 200)
    }
  })

  it('goes the long way round a limit only if it may restart', () => {
    const { chain, pose, values } = buildPlanarArm(createScene(), 1, { min: -3, max: 3 })
    const target = at([Math.cos(-2.9), Math.sin(-2.9), 0])
    pose([3])
    expect(solveIk(chain, target, { ...POSITION_ONLY, restarts: 'never' }).converged).toBe(false)
    expect(values()).toEqual([3])
    solveIk(chain, target, POSITION_ONLY)
    expectClose(values(), [-2.9], 1e-5)
  })

  it('takes the nearest turn of each joint', () => {
    const { chain, pose, values, toolAt } = buildArm(
      createScene(),
      [
        { axis: Z, position: [0, 0, 0.4], min: -2.97, max: 2.97 },
        { axis: Y, min: -1.7, max: 2.3 },
        { axis: Y, position: [0, 0, 0.45], min: -2.1, max: 2.7 },
        { axis: X, position: [0.42, 0, 0], min: -6.2, max: 6.2 },
        { axis: Y, min: -2.1, max: 2.1 },
        { axis: X, min: -6.2, max: 6.2 },
      ].map((joint) => ({ ...joint, point: joint.position })),
      { position: [0.08, 0, 0] },
    )
    const random = createRandom(4)
    const draw = () => [2.9, 1.6, 2, 3, 2, 3].map((range) => random.between(-range, range))
    for (let i = 0; i < 300; i++) {
      const start = draw()
      pose(start)
      expect(solveIk(chain, toolAt(draw())).converged).toBe(true)
      for (const k of [3, 5]) expect(Math.abs(values()[k] - start[k])).toBeLessThanOrEqual(Math.PI + 1e-6)
    }
  })

  it.each([1, 1e9, Infinity])('solves a gantry with a travel of %d metres alike in any unit', (travel) => {
    const counts = [1, 1000, 0.001].map((metre) => {
      const slides = [X, Y].map((axis) => ({ axis, type: 'prismatic', min: 0, max: travel * metre }))
      const { chain, values } = buildArm(createScene(), slides, {})
      const { iterations } = solveIk(chain, at([0.4 * metre, 0.4 * metre, 0]), { tolerance: 1e-5 * metre })
      expectClose(values(), [0.4 * metre, 0.4 * metre], 1e-5 * metre)
      return iterations
    })
    expect(counts[0]).toBeLessThan(6)
    expect(counts).toEqual([counts[0], counts[0], counts[0]])
  })

  it('shares the motion out by `jointWeights`', () => {
    const slide = { axis: X, type: 'prismatic' }
    const { chain, values, refuses } = buildArm(createScene(), [slide, slide], {})
    solveIk(chain, at(X), { jointWeights: [1, 3] })
    expectClose(values(), [0.75, 0.25], 1e-5)
    for (const jointWeights of [[1], [1, 0], [1, -1], [1, Number.NaN], [1, Infinity], null])
      refuses(() => solveIk(chain, at(Y), { jointWeights }), /`jointWeights` must be 2 finite numbers/)
  })

  it('moves a heavy joint if nothing else will do', () => {
    const { chain, pose, toolAt } = buildUr5(createScene())
    const random = createRandom(5)
    for (let i = 0; i < 50; i++) {
      pose(BENT)
      const options = { jointWeights: [1e4, 100, 1, 1, 10, 1] }
      expect(solveIk(chain, toolAt(random.vector(3, 6)), options).converged).toBe(true)
    }
  })

  it('gives the same output for the same input, within its budget', () => {
    const { chain, pose, values, toolAt } = buildUr5(createScene())
    const solve = (target, options?) => {
      pose([0, 0, 0, 0, 0, 0])
      return [{ ...solveIk(chain, target, options) }, values()]
    }
    const target = toolAt([3, -2, 2.5, 1, -2, 1])
    const first = solve(target)
    expect(solve(at([9, 0, 0]), { maxIterations: 7 })[0]).toMatchObject({ converged: false, iterations: 7 })
    expect(solve(target)).toEqual(first)
  })

  it('refuses bad input, and chains that no longer hold', () => {
    const { world, base, tip, chain, refuses, spawn } = buildPlanarArm(createScene(), 2)
    refuses(() => createIkChain(world, { base: tip, tip: base }), /not below the base/)
    refuses(() => solveIk(chain, at([Number.NaN, 0, 0])), /`targetWorldMatrix`/)
    refuses(() => solveIk(chain, mat4.fromScaling([], [-1, 1, 1])), /mirror/)
    refuses(() => solveIk(chain, at(X), { tolerance: 0 }), /`tolerance`/)
    refuses(() => solveIk(chain, at(X), { rotationWeight: -1 }), /`rotationWeight`/)
    refuses(() => solveIk({ ...chain }, at(X)), /createIkChain/)
    refuses(() => getJacobian(new Float32Array(6), chain), /at least 12/)
    setParent(world, tip, base)
    refuses(() => solveIk(chain, at(X)), /another parent/)
    removeEntity(world, tip)
    spawn({ parent: chain.joints[1] })
    refuses(() => getJacobian([], chain), /is gone/)
  })
})

describeSetups('solveTwoBone', (createScene, tolerance) => {
  function buildLimb(parentTransform = {}) {
    const scene = createScene()
    const upper = scene.spawn({ parent: scene.spawn(parentTransform) })
    const lower = scene.spawn({ parent: scene.spawn({ parent: upper, position: X }), position: [2, 0, 0] })
    const tip = scene.spawn({ parent: lower, position: [4, 0, 0] })
    return { ...scene, limb: { upper, lower, tip }, place: (eid) => getWorldPosition([], scene.world, eid) }
  }

  it('makes a 3-4-5 triangle from straight, with the elbow towards the pole', () => {
    const { world, limb, place } = buildLimb()
    expect(solveTwoBone(world, limb, [0, 5, 0], [0, 0, -9])).toBe(true)
    expectClose([...place(limb.lower), ...place(limb.tip)], [0, 1.8, -2.4, 0, 5, 0], tolerance)
  })

  it('points at a target that is too far or too near, and recovers', () => {
    const { world, limb, place } = buildLimb()
    for (const [target, tip] of [
      [
        [0, 9, 0],
        [0, 7, 0],
      ],
      [
        [0, 0, 0.5],
        [0, 0, 1],
      ],
      [
        [-5, 0, 0],
        [-5, 0, 0],
      ],
    ]) {
      expect(solveTwoBone(world, limb, target, [1, 1, 1])).toBe(target[0] === -5)
      expectClose(place(limb.tip), tip, tolerance)
    }
  })

  it('reaches under a stretched and mirrored parent', () => {
    const { world, limb, place } = buildLimb({ position: Z, rotation: turn(X, 1), scale: [1.2, -1, 1] })
    const random = createRandom(1)
    for (let i = 0; i < 100; i++) {
      const target = vec3.scaleAndAdd([], Z, unit(random.vector()), random.between(1.5, 6.5))
      expect(solveTwoBone(world, limb, target, i % 2 ? random.vector(5) : undefined)).toBe(true)
      expectClose(place(limb.tip), target, tolerance)
    }
  })

  it('refuses what is no limb', () => {
    const { world, limb, refuses, spawn } = buildLimb()
    refuses(() => solveTwoBone(world, { ...limb, tip: limb.upper }, X), /not below/)
    refuses(() => solveTwoBone(world, limb, X, [0, Infinity, 0]), /`pole`/)
    const stub = spawn({ parent: limb.lower })
    refuses(() => solveTwoBone(world, { ...limb, tip: stub }, X), /no length/)
  })
})
