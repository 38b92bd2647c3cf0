/** Ways to use each feature on trees of 50. To add one, add an entry. */
import type { World } from 'bitecs'
import * as api from 'bitecs-transform'
import type { SceneNode } from '../frames/scenes'

type Step = (world: World, nodes: readonly SceneNode[]) => unknown

export interface Use {
  title: string
  /** What it builds on, which is not counted. */
  needs?: Step
  /** Whatever it returns is kept alive. */
  use: Step
}

const TREE = 50

const onEach =
  (add: (world: World, node: SceneNode) => void): Step =>
  (world, nodes) => {
    for (const node of nodes) add(world, node)
  }

const onEachTree =
  (add: (world: World, ids: number[]) => unknown): Step =>
  (world, nodes) =>
    nodes
      .filter(({ parent }) => parent === 0)
      .map(({ id }) =>
        add(
          world,
          Array.from({ length: TREE }, (_, i) => id + i),
        ),
      )

export const addSpins = onEach((world, { id, axis }) => api.addSpin(world, id, axis))
const addJoints = onEach((world, { id, axis }) => api.addJoint(world, id, { axis }))

function playClips(world: World, nodes: readonly SceneNode[]): unknown {
  const channels = Array.from({ length: TREE }, (_, node): api.Channel => {
    return { node, path: 'rotation', times: [0, 1], values: [0, 0, 0, 1, ...nodes[node].rotation] }
  })
  const clip = api.createClip(world, { channels })
  return onEachTree((_, ids) => api.playClip(world, ids[0], api.bindClip(world, clip, ids)))(world, nodes)
}

export const USES: Record<string, Use> = {
  listed: {
    title: 'Every feature listed by `getTransformComponents`, none used',
    use: (world) => api.getTransformComponents(world),
  },
  spins: { title: 'A spin on each', use: addSpins },
  'world-spins': {
    title: 'A spin in world axes on each',
    use: onEach((world, { id, axis }) => api.addSpin(world, id, axis, 'world')),
  },
  tweens: {
    title: 'A tween on each',
    use: onEach((world, { id, target }) => api.slerpTo(world, id, target, { duration: 9 })),
  },
  joints: { title: 'A joint on each', use: addJoints },
  'joint-moves': {
    title: 'A speed limit and a move on each joint',
    needs: addJoints,
    use: onEach((world, { id }) => {
      api.setSpeedLimit(world, id, 0.1)
      api.moveJoints(world, [id], [1])
    }),
  },
  chains: {
    title: 'A three-step chain on each',
    use: onEach((world, { id, axis, position }) => {
      const steps = [{ axis, velocity: 1 }, { axis, point: position }, { axis: position }]
      api.addRotationChain(world, id, { axes: 'follower', steps })
    }),
  },
  'look-ats': {
    title: 'A look-at on each',
    use: onEach((world, { id }) => id > 1 && api.addLookAt(world, id, 1)),
  },
  limits: {
    title: 'A swing-twist limit on each',
    use: onEach((world, { id, axis }) => api.addSwingTwistLimit(world, id, { axis, maxSwing: 1 })),
  },
  clips: { title: 'One clip, playing on each tree', use: playClips },
  skins: {
    title: 'A skin for each tree',
    use: onEachTree((world, ids) => {
      const skin = api.createSkin(world, ids)
      api.writeSkinPalette(new Float32Array(16 * TREE), world, skin)
      return skin
    }),
  },
  'ik-targets': {
    title: 'An IK target in each tree',
    needs: addJoints,
    use: onEachTree((world, [base, tip]) => api.addIkTarget(world, tip, { base, target: base })),
  },
  'tool-moves': {
    title: 'A tool move in each tree',
    needs: addJoints,
    use: onEachTree((world, [base, tip]) => {
      const goal = api.getWorldMatrix(new Float64Array(16), world, tip)
      api.moveTool(api.createIkChain(world, { base, tip }), goal, { duration: 9 })
    }),
  },
  'fixed-step': {
    title: 'A fixed step',
    needs: addSpins,
    use(world) {
      const fixedStep = api.createFixedStep(world)
      fixedStep.advance(0.04)
      return fixedStep
    },
  },
}
