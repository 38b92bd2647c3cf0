import { addSpin } from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { SCENES } from '../../frames/scenes'
import { createLoop, loadQuat, loadVector, pack, spawnNodes, storeQuat, turnOf } from '../hierarchy'
import type { Entrant, FeatureScenes } from '../scene'

function ours(): Entrant {
  const { nodes } = SCENES.trees()
  const entrant = spawnNodes(nodes)
  for (const { id, axis } of nodes) addSpin(entrant.world, id, axis, 'world')
  return entrant
}

function theirs(): Entrant {
  const { nodes } = SCENES.trees()
  const velocities = pack(nodes, 3, (node) => node.axis)
  /** In the world, at the start of the step. */
  const orientations = pack(nodes, 4, () => [0, 0, 0, 1])
  orientations[3] = 1
  const [above, own, velocity] = [quat.create(), quat.create(), vec3.create()]
  const loop = createLoop(nodes, ({ id, parent, rotation }, dt) => {
    storeQuat(orientations, id, quat.multiply(own, loadQuat(above, orientations, parent), rotation))
    vec3.transformQuat(velocity, loadVector(velocity, velocities, id), quat.conjugate(above, above))
    quat.normalize(rotation, quat.multiply(rotation, turnOf(velocity, dt), rotation))
    storeQuat(loop.rotations, id, rotation)
  })
  return loop
}

export const WORLD_SPINS: FeatureScenes = {
  'world-spins': {
    title: 'Trees, all spinning in world axes',
    ours,
    rival: 'gl-matrix',
    theirs,
    maxLoops: 0.25,
  },
}
