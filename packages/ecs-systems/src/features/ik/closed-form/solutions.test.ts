import { createIkChain, findIkSolutions, setMimic } from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildArm, buildPlanarArm, buildUr5 } from '#testing/arms.js'
import { createRandom, expectClose, turn, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const { PI } = Math
const TOOL = { position: [0.95, 0.1, 0.8], rotation: turn([1, 2, 3], 0.7) }
const WRIST = [0.8, 0, 0.85]
const INDUSTRIAL = [
  { axis: Z },
  { axis: Y, point: [0.15, 0, 0.4] },
  { axis: Y, point: [0.15, 0, 0.8] },
  ...[X, Y, X].map((axis) => ({ axis, point: WRIST })),
]
/** Three parallel axes, as far as a file that writes π as 3.14 has them. */
const ROUNDED = [
  { axis: Z },
  { axis: Y, point: [0, 0, 0.1] },
  { axis: [0, Math.cos(3.14), Math.sin(3.14)], point: [0.4, 0, 0.1] },
  { axis: Y, point: [0.8, 0, 0.1] },
  { axis: Z, point: [0.8, 0.1, 0] },
  { axis: Y, point: [0.8, 0, 0] },
]
/** At zero its shoulder, its elbow and its wrist are all singular. */
const UPRIGHT = [Z, Y, Y, Z, Y, Z].map((axis, i) => ({ axis, point: [0, 0, Math.min(0.4 * i, 1.1)] }))
const buildIndustrial = (scene, base?) => buildArm(scene, INDUSTRIAL, TOOL, base)
const ARMS: [string, typeof buildUr5][] = [
  ['a UR5', buildUr5],
  ['an arm with a spherical wrist', buildIndustrial],
]
const PLACED = { position: [3, -2, 1], rotation: turn([3, 1, 2], 2) }
const BASES = [{}, PLACED, { ...PLACED, scale: [-1, 1, 1] }, { ...PLACED, scale: [1000, -1000, -1000] }]

const gapOf = (a, b) => Math.max(...a.map((x, i) => Math.abs(Math.sin((x - b[i]) / 2)) * 2))

/** Solves for the pose that `values` give, and checks all that holds for any list of solutions. */
function solveFor(arm, values) {
  const target = arm.toolAt(values)
  const start = arm.values()
  const solutions = findIkSolutions(arm.chain, target)
  expect(arm.values()).toEqual(start)
  const scale = Math.hypot(...target.slice(0, 3))
  const misses = solutions.flatMap((solution) =>
    arm.toolAt(solution).map((x, i) => Math.abs(x - target[i]) / (i < 12 ? scale : 1)),
  )
  expect(Math.max(...misses)).toBeLessThan(1e-7)
  const distances = solutions.map((solution) => Math.hypot(...solution.map((x, i) => x - start[i])))
  expect(distances.every((d, i) => i === 0 || d >= distances[i - 1] - 1e-12)).toBe(true)
  expect(solutions.some((a, i) => solutions.slice(0, i).some((b) => gapOf(a, b) < 1e-6))).toBe(false)
  return solutions
}

function expectToRecover(arm, random, count) {
  for (let i = 0; i < count; i++) {
    const values = random.vector(PI, 6)
    arm.pose(random.vector(PI, 6))
    const gaps = solveFor(arm, values).map((solution) => gapOf(solution, values))
    expect(Math.min(...gaps), `${values}`).toBeLessThan(1e-6)
  }
}

describeSetups('findIkSolutions', (createScene) => {
  it.each(ARMS)('includes the values that made the target, for %s on any base', (_name, build) => {
    for (const base of BASES) expectToRecover(build(createScene(), base), createRandom(1), 40)
  })

  it.each(ARMS)('lists the current values first if %s is on its target', (_name, build) => {
    const arm = build(createScene())
    const random = createRandom(7)
    for (let i = 0; i < 20; i++) {
      arm.pose(i ? random.vector(3, 6) : [0, 0, 0, 0, 0, 0])
      // The first pose is singular, where an angle is only as exact as the square root of the lines' rounding.
      expectClose(solveFor(arm, arm.values())[0], arm.values(), i ? 1e-6 : 1e-5)
    }
  })

  it('polishes the solutions of an arm with rounded angles', () => {
    expectToRecover(buildArm(createScene(), ROUNDED, TOOL), createRandom(2), 150)
  })

  it.each([0, 1, 2, 3])('solves skew arms whose three special axes start at joint %d', (first) => {
    const random = createRandom(3 + first)
    for (const shared of ['point', 'axis', 'point', 'axis']) {
      const lines = Array.from({ length: 6 }, () => ({ axis: random.vector(), point: random.vector() }))
      for (const i of [1, 2]) lines[first + i][shared] = lines[first][shared]
      expectToRecover(buildArm(createScene(), lines, TOOL), random, 25)
    }
  })

  it.each(ARMS)('has eight branches for %s, each at the nearest turn', (_name, build) => {
    const arm = build(createScene())
    for (const eid of arm.chain.joints) [arm.Joint.min[eid], arm.Joint.max[eid]] = [-Infinity, Infinity]
    const start = [7, -9, 0, 20, 1, -4]
    arm.pose(start)
    const solutions = solveFor(
      arm,
      build === buildUr5 ? [0.3, -1, 1.8, -0.4, 1, 0.2] : [0.3, -0.5, 0.9, 1, 1, 2],
    )
    expect(solutions).toHaveLength(8)
    for (const solution of solutions) expectClose(solution, start, PI)
  })

  it('keeps to the limits, with the next turn if need be, and with values on them', () => {
    const limits = [
      [-1, 0.25],
      [-0.5, 1],
      [-1, 1],
      [-7, -1],
      [0, 2],
      [2, 8],
    ]
    const arm = buildArm(
      createScene(),
      INDUSTRIAL.map((line, i) => ({ ...line, min: limits[i][0], max: limits[i][1] })),
      TOOL,
    )
    const values = [0.25, -0.5, -1, -6, 1, 7.5]
    arm.pose([0, 0, 0, -1, 1, 2])
    const solutions = solveFor(arm, values)
    expect(solutions).toHaveLength(1)
    expectClose(solutions[0], values, 1e-6)
  })

  it('takes the other turn of a value whose nearest is just past a limit', () => {
    const arm = buildUr5(createScene())
    for (const eid of arm.chain.joints) [arm.Joint.min[eid], arm.Joint.max[eid]] = [-2 * PI, 2 * PI]
    arm.pose([0, 0, 0, -6, 0, 0])
    const values = [0.3, -1, 1.8, -1e-6, 1, 0.2]
    const found = solveFor(arm, values).find((solution) => gapOf(solution, values) < 1e-3)
    expectClose(found ?? [], values, 1e-9)
  })

  it('comes back within the limits from several turns past them', () => {
    const arm = buildUr5(createScene())
    const values = [0.3, -1, 1.8, -0.4, 1, 0.2]
    const target = arm.toolAt(values)
    for (const eid of arm.chain.joints) [arm.Joint.min[eid], arm.Joint.max[eid]] = [-PI, PI]
    arm.pose([20, -20, 0, 0, 0, 0])
    const solutions = findIkSolutions(arm.chain, target)
    expect(solutions).toHaveLength(8)
    expectClose(solutions.find((solution) => gapOf(solution, values) < 1e-3) ?? [], values, 1e-9)
  })

  it('solves a wrist that is all but straight, in millimetres', () => {
    const arm = buildUr5(createScene(), { scale: [1000, 1000, 1000] })
    const random = createRandom(5)
    for (let i = 0; i < 300; i++) {
      arm.pose(random.vector(PI, 6))
      const values = random.vector(PI, 6)
      values[2] /= 8
      values[4] = (i % 2) * PI - 10 ** random.between(-9, -6)
      expect(solveFor(arm, values).length, `${values}`).toBeGreaterThan(0)
    }
  })

  it.each(ARMS)('has a solution at each singular pose of %s', (_name, build) => {
    const arm = build(createScene())
    const random = createRandom(4)
    for (let i = 0; i < 150; i++) {
      arm.pose(i % 2 ? random.vector(PI, 6) : [0, 0, 0, 0, 0, 0])
      const values = random.vector(2.49, 6).map((x) => (Math.round(x) * PI) / 2)
      values[4] += [0, 0, 1e-9, 1e-7, 1e-5][i % 5]
      expect(solveFor(arm, values).length, `${values}`).toBeGreaterThan(0)
    }
  })

  it.each([1e-7, 1e-6, 1e-5])(
    'has a solution where singularities meet, on an arm that is off by %d',
    (flaw) => {
      const random = createRandom(8)
      const blur = (vector) => vector.map((x) => x + random.between(-flaw, flaw))
      for (let built = 0; built < 4; built++) {
        const lines = UPRIGHT.map(({ axis, point }) => ({
          axis: blur(axis),
          point: blur(point),
          min: -2.2,
          max: 2.2,
        }))
        const arm = buildArm(createScene(), lines, TOOL)
        for (let i = 0; i < 60; i++) {
          arm.pose(i % 2 ? random.vector(2, 6) : [0, 0, 0, 0, 0, 0])
          const values = random.vector(1.49, 6).map((x) => (Math.round(x) * PI) / 2)
          expect(solveFor(arm, values).length, `${values}`).toBeGreaterThan(0)
        }
      }
    },
  )

  it('finds a family that narrow limits all but hide', () => {
    const limits = { 3: { min: 0.51, max: 0.53 }, 5: { min: 0.2, max: 1 } }
    const lines = INDUSTRIAL.map((line, i) => ({ ...line, min: -1, max: 1, ...limits[i] }))
    const arm = buildArm(createScene(), lines, TOOL)
    arm.pose([0, 0, 0, 0.51, 0.5, 0.5])
    // Only the sum of the fourth and the sixth counts, and it is too large for the fourth to stay.
    const [solution, ...others] = solveFor(arm, [0.2, 0.3, 0.4, 0.525, 0, 0.999])
    expect(others).toEqual([])
    expectClose([solution[3] + solution[5]], [1.524], 1e-6)
    expect(solution.every((x, i) => x >= lines[i].min && x <= lines[i].max)).toBe(true)
  })

  it('gives one representative of each valley, for a shoulder whose axes all but meet', () => {
    const lines = [
      { axis: Z },
      { axis: Y, point: [-4e-4, 0, 0.36] },
      { axis: Z, point: [-4e-4, 0, 0] },
      { axis: Y, point: [0, 0, 0.78] },
      { axis: Z },
      { axis: Y, point: [0, 0, 1.18] },
    ]
    const arm = buildArm(createScene(), lines, { position: [0, 0, 1.18] })
    const random = createRandom(6)
    for (let i = 0; i < 30; i++) {
      const values = random.vector(2, 6)
      values[3] = 0
      values[4] = PI / 2
      expect(solveFor(arm, values).length, `${values}`).toBeLessThanOrEqual(8)
    }
  })

  it('gives one representative of a straight wrist, which leaves its first joint where it is', () => {
    const arm = buildIndustrial(createScene())
    arm.pose([0.2, 0.3, 0.4, 1, 0.5, 0])
    const family = solveFor(arm, [0.2, 0.3, 0.4, 0.25, 0, 0.5]).filter((values) => Math.abs(values[4]) < 1e-3)
    expect(family).toHaveLength(1)
    expectClose(family[0], [0.2, 0.3, 0.4, 1, 0, -0.25], 1e-6)
  })

  it.each(ARMS)('has none out of the reach of %s', (_name, build) => {
    for (const x of [3, 1e200])
      expect(findIkSolutions(build(createScene()).chain, mat4.fromTranslation([], [x, 0, 0]))).toEqual([])
  })

  it('refuses other arms, and bad targets', () => {
    const target = mat4.create()
    const expectRefusal = ({ chain, refuses }, message) =>
      refuses(() => findIkSolutions(chain, target), message)
    const changed = (index, change) =>
      buildArm(
        createScene(),
        INDUSTRIAL.map((line, i) => (i === index ? { ...line, ...change } : line)),
        TOOL,
      )
    expectRefusal(buildPlanarArm(createScene(), 7), /7 moving joints, not 6. Use solveIk/)
    expectRefusal(changed(0, { type: 'prismatic' }), /slides/)
    expectRefusal(changed(5, { point: vec3.add([], WRIST, [0, 0.1, 0]) }), /neither a spherical wrist nor/)
    expectRefusal(buildUr5(createScene(), { scale: [1, 2, 1] }), /not uniform/)
    const arm = buildUr5(createScene())
    arm.refuses(() => findIkSolutions(arm.chain, [Number.NaN]), /`targetWorldMatrix`/)
    setMimic(arm.world, arm.chain.joints[2], { source: arm.chain.joints[1] })
    expectRefusal({ ...arm, chain: createIkChain(arm.world, arm) }, /geared/)
  })
})
