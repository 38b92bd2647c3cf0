/** Forks: two IK targets whose chains share a trunk. The model takes the solver's joint values, and checks them. */
import { removeComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { vec3 } from 'gl-matrix'
import { expectAtMost, expectClose } from '#testing/numbers.js'
import * as model from './model.js'

/** Tells the other features that a joint is solved for, without making it an arm of theirs. */
const SOLVED = { links: [], target: null }

export function sharedTargets(run) {
  const { nodes, random, tolerance } = run
  let fork = null
  const following = () => (fork?.tips ?? []).filter((tip) => tip.forkTarget && !tip.paused)
  const gapOf = (tip) => vec3.distance(model.worldPosition(tip), model.worldPosition(tip.forkTarget))

  const reportsTheGap = run.promise('each tip of a fork reports its final error, so nothing lags', (tip) =>
    expectClose([run.scene.IkTarget.positionError[tip.eid]], [gapOf(tip)], tolerance),
  )
  const isOnTarget = run.promise('a converged tip of a fork is on its target', (tip) =>
    expectAtMost(gapOf(tip), 1e-5 + tolerance),
  )
  const keepsLimits = run.promise('a fork keeps its joints within their limits', ({ joint }) =>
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
      min: -3,
      max: 3,
    }
    link.arm = SOLVED
    api.addJoint(run.world, link.eid, link.joint)
    return link
  }

  function aim(tip, target) {
    if (!run.staysAcyclic(tip, { forkTarget: target })) return false
    tip.forkTarget = target
    api.addIkTarget(run.world, tip.eid, {
      base: fork.links[0].parent.eid,
      target: target.eid,
      rotationWeight: 0,
    })
  }

  function dismantle(node) {
    if (!fork?.links.includes(node)) return
    for (const tip of fork.tips)
      if (nodes.includes(tip)) removeComponent(run.world, tip.eid, run.scene.IkTarget)
    for (const link of fork.links) link.arm = link.forkTarget = null
    fork = null
  }

  return {
    edits: {
      spawnFork(base) {
        if (fork || nodes.length >= 32) return false
        const targets = [random.pick(nodes), random.pick(nodes)]
        const root = spawnLink(base)
        const trunk = spawnLink(root)
        const branches = targets.map(() => spawnLink(trunk))
        const tips = branches.map(spawnLink)
        fork = { links: [root, trunk, ...branches, ...tips], tips }
        for (const [i, tip] of tips.entries()) aim(tip, targets[i])
      },
      retargetFork: (target) => fork !== null && aim(random.pick(fork.tips), target),
    },
    // The trunk needs two nodes, so it names a stand-in that has one as its parent and needs the other.
    needs: (node) =>
      node === fork?.links[0]
        ? { parent: fork.tips[0].forkTarget, second: fork.tips[1].forkTarget }
        : node.second,
    stop: dismantle,
    relinking: dismantle,
    removed(gone) {
      for (const node of gone) dismantle(node)
      for (const tip of fork?.tips ?? []) if (gone.includes(tip.forkTarget)) tip.forkTarget = null
    },
    step() {
      for (const tip of following())
        for (const link of [tip, tip.parent, ...fork.links.slice(0, 2)])
          link.joint.value = run.scene.Joint.value[link.eid]
    },
    checkUpdate() {
      for (const tip of following()) {
        reportsTheGap(tip)
        if (run.scene.IkTarget.converged[tip.eid]) isOnTarget(tip)
        for (const link of fork.links) keepsLimits(link)
      }
    },
  }
}
