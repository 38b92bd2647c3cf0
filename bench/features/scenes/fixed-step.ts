/** Whatever its `dt`, a frame here is one tick, drawn halfway between that tick and the one before. */
import { addSpin, createFixedStep } from 'bitecs-transform'
import { quat } from 'gl-matrix'
import { SCENES, STEP } from '../../frames/scenes'
import { createLoop, loadQuat, pack, pickMatrices, spawnNodes, spin, storeQuat } from '../hierarchy'
import type { Entrant, FeatureScenes } from '../scene'

function ours(): Entrant {
  const { nodes } = SCENES.trees()
  const { world, results } = spawnNodes(nodes)
  for (const { id, axis } of nodes) addSpin(world, id, axis)
  const fixedStep = createFixedStep(world, { rate: 1 / STEP })
  fixedStep.advance(STEP / 2)
  return {
    frame: () => fixedStep.advance(STEP),
    results: () => [...results(), ...pickMatrices(nodes, fixedStep.matrices)],
  }
}

/** It blends rotations alone, so it does less than the plugin. */
function theirs(): Entrant {
  const { nodes } = SCENES.trees()
  const velocities = pack(nodes, 3, (node) => node.axis)
  const latest = quat.create()
  const simulated = createLoop(nodes, ({ id, rotation }, dt) => {
    storeQuat(drawn.rotations, id, rotation)
    storeQuat(simulated.rotations, id, spin(rotation, velocities, id, dt))
  })
  const drawn = createLoop(nodes, ({ id, rotation }) => {
    quat.slerp(rotation, rotation, loadQuat(latest, simulated.rotations, id), 0.5)
  })
  return {
    frame() {
      simulated.frame(STEP)
      drawn.frame(0)
    },
    results: () => [...simulated.results(), ...drawn.results()],
  }
}

export const FIXED_STEP: FeatureScenes = {
  'fixed-step': {
    title: 'Spinning trees under a fixed step: one tick and one blend',
    ours,
    rival: 'gl-matrix',
    theirs,
    maxLoops: 0.25,
  },
}
