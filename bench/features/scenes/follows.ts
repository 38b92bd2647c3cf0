import { addEntity } from 'bitecs'
import { addFollow, addTransform, setPosition } from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { SCENES, type SceneNode } from '../../frames/scenes'
import { createLoop, loadVector, pack, spawnNodes } from '../hierarchy'
import type { Entrant, FeatureScene, FeatureScenes } from '../scene'

const HALF_LIFE = 0.3

/** The node before, in lines of `length`. The head of each follows the leader, which is 0 here. */
const targetOf = (id: number, length: number): number => ((id - 1) % length === 0 ? 0 : id - 1)

const offsetOf = ({ axis }: SceneNode): number[] => axis.map((x) => 0.1 * x)

function createLeader(): (dt: number) => vec3 {
  const place = vec3.create()
  let time = 0
  return (dt) => {
    time += dt
    return vec3.set(place, 3 * Math.sin(time), Math.sin(2 * time), 3 - 3 * Math.cos(time))
  }
}

function ours(length: number): Entrant {
  const { nodes } = SCENES.flat()
  const { world, frame, results } = spawnNodes(nodes, 1)
  const leader = addEntity(world)
  addTransform(world, leader)
  for (const node of nodes)
    addFollow(world, node.id, targetOf(node.id, length) || leader, {
      halfLife: HALF_LIFE,
      offset: offsetOf(node),
    })
  const lead = createLeader()
  return {
    frame(dt) {
      setPosition(world, leader, lead(dt))
      frame(dt)
    },
    results,
  }
}

/** The same closed form. It knows that all are roots, in order and with one half-life, so it does less than the plugin. */
function theirs(length: number): Entrant {
  const { nodes } = SCENES.flat()
  const positions = pack(nodes, 3, (node) => node.position)
  const offsets = pack(nodes, 3, offsetOf)
  const targets = Int32Array.from([0, ...nodes.map(({ id }) => targetOf(id, length))])
  const lastGoals = offsets.map((x, i) => x + positions[3 * targets[Math.floor(i / 3)] + (i % 3)])
  const [goal, other] = [vec3.create(), vec3.create()]
  const shares = { position: 0.5, lastGoal: 0.5, goal: 0.5 }

  const loop = createLoop(nodes, ({ id, position }) => {
    vec3.add(goal, loadVector(goal, positions, targets[id]), loadVector(other, offsets, id))
    vec3.scale(position, loadVector(position, positions, id), shares.position)
    vec3.scaleAndAdd(position, position, loadVector(other, lastGoals, id), shares.lastGoal)
    vec3.scaleAndAdd(position, position, goal, shares.goal)
    for (let i = 0; i < 3; i++) {
      positions[3 * id + i] = position[i]
      lastGoals[3 * id + i] = goal[i]
    }
  })
  const lead = createLeader()
  return {
    frame(dt) {
      shares.position = 0.5 ** (dt / HALF_LIFE)
      shares.goal = 1 - ((1 - shares.position) * HALF_LIFE) / (Math.LN2 * dt)
      shares.lastGoal = 1 - shares.position - shares.goal
      positions.set(lead(dt))
      loop.frame(dt)
    },
    results: loop.results,
  }
}

const scene = (title: string, length: number): FeatureScene => ({
  title,
  ours: () => ours(length),
  rival: 'gl-matrix',
  theirs: () => theirs(length),
})

export const FOLLOWS: FeatureScenes = {
  follow: scene('Roots that all follow one moving entity', 1),
  'follow-lines': scene('Lines of 50 in which each follows the one before', 50),
}
