import { addRotationChain, type ChainAxes } from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { SCENES } from '../../frames/scenes'
import { createRandom, randomUnit, randomVector } from '../../harness/random'
import { createLoop, type LoopNode, loadVector, spawnNodes } from '../hierarchy'
import type { Entrant, FeatureScene, FeatureScenes } from '../scene'

interface Step {
  point: number[]
  axis: number[]
  angle: number
  velocity: number
}

/** Three steps for each entity. The middle line is off the origin; semitangential lines all meet there. */
function createChains(count: number, axes: ChainAxes): Step[][] {
  const random = createRandom(3)
  return Array.from({ length: count }, () => {
    const point = randomVector(random, 1)
    return [0, 1, 2].map((step) => ({
      point: step === 1 || axes === 'semitangential' ? point : [0, 0, 0],
      axis: randomUnit(random, 3),
      angle: 2 * random() - 1,
      velocity: 2 * random() - 1,
    }))
  })
}

function ours(axes: ChainAxes): Entrant {
  const { nodes } = SCENES.trees()
  const entrant = spawnNodes(nodes)
  for (const [i, steps] of createChains(nodes.length, axes).entries())
    addRotationChain(entrant.world, nodes[i].id, { axes, steps })
  return entrant
}

function theirs(axes: ChainAxes): Entrant {
  const { nodes } = SCENES.trees()
  const steps = createChains(nodes.length, axes).flat()
  const points = new Float32Array(steps.flatMap((step) => step.point))
  const directions = new Float32Array(steps.flatMap((step) => step.axis))
  const velocities = Float32Array.from(steps, (step) => step.velocity)
  const angles = Float64Array.from(steps, (step) => step.angle)
  const [turn, total, vector] = [quat.create(), quat.create(), vec3.create()]

  function advance(out: quat, step: number, dt: number): quat {
    angles[step] += velocities[step] * dt
    return quat.setAxisAngle(out, loadVector(vector, directions, step), angles[step])
  }

  function turnAbout({ position, rotation }: LoopNode, by: quat, step: number): void {
    vec3.subtract(position, position, loadVector(vector, points, step))
    vec3.add(position, vec3.transformQuat(position, position, by), vector)
    quat.multiply(rotation, by, rotation)
  }

  function oneByOne(node: LoopNode, dt: number): void {
    for (let i = 0; i < 3; i++) {
      // Follower steps are fixed steps in reverse.
      const step = 3 * (node.id - 1) + (axes === 'fixed' ? i : 2 - i)
      turnAbout(node, advance(turn, step, dt), step)
    }
  }

  /** The mean of a product's two orders, in which the cross product cancels. */
  function symmetrically(node: LoopNode, dt: number): void {
    const first = 3 * (node.id - 1)
    advance(total, first, dt)
    for (let step = first + 1; step < first + 3; step++) {
      const w = total[3] * advance(turn, step, dt)[3] - vec3.dot(total, turn)
      vec3.scaleAndAdd(total, vec3.scale(total, total, turn[3]), turn, total[3])
      total[3] = w
    }
    turnAbout(node, quat.normalize(total, total), first)
  }

  return createLoop(nodes, axes === 'semitangential' ? symmetrically : oneByOne)
}

const scene = (axes: ChainAxes): FeatureScene => ({
  title: `Trees, each entity with a three-step ${axes} chain`,
  ours: () => ours(axes),
  rival: 'gl-matrix',
  theirs: () => theirs(axes),
})

export const CHAINS: FeatureScenes = {
  follower: { ...scene('follower'), maxLoops: 0.5 },
  fixed: scene('fixed'),
  semitangential: scene('semitangential'),
}
