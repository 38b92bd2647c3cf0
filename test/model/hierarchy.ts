/** Spawning, removing, parents, `FollowPosition` and `Static`. */
import { addComponent, addEntity, removeComponent, removeEntity, setComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { expect } from 'vitest'
import { expectClose } from '#testing/numbers.js'
import * as model from './model.js'

export function hierarchy(run) {
  const { nodes, random, tolerance } = run
  const childrenOf = (node) => nodes.filter((other) => other.parent === node)
  const subtreeOf = (node) => nodes.filter((other) => model.isWithin(other, node))
  const toggle = (node, tag, on) => (on ? addComponent : removeComponent)(run.world, node.eid, tag)

  const staysInPlace = run.promise('keepWorld and orphaning keep the world pose', (node, before, exact) => {
    const from = exact ? 0 : 12
    const bound = Math.max(tolerance, exact ? 1e-4 : 0)
    expectClose(model.worldMatrix(node).slice(from), before.slice(from), bound)
  })
  const linksAgree = run.promise('getParent and getChildren are current', (node) => {
    expect(api.getParent(run.world, node.eid)).toBe(node.parent?.eid ?? null)
    const children = childrenOf(node).map((child) => child.eid)
    expect(api.getChildren(run.world, node.eid).sort()).toEqual(children.sort())
  })
  const drawsNothing = run.promise('a removed entity has a matrix of zeros', (node) =>
    expectClose(run.scene.WorldMatrix.data.subarray(16 * node.eid, 16 * node.eid + 16), Array(16).fill(0), 0),
  )

  function pickParent(node) {
    const parent = random.chance(0.15) ? null : random.pick(nodes)
    return run.staysAcyclic(node, { parent }) ? parent : null
  }

  /** The model carries no line and no goal over to a new parent, so it stops the drivers that have one. */
  function prepareToKeepWorld(children) {
    for (const child of children) if (!run.isFree(child, ['spin', 'clip', 'lookAt', 'limit'])) run.stop(child)
  }

  function keepWorld(children, parent, edit) {
    const before = children.map((child) => [model.worldMatrix(child), model.localPose(child)])
    for (const child of children) run.emit('relinking', child, parent, 'keepWorld')
    const exact = edit() === true
    children.forEach((child, i) => {
      child.parent = parent
      run.adoptPose(child)
      staysInPlace(child, before[i][0], exact)
      run.emit('keptWorld', child, before[i][1])
    })
  }

  function forget(gone) {
    for (const node of gone) nodes.splice(nodes.indexOf(node), 1)
    for (const node of gone) drawsNothing(node)
    run.emit('removed', gone)
  }

  function spawn(node) {
    if (nodes.length >= 30) return false
    if (random.chance(0.3)) addEntity(run.world)
    run.spawn(run.spawn(random.chance(0.15) ? null : node))
  }

  const edits = {
    spawn,
    remove(node) {
      const orphans = run.orphans === 'keep' ? childrenOf(node) : []
      const gone = run.orphans === 'keep' ? [node] : subtreeOf(node)
      prepareToKeepWorld(orphans)
      run.emit('removing', gone)
      keepWorld(orphans, null, () => removeEntity(run.world, node.eid))
      forget(gone)
    },
    removeTransform(node) {
      prepareToKeepWorld(childrenOf(node))
      keepWorld(childrenOf(node), null, () => api.removeTransform(run.world, node.eid))
      forget([node])
    },
    reparent(node) {
      const parent = pickParent(node)
      const eid = parent?.eid ?? 0
      const how = random.pick(['call', 'column', 'component'])
      run.emit('relinking', node, parent, how)
      node.parent = parent
      if (how === 'call') api.setParent(run.world, node.eid, eid || null)
      else if (how === 'column') run.scene.Parent.eid[node.eid] = eid
      else setComponent(run.world, node.eid, run.scene.Parent, { eid })
    },
    reparentInPlace(node) {
      const parent = pickParent(node)
      prepareToKeepWorld([node])
      keepWorld([node], parent, () =>
        api.setParent(run.world, node.eid, parent?.eid ?? null, { keepWorld: true }),
      )
    },
    makeCycle(node) {
      const below = random.pick(subtreeOf(node))
      expect(() => api.setParent(run.world, node.eid, below.eid)).toThrow(/cycle/)
    },
    stopDrivers: (node) => !run.isFree(node) && run.stop(node),
    toggleFollowing(node) {
      run.emit('relinking', node, node.parent, 'FollowPosition')
      node.followsPosition = !node.followsPosition
      toggle(node, run.scene.FollowPosition, node.followsPosition)
    },
    toggleStatic(any) {
      const node = random.chance(0.3) ? run.prefer((other) => other.paused, any) : any
      node.paused = !node.paused
      toggle(node, run.scene.Static, node.paused)
    },
  }

  return { edits, checkEdit: linksAgree }
}
