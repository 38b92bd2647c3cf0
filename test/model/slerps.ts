import { removeComponent } from 'bitecs'
import { isSlerping, slerpTo } from 'bitecs-transform'
import { expect } from 'vitest'
import * as model from './model.js'

const linear = (t) => t
const EASINGS = [
  ['linear', linear],
  ['easeIn', (t) => t ** 3],
  [Math.sqrt, Math.sqrt],
]

export function slerps(run) {
  const { nodes, random } = run

  return {
    edits: {
      slerp(node) {
        if (!run.isFree(node, ['slerp', 'limit'])) return false
        const [easing, ease] = random.pick(EASINGS)
        const [to, duration] = [random.rotation(), random.pick([0.5, 2])]
        slerpTo(run.world, node.eid, to, { duration, easing })
        node.tween = { from: node.rotation, to, duration, elapsed: 0, ease }
      },
    },
    driver: (node) => node.tween && 'slerp',
    stop(node) {
      removeComponent(run.world, node.eid, run.scene.Slerp)
      node.tween = null
    },
    posed(node, change) {
      if (change.rotation) node.tween = null
    },
    loaded() {
      for (const { tween } of nodes) if (tween?.ease === Math.sqrt) tween.ease = linear
    },
    step(dt) {
      for (const node of nodes.filter((other) => other.tween && !other.paused)) {
        const { from, to, duration, ease } = node.tween
        node.tween.elapsed += dt
        const t = Math.min(node.tween.elapsed / duration, 1)
        node.rotation = model.blend(from, to, ease(t))
        if (t === 1) node.tween = null
      }
    },
    checkEdit: run.promise('isSlerping tells whether a tween runs', (node) =>
      expect(isSlerping(run.world, node.eid)).toBe(Boolean(node.tween)),
    ),
  }
}
