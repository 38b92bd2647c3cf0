/** Joints and mimics. */
import { removeComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { expectClose } from '#testing/numbers.js'
import * as model from './model.js'

/** The joint at the far end of a line of mimics. */
export const leaderOf = (node) => (node.joint?.mimic ? leaderOf(node.joint.mimic.source) : node)

const mimics = (node, source) =>
  node === source || (node.joint.mimic && mimics(node.joint.mimic.source, source))

export function joints(run) {
  const { nodes, random, tolerance } = run
  const valueAgrees = (node) =>
    expectClose([run.scene.Joint.value[node.eid]], [model.jointValue(node)], tolerance)
  const hasItsValue = run.promise('Joint.value is what the model has', valueAgrees)
  const staticMimicFollows = run.promise('a Static mimic follows its source', valueAgrees)

  function freeMimics(gone) {
    for (const { joint } of nodes) if (gone.includes(joint?.mimic?.source)) joint.mimic = null
  }

  function addJoint(node) {
    if (!run.isWhollyFree(node)) return false
    const limit = random.pick([Infinity, 1])
    node.joint = {
      type: limit === 1 && random.chance(0.5) ? 'prismatic' : 'revolute',
      point: random.vector(),
      axis: random.vector(),
      value: random.next(),
      velocity: random.between(-2, 2),
      min: -limit,
      max: limit,
    }
    api.addJoint(run.world, node.eid, node.joint)
    for (const part of [...model.PARTS, 'value']) run.emit('jumped', node, part)
  }

  return {
    edits: {
      addJoint,
      mimic(any) {
        const node = run.prefer(({ joint, arm }) => joint?.type === 'revolute' && !joint.mimic && !arm)
        addJoint(any)
        const source = node && run.prefer((other) => other.joint && !mimics(other, node))
        const mimic = { source, multiplier: random.between(-1, 1), offset: random.next() }
        if (!source || !run.staysAcyclic(node.joint, { mimic })) return false
        node.joint.mimic = mimic
        api.setMimic(run.world, node.eid, { ...mimic, source: source.eid })
        run.update(0)
      },
      writeJointValue() {
        const node = run.prefer(({ joint }) => joint && !joint.mimic)
        if (!node) return false
        node.joint.value = run.scene.Joint.value[node.eid] = random.between(-3, 3)
        if (node.paused) api.refreshStatic(run.world, node.eid)
      },
    },
    driver: (node) => node.joint && 'joint',
    stop(node) {
      removeComponent(run.world, node.eid, run.scene.Joint)
      freeMimics([node])
      node.joint = null
    },
    removed: freeMimics,
    step(dt) {
      const jointed = nodes.filter((node) => node.joint)
      for (const { joint, paused } of jointed) if (!joint.mimic && !paused) joint.value += joint.velocity * dt
      for (const node of jointed) node.joint.value = model.jointValue(node)
    },
    checkUpdate() {
      for (const node of nodes.filter((other) => other.joint))
        (node.paused && node.joint.mimic ? staticMimicFollows : hasItsValue)(node)
    },
  }
}
