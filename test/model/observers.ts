/** A user's `onRemove` observers, on every component of ours, and the user's queries. */
import { observe, onRemove, query, removeQuery } from 'bitecs'
import * as api from 'bitecs-transform'
import { expect } from 'vitest'
import { expectClose } from '#testing/numbers.js'
import * as model from './model.js'

export function observers(run) {
  const { random, tolerance } = run
  /** By component, what ends the watch on it. */
  const watches = new Map()
  let leaving = new Map()
  let heard = []

  const readsThePose = run.promise('an onRemove observer can read the pose', (node) => {
    // A mimic may have lost its source earlier in this same removal.
    for (const { joint } of run.nodes)
      if (joint?.mimic && !api.hasTransform(run.world, joint.mimic.source.eid)) joint.mimic = null
    expectClose(run.read(api.getWorldMatrix, node), model.worldMatrix(node), tolerance)
  })
  const goesDeepestFirst = run.promise('observers hear of each removal once, children first', (node) => {
    expect(heard.filter((eid) => eid === node.eid)).toHaveLength(1)
    expect(heard.slice(0, heard.indexOf(node.eid))).not.toContain(node.parent?.eid)
  })

  function watch(component) {
    const stop = observe(run.world, onRemove(component), (eid) => {
      const node = leaving.get(eid)
      if (node) readsThePose(node)
      if (node && component === run.scene.Position) heard.push(eid)
    })
    watches.set(component, stop)
  }

  function unwatch(component) {
    watches.get(component)?.()
    watches.delete(component)
  }

  const components = () => api.getSnapshotComponents(run.world)

  return {
    edits: {
      watchRemovals() {
        for (const component of components())
          if (!watches.has(component) && random.chance(0.5)) watch(component)
      },
      removeQuery() {
        const component = random.pick(components())
        unwatch(component)
        query(run.world, [component])
        removeQuery(run.world, [component])
      },
    },
    opened: () => watches.clear(),
    removing(gone) {
      leaving = new Map(gone.map((node) => [node.eid, node]))
    },
    removed() {
      if (watches.has(run.scene.Position)) for (const node of leaving.values()) goesDeepestFirst(node)
      leaving = new Map()
      heard = []
    },
  }
}
