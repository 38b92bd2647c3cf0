import { addSpin, installTransforms, trackMoved } from 'bitecs-transform'
import { SCENES, type SceneNode } from '../../frames/scenes'
import { createLoop, pack, spawnNodes, spin, storeQuat } from '../hierarchy'
import type { Entrant, FeatureScene, FeatureScenes } from '../scene'

type Choice = (id: number) => boolean

const all: Choice = () => true
const inFewTrees: Choice = (id) => Math.floor((id - 1) / 50) % 100 === 0

function spinning(spins: Choice, tracked: boolean): Entrant {
  const { nodes } = SCENES.trees()
  const entrant = spawnNodes(nodes)
  for (const { id, axis } of nodes) if (spins(id)) addSpin(entrant.world, id, axis)
  if (tracked) trackMoved(entrant.world)
  return entrant
}

function spinningLoop(spins: Choice): Entrant {
  const { nodes } = SCENES.trees()
  const velocities = pack(nodes, 3, (node) => node.axis)
  const loop = createLoop(nodes, ({ id, rotation }, dt) => {
    if (spins(id)) storeQuat(loop.rotations, id, spin(rotation, velocities, id, dt))
  })
  return loop
}

function spinningScene(title: string, spins: Choice, tracked: boolean): FeatureScene {
  return {
    title,
    ours: () => spinning(spins, tracked),
    rival: 'gl-matrix',
    theirs: () => spinningLoop(spins),
  }
}

const isPushed = ({ id, parent }: Pick<SceneNode, 'id' | 'parent'>): boolean => parent === 0 && inFewTrees(id)

function pushed(): Entrant {
  const { nodes } = SCENES.trees()
  const { world, frame, results } = spawnNodes(nodes)
  const { Position } = installTransforms(world)
  const roots = nodes.filter(isPushed).map(({ id }) => id)
  trackMoved(world)
  return {
    results,
    frame(dt) {
      for (const id of roots) Position.x[id] += dt
      frame(dt)
    },
  }
}

function pushedLoop(): Entrant {
  let time = 0
  const loop = createLoop(SCENES.trees().nodes, (node) => {
    if (isPushed(node)) node.position[0] += time
  })
  return {
    results: loop.results,
    frame(dt) {
      time += dt
      loop.frame(dt)
    },
  }
}

export const MOVED: FeatureScenes = {
  'moved-few': { ...spinningScene('Trees with `trackMoved`, 1% spinning', inFewTrees, true), maxLoops: 0.03 },
  'moved-written': {
    title: 'Trees with `trackMoved`, 1% moved by direct writes',
    ours: pushed,
    rival: 'gl-matrix',
    theirs: pushedLoop,
    maxLoops: 0.03,
  },
  'moved-all': {
    ...spinningScene('Trees with `trackMoved`, all spinning', all, true),
    tidy: { scene: 'untracked', maxRatio: 1.4 },
  },
  untracked: spinningScene('The same without `trackMoved`', all, false),
}
