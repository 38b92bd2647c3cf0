import * as api from 'bitecs-transform'
import { expect, it } from 'vitest'
import { buildBusyScene } from './support/busy-scene.js'
import { describeSetups } from './support/scene.js'

// The order that the manual gives.
const SYSTEMS = [
  api.updateSpins,
  api.updateSlerps,
  api.updateJoints,
  api.updateRotationChains,
  api.updateJointMoves,
  api.updateAnimations,
  api.updateConstraints,
  api.propagateTransforms,
]

describeSetups('systems run one by one', (createScene) => {
  function matricesAfter(systems) {
    const { world } = createScene()
    const ids = buildBusyScene(world)
    for (let frame = 0; frame < 10; frame++) for (const run of systems) run(world, 0.1)
    return ids.map((eid) => [...api.getWorldMatrixView(world, eid)])
  }

  it('give the matrices of a whole update', () => {
    expect(matricesAfter(SYSTEMS)).toEqual(matricesAfter([api.updateTransforms]))
  })

  it.each(SYSTEMS.map((run) => [run.name, run]))('give other matrices without %s', (_, omitted) => {
    expect(matricesAfter(SYSTEMS.filter((run) => run !== omitted))).not.toEqual(matricesAfter(SYSTEMS))
  })
})
