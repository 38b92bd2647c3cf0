import { createIkChain, getWorldPosition } from 'bitecs-transform'
import { parseUrdf, spawnUrdf } from 'bitecs-transform/urdf'
import { vec3 } from 'gl-matrix'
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
