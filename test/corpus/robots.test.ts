import { createIkChain, findIkSolutions, getJacobian, getWorldMatrix, solveIk } from 'bitecs-transform'
import { parseUrdf, spawnUrdf } from 'bitecs-transform/urdf'
import { describe, expect, it } from 'vitest'
import { createRandom, expectClose } from '#testing/numbers.js'
import { createScene, SETUPS } from '#testing/scene.js'
import { openCorpus } from './folder.js'

const corpus = openCorpus('robots')

function load(name, options) {
  const scene = createScene(options)
  const { links, joints } = spawnUrdf(scene.world, parseUrdf(corpus.bytes(`${name}.urdf`)))
  const pose = (values) => {
    for (const [joint, value] of Object.entries(values)) scene.Joint.value[joints.get(joint)] = value
  }
  const chainOf = ({ base, tip }) =>
    createIkChain(scene.world, { base: links.get(base), tip: links.get(tip) })
  return { ...scene, links, joints, pose, chainOf }
}

describe.each(corpus.references)('%s', (name, reference) => {
  it.each(SETUPS)("has KDL's link poses on $name", ({ name: setup, options }) => {
    const { links, pose, update, matrix } = load(name, options)
    for (const { joints: values, links: expected } of reference.poses) {
      expect([...links.keys()].sort()).toEqual(Object.keys(expected).sort())
      pose(values)
      update()
      for (const [link, eid] of links)
        expectClose(matrix(eid), expected[link], setup === 'f64' ? 1e-9 : 2e-5, link)
    }
  })

  if (!reference.chain) return
  it("has KDL's Jacobians", () => {
    const { joints, pose, chainOf } = load(name, { precision: 'f64' })
    const chain = chainOf(reference.chain)
    const count = chain.joints.length
    expect(chain.joints).toEqual(reference.chain.joints.map((joint) => joints.get(joint)))
    for (const [i, rows] of reference.chain.jacobians.entries()) {
      pose(reference.poses[i].joints)
      expectClose(
        getJacobian([], chain),
        rows.map((_, k) => rows[(k % 6) * count + Math.floor(k / 6)]),
        1e-9,
      )
    }
  })
})

it.each(['ur5', 'panda', 'iiwa14'])(
  'solves at least 99.9%% of 1,000 poses of the %s, inside its limits',
  (name) => {
    const { world, Joint, chainOf } = load(name, {})
    const chain = chainOf(new Map(corpus.references).get(name).chain)
    const random = createRandom(1)
    let solved = 0
    for (let i = 0; i < 1000; i++) {
      for (const eid of chain.joints) Joint.value[eid] = random.between(Joint.min[eid], Joint.max[eid])
      const target = getWorldMatrix([], world, chain.tip)
      for (const eid of chain.joints) Joint.value[eid] = (Joint.min[eid] + Joint.max[eid]) / 2
      if (!solveIk(chain, target).converged) continue
      expectClose(getWorldMatrix([], world, chain.tip), target, 1e-5)
      expect(
        chain.joints.filter((eid) => Joint.value[eid] < Joint.min[eid] || Joint.value[eid] > Joint.max[eid]),
      ).toEqual([])
      solved++
    }
    expect(solved).toBeGreaterThanOrEqual(999)
  },
)

describe.each(SETUPS)('findIkSolutions on $name', ({ options }) => {
  it.each([
    ['ur5', 'world', 'wrist_3_link'],
    ['kinova_jaco2', 'base', 'j2s6s200_link_6'],
    ['iiwa14', 'base_link', 'link_6'],
    ['panda', 'panda_link0', 'panda_link6'],
    ['nao', 'base_link', 'l_ankle'],
    ['eve_r3', 'pelvis', 'r_wrist'],
  ])('includes the values that made each target, from %s %s to %s', (name, base, tip) => {
    const { world, Joint, chainOf } = load(name, options)
    const chain = chainOf({ base, tip })
    const random = createRandom(1)
    const draw = () =>
      chain.joints.map((eid) => random.between(Math.max(Joint.min[eid], -7), Math.min(Joint.max[eid], 7)))
    const toolAt = (values) => {
      for (const [i, eid] of chain.joints.entries()) Joint.value[eid] = values[i]
      return getWorldMatrix([], world, chain.tip)
    }
    for (let i = 0; i < 200; i++) {
      const values = draw()
      const target = toolAt(values)
      toolAt(draw())
      const solutions = findIkSolutions(chain, target)
      const isSource = (solution) => values.every((x, v) => Math.abs(Math.sin((x - solution[v]) / 2)) < 1e-6)
      expect(solutions.some(isSource), `${values}`).toBe(true)
      for (const solution of solutions) expectClose(toolAt(solution), target, 1e-7)
    }
  })
})

it.each([
  ['biped2d', /Joint ".*"-1\.57\." is not a finite number/],
  ['husky', /expand it with xacro/],
  ['spherical_humanoid', /type "spherical"/],
])('names what is wrong with %s', (name, message) => {
  expect(() => parseUrdf(corpus.bytes(`invalid/${name}.urdf`))).toThrow(message)
})
