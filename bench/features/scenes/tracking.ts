import { addEntity, createWorld } from 'bitecs'
import {
  addIkTarget,
  addJoint,
  addTransform,
  createIkChain,
  getWorldMatrix,
  getWorldPosition,
  installTransforms,
  setWorldMatrix,
  solveIk,
  updateTransforms,
} from 'bitecs-transform'
import { spawnDh } from 'bitecs-transform/urdf'
import type { Entrant, FeatureScene, FeatureScenes } from '../scene'

const COUNT = 1000
const QUARTER = Math.PI / 2
const UR5 = [
  { d: 0.089159, alpha: QUARTER },
  { a: -0.425 },
  { a: -0.39225 },
  { d: 0.10915, alpha: QUARTER },
  { d: 0.09465, alpha: -QUARTER },
  { d: 0.0823 },
]
const BENT = [0.3, -1, 1.4, -0.4, 1.2, 0.2]

/** Each target circles a tilted line near the base, at about 0.3 m/s. `spread` moves it away from the base's axis. */
function spawnArms(spread: number) {
  const world = createWorld()
  const { Joint } = installTransforms(world, { capacity: 10 * COUNT })
  const matrix = new Float64Array(16)
  const arms = Array.from({ length: COUNT }, (_, i) => {
    const { root, tip } = spawnDh(world, UR5)
    const chain = createIkChain(world, { base: root, tip })
    for (const [k, eid] of chain.joints.entries()) Joint.value[eid] = BENT[k] + 0.1 * Math.sin(i + k)
    const target = addEntity(world)
    addTransform(world, target)
    getWorldMatrix(matrix, world, tip)
    matrix[12] *= spread
    matrix[13] *= spread
    setWorldMatrix(world, target, matrix)
    solveIk(chain, matrix, { restarts: 'never' })
    addJoint(world, target, { axis: [0.05, 0.02, 1], point: [0.02, 0, 0], velocity: 0.45 })
    return { chain, target }
  })
  const results = () =>
    arms.slice(0, 20).flatMap(({ chain }) => getWorldPosition([0, 0, 0], world, chain.tip))
  return { world, Joint, arms, results }
}

function track(spread: number): Entrant {
  const { world, arms, results } = spawnArms(spread)
  for (const { chain, target } of arms) addIkTarget(world, chain.tip, { base: chain.base, target })
  return { results, frame: (dt) => updateTransforms(world, dt) }
}

/** What a program would do without a tracker. It bounds no step. */
function solveEach(spread: number): Entrant {
  const { world, Joint, arms, results } = spawnArms(spread)
  const matrix = new Float64Array(16)
  return {
    results,
    frame(dt) {
      // Like the tracker, it restarts when a long step has made the targets jump.
      const options = { restarts: dt > 0.2 ? 'auto' : 'never' } as const
      for (const { chain, target } of arms) {
        Joint.value[target] += Joint.velocity[target] * dt
        solveIk(chain, getWorldMatrix(matrix, world, target), options)
      }
      updateTransforms(world, 0)
    },
  }
}

function trackingScene(title: string, spread: number, maxLoops: number): FeatureScene {
  return { title, ours: () => track(spread), rival: 'solveIk', theirs: () => solveEach(spread), maxLoops }
}

export const TRACKING: FeatureScenes = {
  tracking: trackingScene('1,000 UR5s tracking targets in reach', 1, 1),
  trackingOutOfReach: trackingScene('1,000 UR5s tracking targets out of reach', 2, 4),
}
