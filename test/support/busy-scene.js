import { addComponent, addEntity } from 'bitecs'
import * as api from 'bitecs-transform'

const [X, Y, Z] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
]

export const CLIPS = [
  {
    name: 'sway',
    channels: [
      { node: 0, path: 'rotation', times: [0, 1, 2], values: [0, 0, 0, 1, 0, 0, 0.6, 0.8, 0, 0, 0, 1] },
      { node: 1, path: 'scale', interpolation: 'STEP', times: [0, 1], values: [1, 1, 1, 2, 2, 2] },
    ],
  },
  {
    name: 'hop',
    channels: [
      {
        node: 1,
        path: 'translation',
        interpolation: 'CUBICSPLINE',
        times: [0, 3],
        values: [X, X, Y, Z, Y, X].flat(),
      },
    ],
  },
]

/**
 * A scene in which every component is at work. The saved snapshot was made from it, so it must not
 * change. `span` stretches the tweens, fades and moves.
 */
export function buildBusyScene(world, span = 1) {
  const { Static, FollowPosition } = api.getTransformComponents(world)
  const ids = []
  const spawn = (position, parent) => {
    const eid = addEntity(world)
    api.addTransform(world, eid, { position, parent })
    ids.push(eid)
    return eid
  }
  function spawnArm(position) {
    const base = spawn(position)
    let tip = base
    for (const value of [0.3, 1.2]) {
      tip = spawn(tip === base ? [0, 0, 0] : X, tip)
      api.addJoint(world, tip, { point: api.getPosition([], world, tip), axis: Z, value })
    }
    return api.createIkChain(world, { base, tip: spawn(X, tip) })
  }

  const planet = spawn([1.5, 0, 0])
  const sun = spawn([0, 0, 0])
  api.setParent(world, planet, sun)
  api.addSpin(world, sun, [0, 0, 0.2])
  api.addJoint(world, planet, { axis: Z, velocity: 0.5 })
  api.addSpin(world, spawn(X, planet), [0.3, 0, 1], 'world')
  api.addJoint(world, spawn(Y), {
    type: 'prismatic',
    axis: X,
    mimic: { source: planet, multiplier: 2, offset: 1 },
  })
  api.slerpTo(world, spawn(Z), [1, 0, 0, 0.2], { duration: 3 * span, easing: 'easeInOut' })
  addComponent(world, spawn([4, 0, 0]), Static)
  addComponent(world, spawn(Z, planet), FollowPosition)
  api.addRotationChain(world, spawn(X), {
    axes: 'follower',
    steps: [
      { axis: Z, velocity: 1 },
      { point: Y, axis: X, angle: 0.5 },
    ],
  })

  const eye = spawn([0, 1, 3])
  api.addLookAt(world, eye, planet, { maxTurnRate: 0.2 })
  api.setLookAtWeight(world, eye, 1)
  addComponent(world, eye, api.getTransformComponents(world).TwoBoneIk)
  api.addSwingTwistLimit(world, eye, { axis: Z, maxSwing: 0.3 })

  const [follower, mover, welder] = [
    [0.1, 0, 0],
    [0, 5, 0],
    [0, 0, 0],
  ].map((position) => spawnArm(position))
  api.addIkTarget(world, follower.tip, { base: follower.base, target: planet, rotationWeight: 0 })
  api.setSpeedLimit(world, mover.joints[0], 0.5 / span)
  api.moveJoints(world, mover.joints, [1.3, -1])
  api.moveTool(welder, [...X, 0, ...Y, 0, ...Z, 0, 0, 1.5, 0, 1], { positionOnly: true, duration: 3 * span })

  const bone = spawn(Y)
  const nodes = [bone, spawn(X, bone)]
  const [sway, hop] = CLIPS.map((clip) => api.createClip(world, { ...clip, nodes }))
  api.setMorphWeights(world, bone, [0.25, 0.5])
  api.playClip(world, bone, sway)
  api.playClip(world, bone, hop, { fade: 2 * span })
  return ids
}
