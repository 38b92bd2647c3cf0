/** Tweens of the position and the rotation together, since the other features take a `driver` to be that of the rotation. */
import { isTweening, stopTween, tweenTo } from 'bitecs-transform'
import { expect } from 'vitest'
import { EASINGS } from '#testing/easings.js'
import * as model from './model.js'

/** An overshoot would be beyond the model's blend. */
const PLAIN = EASINGS.filter(([name]) => !/Back|Elastic/.test(name))

export function tweens(run) {
  const { nodes, random } = run

  function stop(node) {
    stopTween(run.world, node.eid)
    node.tweens = null
  }

  return {
    edits: {
      tween(node) {
        if (!node.tweens && !run.isWhollyFree(node)) return false
        const [easing, ease] = random.pick(PLAIN)
        const timing = {
          duration: random.pick([0.5, 2]),
          delay: random.pick([0, 0.25]),
          repeat: random.pick([0, 1, 2]),
          yoyo: random.chance(0.5),
        }
        const to = { rotation: random.rotation(), position: random.vector() }
        tweenTo(run.world, node.eid, to, { ...timing, easing })
        node.tweens = { ...timing, ease, to, from: model.localPose(node), time: -timing.delay }
      },
    },
    driver: (node) => node.tweens && 'tween',
    stop,
    posed(node, change) {
      if (!node.tweens) return
      // An adopted pose names all three parts, even after a `lookAt`, which sets the rotation alone.
      const parts = change.rotation && change.scale ? ['rotation'] : Object.keys(change)
      for (const part of parts) expect(isTweening(run.world, node.eid, part)).toBe(false)
      if (parts.some((part) => part in node.tweens.to)) stop(node)
    },
    step(dt) {
      for (const node of nodes.filter((other) => other.tweens && !other.paused)) {
        const { from, to, duration, repeat, yoyo, ease, time } = node.tweens
        const runsAt = (seconds) => Math.min(Math.max(seconds / duration, 0), repeat + 1)
        const lapAt = (seconds) => Math.min(Math.floor(runsAt(seconds)), repeat)
        const [runs, lap] = [runsAt(time + dt), lapAt(time + dt)]
        node.tweens.time += dt
        for (const part in to) {
          node[part] = model.blend(from[part], to[part], ease(yoyo && lap % 2 ? 1 + lap - runs : runs - lap))
          if (!yoyo && lap > lapAt(time)) run.emit('jumped', node, part)
        }
        if (runs === repeat + 1) node.tweens = null
      }
    },
    checkEdit: run.promise('isTweening tells whether a tween runs', (node) =>
      expect(isTweening(run.world, node.eid)).toBe(Boolean(node.tweens)),
    ),
  }
}
