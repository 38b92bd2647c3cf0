/**
 * Tracks what moves in two seeds of three, from some update on and anew after each load. The other features
 * then check the matrices that it writes, and this one checks its list against a diff of those.
 */
import { query } from 'bitecs'
import { trackMoved } from 'bitecs-transform'
import { expect } from 'vitest'

const isSame = (a, b) => a === b || Object.is(a, b)

export function moved(run) {
  if (run.seed % 3 === 0) return {}
  let list = null
  let before = null
  let updates = 0
  const listsChanges = run.promise('trackMoved lists the matrices that changed', (_, changed) => {
    const listed = Array.from(list.entities.subarray(0, list.count))
    // A fixed step adds the moves of the updates that came between two of its calls.
    if (run.seed % 4 >= 2) expect(listed).toEqual(expect.arrayContaining(changed))
    else expect(listed.sort()).toEqual(changed.sort())
  })

  return {
    opened() {
      list = null
    },
    beforeUpdate() {
      if (++updates % 4 === 0) list = trackMoved(run.world)
      before = run.scene.WorldMatrix.data.slice()
    },
    checkUpdate() {
      if (!list || run.nodes.length === 0) return
      const changed = Array.from(query(run.world, [run.scene.WorldMatrix])).filter((eid) =>
        run.scene.matrix(eid).some((value, i) => !isSame(value, before[16 * eid + i])),
      )
      listsChanges(run.nodes[0], changed)
    },
  }
}
