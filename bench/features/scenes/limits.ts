import { addSpin, addSwingTwistLimit } from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { SCENES, type SceneNode } from '../../frames/scenes'
import { createLoop, loadQuat, loadVector, pack, spawnNodes, spin, storeQuat } from '../hierarchy'
import type { Entrant, FeatureScenes } from '../scene'

/** Every entity spins into its limits within a second, and then stays against them. */
const MAX_SWING = 0.5
const MAX_TWIST = 0.3

function twistAxisOf({ target }: SceneNode): number[] {
  const axis = target.slice(0, 3)
  return axis.map((x) => x / Math.hypot(...axis))
}

function ours(): Entrant {
  const { nodes } = SCENES.trees()
  const entrant = spawnNodes(nodes)
  const limits = { maxSwing: MAX_SWING, minTwist: -MAX_TWIST, maxTwist: MAX_TWIST }
  for (const node of nodes) {
    addSpin(entrant.world, node.id, node.axis)
    addSwingTwistLimit(entrant.world, node.id, { axis: twistAxisOf(node), ...limits })
  }
  return entrant
}

/** Brings a unit quaternion with w ≥ 0 within the angle whose half has this sine and cosine. */
function clampTurn(q: quat, sine: number, cosine: number): void {
  if (q[3] >= cosine) return
  vec3.scale(q, q, sine / Math.sqrt(vec3.squaredLength(q)))
  q[3] = cosine
}

/** Its limits are the same for all and symmetric, so it needs no trigonometry and does less than the plugin. */
function theirs(): Entrant {
  const { nodes } = SCENES.trees()
  const velocities = pack(nodes, 3, (node) => node.axis)
  const rests = pack(nodes, 4, (node) => node.rotation)
  const axes = pack(nodes, 3, twistAxisOf)
  const [swingSine, twistSine] = [MAX_SWING, MAX_TWIST].map((angle) => Math.sin(angle / 2))
  const [swingCosine, twistCosine] = [MAX_SWING, MAX_TWIST].map((angle) => Math.cos(angle / 2))
  const [rest, offset, swing, twist] = [0, 1, 2, 3].map(() => quat.create())
  const axis = vec3.create()
  const loop = createLoop(nodes, ({ id, rotation }, dt) => {
    quat.multiply(
      offset,
      quat.conjugate(offset, loadQuat(rest, rests, id)),
      spin(rotation, velocities, id, dt),
    )
    if (offset[3] < 0) quat.scale(offset, offset, -1)
    vec3.scale(twist, axis, vec3.dot(offset, loadVector(axis, axes, id)))
    twist[3] = offset[3]
    quat.multiply(swing, offset, quat.conjugate(swing, quat.normalize(twist, twist)))
    clampTurn(swing, swingSine, swingCosine)
    clampTurn(twist, twistSine, twistCosine)
    storeQuat(loop.rotations, id, quat.multiply(rotation, rest, quat.multiply(offset, swing, twist)))
  })
  return loop
}

export const LIMITS: FeatureScenes = {
  limits: { title: 'Trees, all spinning against swing-twist limits', ours, rival: 'gl-matrix', theirs },
}
