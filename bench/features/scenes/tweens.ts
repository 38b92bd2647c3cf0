import { tweenTo } from 'bitecs-transform'
import { mat4, quat, vec3 } from 'gl-matrix'
import { SCENES, type SceneNode } from '../../frames/scenes'
import { loadQuat, loadVector, pack, pickMatrices, spawnNodes } from '../hierarchy'
import type { Entrant, FeatureScenes } from '../scene'

const PULSE = 1.02

const goalOf = ({ position, axis }: SceneNode): number[] => position.map((x, i) => x + axis[i])
const moveTime = (id: number): number => 1 + (id % 64) / 32
const pulseTime = (id: number): number => 0.5 + (id % 16) / 16

function ours(): Entrant {
  const { nodes } = SCENES.trees()
  const entrant = spawnNodes(nodes)
  const endless = { yoyo: true, repeat: Infinity }
  for (const node of nodes) {
    const { id } = node
    tweenTo(
      entrant.world,
      id,
      { position: goalOf(node) },
      { ...endless, duration: moveTime(id), easing: 'easeOutQuad' },
    )
    tweenTo(entrant.world, id, { scale: PULSE }, { ...endless, duration: pulseTime(id) })
  }
  return entrant
}

function theirs(): Entrant {
  const { nodes } = SCENES.trees()
  const starts = pack(nodes, 3, (node) => node.position)
  const goals = pack(nodes, 3, goalOf)
  const rotations = pack(nodes, 4, (node) => node.rotation)
  const parents = Int32Array.from([0, ...nodes.map((node) => node.parent)])
  const data = new Float32Array(16 * parents.length)
  const matrices = Array.from(parents, (_, id) => mat4.identity(data.subarray(16 * id, 16 * id + 16)))
  const [position, goal, scale] = [vec3.create(), vec3.create(), vec3.create()]
  const [rotation, local] = [quat.create(), mat4.create()]
  const thereAndBack = (runs: number): number => Math.abs(runs - 2 * Math.round(runs / 2))
  let time = 0
  return {
    frame(dt) {
      time += dt
      for (let id = 1; id < parents.length; id++) {
        const t = thereAndBack(time / moveTime(id))
        const size = 1 + (PULSE - 1) * thereAndBack(time / pulseTime(id))
        vec3.lerp(position, loadVector(position, starts, id), loadVector(goal, goals, id), t * (2 - t))
        vec3.set(scale, size, size, size)
        const out = parents[id] === 0 ? matrices[id] : local
        mat4.fromRotationTranslationScale(out, loadQuat(rotation, rotations, id), position, scale)
        if (parents[id] !== 0) mat4.multiply(matrices[id], matrices[parents[id]], local)
      }
    },
    results: () => pickMatrices(nodes, data),
  }
}

export const TWEENS: FeatureScenes = {
  tweens: {
    title: 'Trees, all moving and scaling by tweens',
    ours,
    rival: 'gl-matrix',
    theirs,
    maxLoops: 0.15,
  },
}
