/** Arms that follow a target. The model takes the solver's joint values, and checks where they put the tip. */
import { removeComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { expectAtMost, expectClose } from '#testing/numbers.js'
import { leaderOf } from './joints.js'
import * as model from './model.js'

export function ikTargets(run) {
  const { nodes, random, tolerance } = run
  const tips = () => nodes.filter((node) => node.arm?.links.at(-1) === node)
  const following = () => tips().filter((tip) => tip.arm.target && !tip.paused)
  const gapOf = (tip) => vec3.distance(model.worldPosition(tip), model.worldPosition(tip.arm.target))

  const reportsTheGap = run.promise('an IK target reports the final errors, so nothing lags', (tip) => {
    const { positionError, rotationError } = run.scene.IkTarget
    expectClose([positionError[tip.eid]], [gapOf(tip)], tolerance)
    if (tip.arm.rotationWeight === 0) return
    const [own, wanted] = [tip, tip.arm.target].map((node) => run.read(api.getWorldRotation, node))
    expectClose([rotationError[tip.eid]], [model.angleBetween(own, wanted)], tolerance)
  })
  const isOnTarget = run.promise('a converged tip is on its target', (tip) =>
    expectAtMost(gapOf(tip), 1e-5 + tolerance),
  )
  const isNearest = run.promise('no joint can take a tip nearer to its target', (tip) => {
    const gap = gapOf(tip)
    for (const { joint } of tip.arm.links) {
      const { value } = joint
      for (const nudge of [-0.05, 0.05]) {
        joint.value = value + nudge
        expectAtMost(gap - 1e-3, gapOf(tip))
      }
      joint.value = value
    }
  })
  const keepsLimits = run.promise('IK keeps a joint within its limits', ({ joint }) =>
    expectAtMost(Math.abs(joint.value), joint.max),
  )

  function spawnLink(parent) {
    const link = run.spawn(parent)
    const type = random.pick(['revolute', 'prismatic'])
    link.joint = {
      type,
      point: random.vector(),
      axis: random.vector(),
      value: 0,
      velocity: 0,
      min: -2,
      max: 2,
    }
    api.addJoint(run.world, link.eid, link.joint)
    return link
  }

  function aim(arm, target) {
    if (!run.staysAcyclic(arm, { target })) return false
    const { links, rotationWeight } = arm
    arm.target = target
    api.addIkTarget(run.world, links.at(-1).eid, {
      base: links[0].parent.eid,
      target: target.eid,
      rotationWeight,
    })
  }

  function dismantle({ arm }) {
    if (!arm) return
    const tip = arm.links.at(-1)
    if (nodes.includes(tip)) removeComponent(run.world, tip.eid, run.scene.IkTarget)
    for (const link of arm.links) link.arm = null
  }

  return {
    edits: {
      spawnArm(base) {
        if (tips().length >= 2 || nodes.length >= 36) return false
        const target = random.pick(nodes)
        const links = [spawnLink(base)]
        while (links.length < 3) links.push(spawnLink(links.at(-1)))
        const arm = { links, target: null, rotationWeight: random.pick([0, 0, 1]) }
        for (const link of links) link.arm = arm
        aim(arm, target)
      },
      retargetArm(target) {
        const tip = random.pick(tips())
        return tip !== undefined && aim(tip.arm, target)
      },
    },
    needs(node) {
      const leader = leaderOf(node)
      return leader === node ? node.arm?.target : leader.arm && leader
    },
    stop: dismantle,
    relinking: dismantle,
    removed(gone) {
      for (const node of gone) dismantle(node)
      for (const { arm } of tips()) if (gone.includes(arm.target)) arm.target = null
    },
    step(dt) {
      const { value } = run.scene.Joint
      for (const { arm } of following()) {
        // An arm may lag behind its target, so only one that had time to move, and did not, has settled.
        arm.isSettled =
          dt > 0 && arm.links.every((link) => Math.abs(link.joint.value - value[link.eid]) < 1e-3)
        for (const link of arm.links) link.joint.value = value[link.eid]
      }
    },
    checkUpdate() {
      for (const tip of following()) {
        reportsTheGap(tip)
        for (const link of tip.arm.links) keepsLimits(link)
        if (run.scene.IkTarget.converged[tip.eid]) isOnTarget(tip)
        else if (tip.arm.rotationWeight === 0 && tip.arm.isSettled) isNearest(tip)
      }
    },
  }
}
