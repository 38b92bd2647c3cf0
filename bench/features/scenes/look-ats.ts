import { addEntity } from 'bitecs'
import { addLookAt, addSpin, addTransform, setPosition } from 'bitecs-transform'
import { mat3, mat4, quat, vec3 } from 'gl-matrix'
import { SCENES, type SceneNode } from '../../frames/scenes'
import { createLoop, pack, spawnNodes, spin, storeQuat } from '../hierarchy'
import type { Entrant, FeatureScene, FeatureScenes } from '../scene'

interface Variant {
  /** Who looks: roots with no children, the leaves of spinning trees, or every entity of the trees. */
  lookers: 'roots' | 'leaves' | 'all'
  maxTurnRate?: number
}

/** The nodes, and a 1 for each id that spins and does not look. */
function createNodes({ lookers }: Variant): { nodes: SceneNode[]; spins: Uint8Array } {
  const { nodes } = lookers === 'roots' ? SCENES.flat() : SCENES.trees()
  const spins = new Uint8Array(nodes.length + 1)
  if (lookers === 'leaves') for (const { parent } of nodes) spins[parent] = 1
  return { nodes, spins }
}

/** The target circles the scene at 1 rad/s, so a lower turn rate keeps binding. */
function createOrbit(): (dt: number) => vec3 {
  const place = vec3.create()
  let time = 0
  return (dt) => {
    time += dt
    return vec3.set(place, 20 * Math.cos(time), 5, 20 * Math.sin(time))
  }
}

function ours(variant: Variant): Entrant {
  const { nodes, spins } = createNodes(variant)
  const { world, frame, results } = spawnNodes(nodes, 1)
  const target = addEntity(world)
  addTransform(world, target)
  for (const { id, axis } of nodes) {
    if (spins[id]) addSpin(world, id, axis)
    else addLookAt(world, id, target, { maxTurnRate: variant.maxTurnRate })
  }
  const orbit = createOrbit()
  return {
    frame(dt) {
      setPosition(world, target, orbit(dt))
      frame(dt)
    },
    results,
  }
}

/** It takes parents to be rigid, so it does less than the plugin. */
function theirs(variant: Variant): Entrant {
  const { nodes, spins } = createNodes(variant)
  const { maxTurnRate } = variant
  const velocities = pack(nodes, 3, (node) => node.axis)
  const [target, localTarget, up] = [vec3.create(), vec3.create(), vec3.create()]
  const [facing, basis, goal] = [mat4.create(), mat3.create(), quat.create()]

  function aim(out: quat, position: vec3, parent: number): quat {
    if (parent === 0) mat4.targetTo(facing, position, target, vec3.set(up, 0, 1, 0))
    else {
      const frame = loop.matrices[parent]
      vec3.set(localTarget, target[0] - frame[12], target[1] - frame[13], target[2] - frame[14])
      vec3.transformMat3(localTarget, localTarget, mat3.transpose(basis, mat3.fromMat4(basis, frame)))
      mat4.targetTo(facing, position, localTarget, vec3.set(up, frame[1], frame[5], frame[9]))
    }
    return quat.normalize(out, quat.fromMat3(out, mat3.fromMat4(basis, facing)))
  }

  const loop = createLoop(nodes, ({ id, parent, position, rotation }, dt) => {
    if (spins[id]) spin(rotation, velocities, id, dt)
    else if (maxTurnRate === undefined) aim(rotation, position, parent)
    else {
      const angle = quat.getAngle(rotation, aim(goal, position, parent))
      if (angle > maxTurnRate * dt) quat.slerp(rotation, rotation, goal, (maxTurnRate * dt) / angle)
      else quat.copy(rotation, goal)
    }
    storeQuat(loop.rotations, id, rotation)
  })
  const orbit = createOrbit()
  return {
    frame(dt) {
      vec3.copy(target, orbit(dt))
      loop.frame(dt)
    },
    results: loop.results,
  }
}

const scene = (title: string, variant: Variant): FeatureScene => ({
  title,
  ours: () => ours(variant),
  rival: 'gl-matrix',
  theirs: () => theirs(variant),
})

export const LOOK_ATS: FeatureScenes = {
  'look-at': { ...scene('Roots that all look at one moving entity', { lookers: 'roots' }), maxLoops: 0.4 },
  'look-at-rate': scene('The same with a turn rate', { lookers: 'roots', maxTurnRate: 0.5 }),
  'look-at-leaves': scene('Spinning trees whose leaves look at it', { lookers: 'leaves' }),
  'look-at-nested': scene('Trees in which every entity looks at it', { lookers: 'all' }),
}
