import { removeEntity } from 'bitecs'
import {
  addJoint,
  createIkTree,
  getScale,
  getWorldMatrix,
  setMimic,
  setParent,
  setPosition,
  setRotation,
  solveIkTree,
} from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { expect, it } from 'vitest'
import { buildLegs, buildTorso } from '#testing/bodies.js'
import { createRandom, expectAtMost, expectClose, rounds, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

const at = (...position) => mat4.fromTranslation([], position)

/** Two tips, a unit apart, on one slider. */
function buildSlider({ world, spawn }) {
  const base = spawn()
  const slider = spawn({ parent: base })
  addJoint(world, slider, { type: 'prismatic', axis: X })
  const tips = [0, 1].map((y) => spawn({ parent: slider, position: [0, y, 0] }))
  return { base, slider, tips, tree: createIkTree(world, { base, tips }) }
}

describeSetups('solveIkTree', (createScene) => {
  it.each([0.005, 0.02, 0.05])('lifts two feet by %d on knees that start over-extended', (lift) => {
    const { world, base, tips, feet, knees, Joint } = buildLegs(createScene(), -0.1)
    for (const knee of knees) Joint.value[knee] = -0.02
    const targets = feet.map(([x, y, z]) => at(x, y, z + lift))
    expect(solveIkTree(createIkTree(world, { base, tips }), targets).converged).toBe(true)
    for (const knee of knees) expectClose([Joint.value[knee]], [2 * Math.acos(1 - lift / 0.8)], 1e-3)
  })

  it.each([1e-3, 1, 1e3])('reaches pairs of poses within the limits, at a length of %d', (size) => {
    const { world, base, tips, joints, pose, values, hands, handsAt } = buildTorso(createScene(), size)
    const tree = createIkTree(world, { base, tips })
    expect(tree.joints).toEqual(joints)
    const random = createRandom(1)
    for (let i = 0; i < rounds(15); i++) {
      const targets = handsAt(joints.map(() => random.between(-2, 2)))
      pose(joints.map(() => 0))
      expect(solveIkTree(tree, targets).converged).toBe(true)
      expectClose(hands().flat(), targets.flat(), 1.1e-5)
      expectAtMost(Math.max(...values().map(Math.abs)), 2)
      expect(solveIkTree(tree, targets).iterations).toBe(0)
    }
  })

  it('shares a conflict by the squares of the weights, and reports each tip', () => {
    const scene = createScene()
    const { tree, slider } = buildSlider(scene)
    const targets = [at(0, 0, 0), at(5, 1, 0)]
    const result = solveIkTree(tree, targets, { weights: [1, 2] })
    expectClose([scene.Joint.value[slider], ...result.tips.map((tip) => tip.positionError)], [4, 4, 1], 1e-6)
    expectClose([result.positionError, +result.converged], [4, 0], 1e-6)
    expect(solveIkTree(tree, targets, { weights: [0, 1] }).converged).toBe(true)
    expectClose([scene.Joint.value[slider]], [5], 1e-5)
  })

  it('reaches all that it can however unequal the weights are, with one rotation left free', () => {
    const { world, base, tips, joints, hands, handsAt } = buildTorso(createScene())
    const [left, right] = handsAt(joints.map((_, i) => Math.sin(i)))
    const options = { weights: [1e4, 1], positionOnly: [false, true] }
    const result = solveIkTree(
      createIkTree(world, { base, tips }),
      [left, at(...right.slice(12, 15))],
      options,
    )
    expect(result.converged).toBe(true)
    expectClose([...hands()[0], ...hands()[1].slice(12)], [...left, ...right.slice(12)], 1e-5)
    expect(result.tips[1].rotationError).toBeGreaterThan(0.1)
    expectAtMost(result.rotationError, 1e-5)
  })

  it.each([
    [
      [1, 1],
      [1.5, 1.5],
    ],
    [
      [1, 2],
      [2, 1],
    ],
    [
      [50, 10],
      [0.5, 2.5],
    ],
  ])('shares the motion of two slides in line by the joint weights %j', (jointWeights, expected) => {
    const { world, spawn, Joint } = createScene()
    const base = spawn()
    const first = spawn({ parent: base })
    const second = spawn({ parent: first })
    for (const slide of [first, second]) addJoint(world, slide, { type: 'prismatic', axis: X })
    const tips = [0, 1].map((y) => spawn({ parent: second, position: [0, y, 0] }))
    const tree = createIkTree(world, { base, tips })
    expect(solveIkTree(tree, [at(3, 0, 0), at(3, 1, 0)], { jointWeights }).converged).toBe(true)
    expectClose([Joint.value[first], Joint.value[second]], expected, 1e-5)
  })

  it('leaves the joints of a tip without a target alone', () => {
    const { world, base, tips, joints, values, handsAt } = buildTorso(createScene())
    const [left] = handsAt(joints.map(() => 1.5))
    expect(solveIkTree(createIkTree(world, { base, tips }), [left, null]).converged).toBe(true)
    expect(values().slice(-6)).toEqual([0, 0, 0, 0, 0, 0])
  })

  it('moves a mimic in another branch through its source', () => {
    const { world, spawn, Joint } = createScene()
    const base = spawn()
    const tips = [spawn({ parent: base }), spawn({ parent: base })]
    for (const tip of tips) addJoint(world, tip, { type: 'prismatic', axis: X })
    setMimic(world, tips[1], { source: tips[0], multiplier: -2 })
    const tree = createIkTree(world, { base, tips })
    expect(tree.joints).toEqual([tips[0]])
    // The least of (x − 1)² + (2x − 7)².
    solveIkTree(tree, [at(1, 0, 0), at(-7, 0, 0)])
    expectClose([Joint.value[tips[0]]], [3], 1e-6)
  })

  it.each([
    [1, 1, 1],
    [-2, 2, 2],
    [1, 3, -0.5],
  ])('floats the base under a parent of scale %d, %d, %d', (...scale) => {
    const scene = createScene()
    const { world, base, tips, joints, hands, handsAt } = buildTorso(scene)
    setParent(world, base, scene.spawn({ position: [1, 2, 3], rotation: [1, 2, 3, 4], scale }))
    setPosition(world, base, [4, -3, 2])
    setRotation(world, base, [3, 1, -2, 1])
    const targets = handsAt(joints.map((_, i) => Math.cos(i)))
    setPosition(world, base, [0, 0, 0])
    setRotation(world, base, [0, 0, 0, 1])
    const tree = createIkTree(world, { base, tips })
    expect(solveIkTree(tree, targets, { maxIterations: 100 }).converged).toBe(false)
    expect(solveIkTree(tree, targets, { floatingBase: true, positionOnly: [true, true] }).converged).toBe(
      true,
    )
    for (const i of [0, 1]) expectClose(hands()[i].slice(12), targets[i].slice(12), 1e-5)
    expect(getScale([], world, base)).toEqual([1, 1, 1])
    if (scale[1] === 3) return
    expect(solveIkTree(tree, targets, { floatingBase: true }).converged).toBe(true)
    expectClose(hands().flat(), targets.flat(), 2e-5)
  })

  it('fits a floating body without joints to three points', () => {
    const { world, spawn } = createScene()
    const base = spawn()
    const tips = [X, Y, Z].map((position) => spawn({ parent: base, position }))
    const moved = mat4.rotate([], at(3, 4, 5), 3, [1, 2, 3])
    const targets = [X, Y, Z].map((point) => at(...vec3.transformMat4([], point, moved)))
    solveIkTree(createIkTree(world, { base, tips }), targets, { floatingBase: true, rotationWeight: 0 })
    expectClose(getWorldMatrix([], world, base), moved, 1e-5)
  })

  it('closes a four-bar linkage as the law of cosines does, all the way round', () => {
    const { world, spawn, Joint } = createScene()
    const hinge = (parent, x) => {
      const eid = spawn({ parent, position: [x, 0, 0] })
      addJoint(world, eid, { axis: Z, point: [x, 0, 0] })
      return eid
    }
    const base = spawn()
    const [crank, rocker] = [hinge(base, 0), hinge(base, 4)]
    const tips = [
      spawn({ parent: hinge(crank, 1), position: [4, 0, 0] }),
      spawn({ parent: rocker, position: [3, 0, 0] }),
    ]
    const tree = createIkTree(world, { base, tips })
    Joint.value[rocker] = 1.5
    for (let angle = 0; angle < 7; angle += 0.1) {
      Joint.value[crank] = angle
      const result = solveIkTree(tree, [null, null], { meet: [tips], hold: [crank], rotationWeight: 0 })
      const [x, y] = [4 - Math.cos(angle), Math.sin(angle)]
      const diagonal = Math.hypot(x, y)
      const expected = Math.PI - Math.atan2(y, x) - Math.acos((diagonal ** 2 + 9 - 16) / (6 * diagonal))
      expectClose([+result.converged, Joint.value[crank], Joint.value[rocker]], [1, angle, expected], 1e-5)
    }
  })

  it('has two hands meet in a whole pose, at a target', () => {
    const { world, base, tips, hands } = buildTorso(createScene())
    const target = at(0.5, 0, 0.6)
    const result = solveIkTree(createIkTree(world, { base, tips }), [null, target], { meet: [tips] })
    expect(result.converged).toBe(true)
    expectClose(hands().flat(), [...target, ...target], 2e-5)
  })

  it('refuses bad input and a stale tree, and moves nothing', () => {
    const scene = createScene()
    const { world, refuses } = scene
    const { tree, base, tips, slider } = buildSlider(scene)
    const good = [at(1, 0, 0), at(1, 1, 0)]
    for (const list of [[], [tips[0], tips[0]], undefined])
      refuses(() => createIkTree(world, { base, tips: list }), /`tips`/)
    refuses(() => createIkTree(world, { base, tips: [base] }), /not below the base/)
    refuses(() => solveIkTree({ ...tree }, good), /createIkTree/)
    for (const [targets, options, message] of [
      [undefined, {}, /list of 2 matrices/],
      [good.flat(), {}, /list of 2 matrices/],
      [[good[0], at(Number.NaN, 0, 0)], {}, /targetWorldMatrices\[1\]/],
      [[good[0], undefined], {}, /targetWorldMatrices\[1\]/],
      [[null, null], {}, /nothing to solve/],
      [good, { weights: [0, 0] }, /nothing to solve/],
      [good, { weights: [1] }, /`weights`/],
      [good, { weights: [1, -1] }, /`weights`/],
      [good, { positionOnly: true }, /`positionOnly`/],
      [good, { jointWeights: [1, 1] }, /`jointWeights`/],
      [good, { jointWeights: [0] }, /`jointWeights`/],
      [good, { tolerance: 0 }, /`tolerance`/],
      [good, { floatingBase: 'yes' }, /`floatingBase`/],
      [good, { hold: [base] }, /hold\[0\]/],
      [good, { meet: tips }, /meet\[0\]/],
      [good, { meet: [tips] }, /another target/],
    ])
      refuses(() => solveIkTree(tree, targets, options), message)
    scene.Joint.value[slider] = Number.NaN
    refuses(() => solveIkTree(tree, good), /NaN/)
    setParent(world, tips[1], base)
    refuses(() => solveIkTree(tree, good), /out of date.*another parent/)
    removeEntity(world, tips[0])
    refuses(() => solveIkTree(tree, good), /out of date.*gone/)
  })

  it.each([1, 1000])('solves a gantry of endless slides in a few steps, with a unit of %d', (unit) => {
    const { world, spawn, Joint } = createScene()
    function join(parent, type, axis) {
      const eid = spawn({ parent })
      addJoint(world, eid, { type, axis })
      return eid
    }
    const base = spawn()
    const bridge = join(base, 'prismatic', [1, 0, 0])
    const carriages = [0, 1].map(() => join(bridge, 'prismatic', [0, 1, 0]))
    const tips = carriages.map((carriage) => join(carriage, 'revolute', [0, 0, 1]))
    const at = (y) => [0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 1, 0, 1.5 * unit, y * unit, 0, 1]
    const result = solveIkTree(createIkTree(world, { base, tips }), [at(1), at(-0.75)], { maxIterations: 20 })
    expect(result.converged).toBe(true)
    expectClose(
      [bridge, ...carriages].map((eid) => Joint.value[eid] / unit),
      [1.5, 1, -0.75],
      1e-5,
    )
  })
})
