import { createIkChain, getWorldMatrix, getWorldPosition } from 'bitecs-transform'
import { parseUrdf, spawnUrdf } from 'bitecs-transform/urdf'
import { mat4, quat, vec3 } from 'gl-matrix'
import { describe, expect, it } from 'vitest'
import { createRandom } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'
import { expectBoundedTracking, follow, shareOnTarget, shifted } from '#testing/tracking.js'
import { openCorpus } from './folder.js'

const corpus = openCorpus('robots')

const LEGS = [
  ['g1_hands', { base: 'pelvis', tip: 'left_ankle_roll_link' }, {}],
  ['nao', { base: 'torso', tip: 'l_sole' }, {}],
  ['go2', { base: 'base', tip: 'FL_foot' }, { rotationWeight: 0 }],
]
const ARMS = corpus.references.filter(([, { chain }]) => chain).map(([name, { chain }]) => [name, chain, {}])

function load(name, { base, tip }) {
  const scene = createScene()
  const { links } = spawnUrdf(scene.world, parseUrdf(corpus.bytes(`${name}.urdf`)))
  const chain = createIkChain(scene.world, { base: links.get(base), tip: links.get(tip) })
  const places = [...chain.joints, chain.tip].map((eid) => getWorldPosition([], scene.world, eid))
  const reach = places.slice(1).reduce((sum, place, i) => sum + vec3.distance(place, places[i]), 0)
  return { ...scene, chain, reach }
}

describe.each([...ARMS, ...LEGS])('tracking on %s', (name, ends, weights) => {
  it.each([{}, { recover: true }, { speedLimits: true }, { speedLimits: true, recover: true }])(
    'keeps its bounds on smooth and noisy paths with %o',
    (options) => {
      const random = createRandom(13)
      for (let run = 0; run < 4; run++) {
        const arm = load(name, ends)
        expectBoundedTracking(arm, arm.reach, random, { ...weights, ...options })
      }
    },
  )

  it('stays on paths that it can follow', () => {
    const random = createRandom(5)
    for (let run = 0; run < 4; run++)
      expect(shareOnTarget(load(name, ends), random, weights)).toBeGreaterThanOrEqual(0.95)
  })
})

it.each(LEGS.slice(0, 2))('bends the straight leg of %s the way that its knee allows', (name, ends) => {
  const leg = load(name, ends)
  const { home, frame, converged, peaks } = follow(leg)
  for (let i = 1; i <= 100; i++) frame(shifted(home, [0, 0, 0.001 * leg.reach * i]))
  expect([converged(), leg.Joint.value[leg.chain.joints[3]] > 0.5, peaks.step <= 0.2]).toEqual([
    true,
    true,
    true,
  ])
})

it('recovers an arm whose descent creeps along its limits', () => {
  const arm = load('g1_hands', { base: 'pelvis', tip: 'left_wrist_yaw_link' })
  const poseAt = (values) => {
    for (const [i, eid] of arm.chain.joints.entries()) arm.Joint.value[eid] = values[i]
    return getWorldMatrix([], arm.world, arm.chain.tip)
  }
  const end = poseAt([-1.4525, 0.0922, 0.0277, 2.2489, 1.0307, 2.2545, 1.2605, 1.4221, 0.9995, -0.3972])
  const start = poseAt([-0.406, 0.187, 0.36, -0.052, 2.2515, 1.307, 1.262, 1.972, 0.856, -0.034])
  const { frame, converged, peaks } = follow(arm, { recover: true, rotationWeight: [1, 1, 0] })
  const [from, to] = [start, end].map((matrix) => mat4.getRotation([], matrix))
  for (let i = 1; i <= 200; i++) {
    const share = Math.min(i / 80, 1)
    const position = vec3.lerp([], start.slice(12, 15), end.slice(12, 15), share)
    frame(mat4.fromRotationTranslation([], quat.slerp([], from, to, share), position))
  }
  expect([converged(), peaks.step <= 0.2]).toEqual([true, true])
})
