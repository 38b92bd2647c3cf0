import { createIkChain, getWorldMatrix, setMimic, solveIk } from 'bitecs-transform'
import { expect, it, vi } from 'vitest'
import { buildArm, buildUr5 } from '#testing/arms.js'
import { createRandom, expectClose, turn, X, Y, Z } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'

/** A mirror, a slide, a stretched link, a mimic and narrow limits, on a stretched base. */
function buildOddArm(scene) {
  const joints = [
    { axis: Z, scale: [1, -1, 1] },
    { axis: [1, 1, 0], type: 'prismatic', min: -1, max: 1, position: Y },
    { axis: Y, point: X, scale: [1, 2, 1], rotation: turn(X, 0.4) },
    { axis: X, point: Z, position: X, min: -0.25, max: 0.25 },
    { axis: Z, point: Y },
  ]
  const arm = buildArm(scene, joints, { position: Z }, { rotation: turn([1, 2, 3], 1), scale: [2, 1, 0.5] })
  setMimic(arm.world, arm.chain.joints[4], { source: arm.chain.joints[2], multiplier: -0.5, offset: 0.25 })
  arm.chain.joints.pop()
  return { ...arm, chain: createIkChain(arm.world, arm) }
}

const buildSnake = (count) => (scene) =>
  buildArm(
    scene,
    Array.from({ length: count }, (_, i) => ({ axis: [X, Y, Z][i % 3], position: [0.125, 0, 0.25] })),
    { position: Z },
  )

it.each([
  ['a UR5', buildUr5, {}],
  ['a UR5 with weights', buildUr5, { positionWeight: [1, 0, 3], jointWeights: [1, 2, 3, 4, 5, 6] }],
  ['a UR5 that may roll', buildUr5, { rotationWeight: [1, 1, 0] }],
  ['an odd arm', buildOddArm, {}],
  ['an odd arm that may turn', buildOddArm, { rotationWeight: 0 }],
  ['one joint', buildSnake(1), {}],
  ['as many joints as the kernel holds', buildSnake(64), {}],
  ['more joints than that', buildSnake(65), {}],
])('takes the same first steps in the kernel as in TypeScript, for %s', (_, build, options) => {
  const [simd, js] = ['simd', 'js'].map((backend) => {
    const scene = createScene({ backend })
    const { world, tip, chain, pose } = build(scene)
    const { vector } = createRandom(1)
    return Array.from({ length: 20 }, () => {
      pose(vector(1, chain.joints.length))
      const target = getWorldMatrix([], world, tip)
      pose(vector(1, chain.joints.length))
      const { iterations } = solveIk(chain, target, { ...options, maxIterations: 6 })
      return [iterations, ...chain.joints.map((eid) => scene.Joint.value[eid])]
    }).flat()
  })
  expectClose(simd, js, 1e-6)
})

it('solves to the rounding of a double, also many turns from zero', () => {
  const { world, tip, chain, pose } = buildSnake(7)(createScene({ precision: 'f64' }))
  const { vector } = createRandom(2)
  for (let i = 0; i < 50; i++) {
    const values = vector(30, 7)
    pose(values)
    const target = getWorldMatrix([], world, tip)
    pose(values.map((value) => value + 0.1))
    expect(solveIk(chain, target, { tolerance: 1e-13 }).converged).toBe(true)
    expectClose(getWorldMatrix([], world, tip), target, 2e-13)
  }
})

it('solves in double precision where WebAssembly is missing', async () => {
  vi.resetModules()
  vi.stubGlobal('WebAssembly', undefined)
  try {
    const fresh = await import('bitecs-transform')
    const scene = (await import('#testing/scene.js')).createScene({ precision: 'f64' })
    const { world, tip, chain, pose } = (await import('#testing/arms.js')).buildUr5(scene)
    pose([0.3, -1, 1.2, -0.4, 1, 0.2])
    const target = fresh.getWorldMatrix([], world, tip)
    pose([0, 0, 0, 0, 0, 0])
    expect(fresh.solveIk(chain, target).converged).toBe(true)
  } finally {
    vi.unstubAllGlobals()
  }
})
