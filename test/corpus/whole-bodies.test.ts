import { createIkTree, solveIkTree } from 'bitecs-transform'
import { parseUrdf, spawnUrdf } from 'bitecs-transform/urdf'
import { expect, it } from 'vitest'
import { createRandom, expectClose } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'
import { openCorpus } from './folder.js'

const corpus = openCorpus('robots')
const HANDS = ['left_wrist_yaw_link', 'right_wrist_yaw_link']
const FEET = ['left_ankle_roll_link', 'right_ankle_roll_link']

/** Poses come from the update's propagation, which shares no kinematics with the solver and is checked against KDL. */
function countReached(names, count, options?) {
  const { world, Joint, update, matrix } = createScene({ precision: 'f64' })
  const { links } = spawnUrdf(world, parseUrdf(corpus.bytes('g1_hands.urdf')))
  const tips = names.map((name) => links.get(name))
  const tree = createIkTree(world, { base: links.get('pelvis'), tips })
  const random = createRandom(1)
  let reached = 0
  for (let i = 0; i < count; i++) {
    for (const eid of tree.joints) Joint.value[eid] = random.between(Joint.min[eid], Joint.max[eid])
    update()
    const targets = tips.map(matrix)
    for (const eid of tree.joints) Joint.value[eid] = (Joint.min[eid] + Joint.max[eid]) / 2
    if (!solveIkTree(tree, targets, options).converged) continue
    expect(
      tree.joints.filter((eid) => Joint.value[eid] < Joint.min[eid] || Joint.value[eid] > Joint.max[eid]),
    ).toEqual([])
    update()
    expectClose(tips.flatMap(matrix), targets.flat(), 1e-5)
    reached++
  }
  return reached
}

it('reaches at least 95% of 1,000 pairs of poses with both hands of the G1', () => {
  expect(countReached(HANDS, 1000)).toBeGreaterThanOrEqual(950)
})

it.each([false, true])(
  'reaches at least 95 of 100 sets of poses with its hands and feet (floating: %s)',
  (floatingBase) => {
    expect(countReached([...HANDS, ...FEET], 100, { floatingBase })).toBeGreaterThanOrEqual(95)
  },
)
