/** Followers. The model takes the plugin's position, and checks it against the closed form once all frames are final. */
import { removeComponent, setComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4, vec3 } from 'gl-matrix'
import { expect } from 'vitest'
import { distance, expectAtMost, unit, X, Y, Z } from '#testing/numbers.js'
import * as model from './model.js'

function goalOf(node) {
  const { target, offset, offsetSpace } = node.follow
  const frame = model.worldMatrix(target)
  const axes = offsetSpace === 'target' ? [0, 4, 8].map((at) => unit(frame.slice(at, at + 3))) : [X, Y, Z]
  const goal = axes.reduce((sum, axis, i) => vec3.scaleAndAdd([], sum, axis, offset[i]), frame.slice(12, 15))
  return vec3.transformMat4([], goal, mat4.invert([], model.parentMatrix(node)))
}

/** A follower settles a fixed time behind a steady goal, and its distance from that point halves in each half-life. */
function trail(position, from, to, halfLife, dt) {
  if (halfLife === 0) return to
  if (dt === 0) return position
  return position.map((x, i) => {
    const behind = ((to[i] - from[i]) / dt) * (halfLife / Math.LN2)
    return to[i] - behind + (x - (from[i] - behind)) * 0.5 ** (dt / halfLife)
  })
}

export function follows(run) {
  const { nodes, random, tolerance } = run
  const followers = () => nodes.filter((node) => node.follow)
  let isAddingLookAt = false

  /** `lastGoals` lists what the plugin may remember. Null is nothing, so that the goal counts as still. */
  function expectTrail(node, dt) {
    const { start, lastGoals, halfLife } = node.follow
    const goal = goalOf(node)
    const errors = lastGoals.map((last) =>
      distance(node.position, trail(start, last ?? goal, goal, halfLife, dt)),
    )
    expectAtMost(Math.min(...errors), tolerance)
    node.follow.lastGoals = dt > 0 || halfLife === 0 ? [goal] : lastGoals.map((last) => last ?? goal)
  }

  const trails = run.promise('a follower goes by the closed form', expectTrail)
  const cases = [
    ['of a follower', ({ follow }) => follow.target.follow],
    ['with a look-at', ({ look }) => look?.target],
    ['under a mirror', (node) => mat4.determinant(model.parentMatrix(node)) < 0],
    ['with a turning offset', ({ follow }) => follow.offsetSpace === 'target'],
  ].map(([name, applies]) => [applies, run.promise(`so does a follower ${name}`, expectTrail)])
  const waits = run.promise('a follower that is paused or has no target stays', ({ position, follow }) => {
    expectAtMost(distance(position, follow.start), tolerance)
    follow.lastGoals = [null]
  })

  function follow(node, target) {
    const isMovable = run.isFree(node, ['spin', 'lookAt', 'limit', 'clip']) && !node.rest?.position
    if (!isMovable || node.rig || node.arm) return false
    const options = {
      halfLife: random.pick([0, 0.1, 0.5, 2]),
      offset: random.vector(),
      offsetSpace: random.pick(['world', 'target']),
    }
    if (!run.staysAcyclic(node, { follow: { target } })) return false
    api.addFollow(run.world, node.eid, target.eid, options)
    node.follow = { ...options, target, left: node.position }
    node.follow.lastGoals = [goalOf(node)]
  }

  return {
    edits: {
      addFollow: (node) => follow(node, random.pick(nodes)),
      followFollower: (node) => follow(node, random.pick(followers()) ?? node),
      lookWhileFollowing() {
        const node = random.pick(followers())
        if (!node) return false
        isAddingLookAt = true
        run.edit('addLookAt', node)
        isAddingLookAt = false
      },
      writeFollowTarget(target) {
        const node = random.pick(followers())
        if (!node || !run.staysAcyclic(node.follow, { target })) return false
        if (random.chance(0.5)) run.scene.Follow.target[node.eid] = target.eid
        else setComponent(run.world, node.eid, run.scene.Follow, { target: target.eid })
        node.follow.target = target
        node.follow.lastGoals.push(null)
        run.update(0)
      },
      replaceFollowTarget() {
        const node = run.prefer((other) => other.follow?.target)
        if (!node || random.chance(0.5)) return false
        run.edit('remove', node.follow.target)
        run.spawn(null)
      },
      followOwnChild() {
        const child = run.prefer(({ parent }) => parent && run.isWhollyFree(parent))
        if (!child) return false
        expect(() => api.addFollow(run.world, child.parent.eid, child.eid, { halfLife: 1 })).toThrow(/cycle/)
      },
    },
    // Clips would claim a follower's position. To the other features it is like a spin, which keeps them off.
    driver: (node) => node.follow && !isAddingLookAt && 'spin',
    movesPosition: (node) => node.follow,
    needs: (node) => node.follow?.target,
    stop(node) {
      removeComponent(run.world, node.eid, run.scene.Follow)
      node.follow = null
    },
    relinking(node, _parent, how) {
      if (node.follow && how === 'keepWorld') node.follow.oldSpace = model.parentMatrix(node)
    },
    keptWorld(node, before) {
      if (!node.follow) return
      const { oldSpace, lastGoals, left } = node.follow
      const change = mat4.multiply([], mat4.invert([], model.parentMatrix(node)), oldSpace)
      node.follow.lastGoals = lastGoals.map((goal) => goal && vec3.transformMat4([], goal, change))
      if (distance(left, before.position) === 0) node.follow.left = node.position
    },
    removed(gone) {
      for (const { follow } of followers()) if (gone.includes(follow.target)) follow.target = null
    },
    step() {
      for (const node of followers()) {
        const { follow } = node
        // A setter makes it forget the last goal, and a write to the columns does not.
        if (follow.left !== node.position) follow.lastGoals.push(null)
        follow.start = node.position
        follow.left = node.position = run.read(api.getPosition, node)
      }
    },
    checkUpdate(dt) {
      for (const node of followers()) {
        if (node.paused || !node.follow.target) waits(node)
        else
          random.pick([trails, ...cases.filter(([applies]) => applies(node)).map(([, check]) => check)])(
            node,
            dt,
          )
      }
    },
  }
}
