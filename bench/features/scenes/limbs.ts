import { addSpin, addTwoBoneIk } from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import type { SceneNode } from '../../frames/scenes'
import { createLoop, pack, spawnNodes, spin, storeQuat } from '../hierarchy'
import type { Entrant, FeatureScenes } from '../scene'

const CHARACTERS = 5000
const WEIGHT = 0.8
const BONE = 0.45
const REST_BEND = 0.3
/** A character's nodes, in order. The wheel spins, and carries each leg's target round. */
const ROLES = ['hips', 'wheel', ...['left', 'right'].flatMap(() => ['target', 'thigh', 'shin', 'foot'])]
const roleOf = (id: number): string => ROLES[(id - 1) % ROLES.length]

function createNodes(): SceneNode[] {
  const nodes: SceneNode[] = []
  const add = (parent: number, position: number[], bend = 0): number => {
    const rotation = [Math.sin(bend / 2), 0, 0, Math.cos(bend / 2)]
    return nodes.push({ id: nodes.length + 1, parent, position, rotation, axis: [3, 0, 0] } as SceneNode)
  }
  for (let i = 0; i < CHARACTERS; i++) {
    const hips = add(0, [(i % 70) / 10, 1, i / 700])
    const wheel = add(hips, [0, -0.6, 0], i)
    for (const side of [1, -1]) {
      add(wheel, [0.15 * side, 0.15 * side, 0])
      add(add(add(hips, [0.1 * side, 0, 0]), [0, -BONE, 0], REST_BEND), [0, -BONE, 0])
    }
  }
  return nodes
}

function ours(): Entrant {
  const nodes = createNodes()
  const entrant = spawnNodes(nodes)
  for (const { id, axis } of nodes) {
    if (roleOf(id) === 'wheel') addSpin(entrant.world, id, axis)
    if (roleOf(id) === 'thigh')
      addTwoBoneIk(
        entrant.world,
        { upper: id, lower: id + 1, tip: id + 2 },
        { target: id - 1, weight: WEIGHT },
      )
  }
  return entrant
}

/** It knows the bones' lengths, their hinge and their pose below, so it does less than the plugin. */
function theirs(): Entrant {
  const nodes = createNodes()
  const velocities = pack(nodes, 3, (node) => node.axis)
  const [aim, ankle, toHips, rest] = [vec3.create(), vec3.create(), mat4.create(), quat.create()]
  let bend = 0
  const loop = createLoop(nodes, ({ id, parent, position, rotation }, dt) => {
    const role = roleOf(id)
    if (role === 'wheel') storeQuat(loop.rotations, id, spin(rotation, velocities, id, dt))
    else if (role === 'shin') quat.rotateX(rotation, rotation, WEIGHT * (bend - REST_BEND))
    else if (role === 'thigh') {
      mat4.invert(toHips, loop.matrices[parent])
      vec3.subtract(
        aim,
        vec3.transformMat4(aim, mat4.getTranslation(aim, loop.matrices[id - 1]), toHips),
        position,
      )
      bend = 2 * Math.acos(Math.min(vec3.length(aim) / (2 * BONE), 1))
      vec3.set(ankle, 0, -Math.cos(bend / 2), -Math.sin(bend / 2))
      quat.slerp(rotation, rest, quat.rotationTo(rotation, ankle, vec3.normalize(aim, aim)), WEIGHT)
    }
  })
  return loop
}

export const LIMBS: FeatureScenes = {
  'two-bone': {
    title: '5,000 characters with weighted two-bone IK on both legs',
    ours,
    rival: 'gl-matrix',
    theirs,
  },
}
