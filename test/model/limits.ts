/** Swing-twist limits. The model takes the plugin's rotation, and checks it against the one that it would have had. */
import { removeComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { quat, vec3 } from 'gl-matrix'
import { expectAtMost, expectClose, expectRotation, unit } from '#testing/numbers.js'
import { isSteered } from './look-ats.js'
import * as model from './model.js'

function measure({ axis, rest }, rotation) {
  const by = model.shortWay(model.turnBetween(rest, rotation))
  const swung = vec3.transformQuat([], axis, by)
  return {
    swing: Math.atan2(vec3.length(vec3.cross([], axis, swung)), vec3.dot(axis, swung)),
    twist: 2 * Math.atan2(vec3.dot(by, axis), by[3]),
  }
}

function excessOf(limit, rotation) {
  const { swing, twist } = measure(limit, rotation)
  return Math.max(swing - limit.maxSwing, twist - limit.maxTwist, limit.minTwist - twist)
}

export function limits(run) {
  const { nodes, random, tolerance } = run

  const holds = run.promise('a limit holds', ({ limit, rotation }) =>
    expectAtMost(excessOf(limit, rotation), tolerance),
  )
  const leavesAlone = run.promise('a limit leaves a rotation within it alone', (node, wanted) =>
    expectRotation(node.rotation, wanted, tolerance),
  )
  const takesTheExcess = run.promise(
    'a limit takes off the excess and no more',
    ({ limit, rotation }, wanted) => {
      const [got, free] = [rotation, wanted].map((q) => measure(limit, q))
      expectClose([got.swing], [Math.min(free.swing, limit.maxSwing)], tolerance)
      // Near half a turn of swing, the twist is ill-defined.
      if (free.swing > 2.8) return
      const ends = [limit.minTwist, limit.maxTwist]
      const twists = free.twist > ends[0] && free.twist < ends[1] ? [free.twist] : ends
      expectAtMost(Math.min(...twists.map((twist) => Math.abs(twist - got.twist))), tolerance)
    },
  )

  function addLimit(node) {
    if (node.joint || node.chain) return false
    const options = {
      axis: unit(random.vector()),
      maxSwing: random.between(0.2, 2),
      minTwist: random.between(-2, -0.1),
      maxTwist: random.between(0.1, 2),
      rest: random.chance(0.3) ? random.rotation() : undefined,
    }
    api.addSwingTwistLimit(run.world, node.eid, options)
    const allows = (rotation) => excessOf(node.limit, rotation) < tolerance / 10
    node.limit = { ...options, rest: options.rest ?? node.rotation, allows }
  }

  return {
    edits: {
      addLimit,
      addLimitOnTop: (any) => addLimit(run.prefer((node) => node.look && !node.limit, any)),
    },
    driver: (node) => node.limit && 'limit',
    stop(node) {
      removeComponent(run.world, node.eid, run.scene.SwingTwistLimit)
      node.limit = null
    },
    keptWorld({ limit, rotation }, before) {
      if (limit) limit.rest = quat.multiply([], rotation, model.turnBetween(before.rotation, limit.rest))
    },
    step() {
      for (const node of nodes.filter((other) => other.limit)) {
        const wanted = node.rotation
        node.rotation = run.read(api.getRotation, node)
        holds(node)
        if (isSteered(node) || node.isRotationOpen) continue
        ;(excessOf(node.limit, wanted) < 0 ? leavesAlone : takesTheExcess)(node, wanted)
      }
    },
  }
}
