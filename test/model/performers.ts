/**
 * Root motion, events and morph weights. A performer is an animator outside the model's nodes, which walks
 * at a steady velocity for each clip. It drives the weights of one of those nodes, which may go at any time.
 */
import * as api from 'bitecs-transform'
import { expect } from 'vitest'
import { expectClose } from '#testing/numbers.js'

const DURATION = 0.75
const MARKERS = [
  { time: 0, name: 'first' },
  { time: 0.25, name: 'inner' },
  { time: DURATION, name: 'last' },
]
/** Times are whole numbers of these, so that the model can count them off one by one. */
const TICK = 1 / 64

const timeOf = ({ ticks }) => (((ticks * TICK) % DURATION) + DURATION) % DURATION

function listEventsAt(player, isStart) {
  const time = timeOf(player)
  if (time !== 0) return time === 0.25 ? ['inner'] : []
  const seam = player.speed > 0 ? ['last', 'loop', 'first'] : ['first', 'loop', 'last']
  return isStart ? seam.slice(2) : seam
}

export function performers(run) {
  const { random, tolerance } = run
  let performer = null
  let heard = []

  const travels = run.promise('root motion covers the blended velocities', ({ eid, hips, place }) => {
    expectClose(api.getPosition([], run.world, eid), place, 100 * tolerance)
    expectClose(api.getPosition([], run.world, hips), [0, 1, 0], 100 * tolerance)
  })
  const reports = run.promise('each event fires once, in order', (_, wanted) => expect(heard).toEqual(wanted))
  const morphs = run.promise('morph weights follow the fade', (node, wanted) =>
    expectClose(run.read(api.getMorphWeights, node), [wanted], 1e-12),
  )

  function createClip({ velocity: [x, , z], weights }, nodes) {
    const times = [0, DURATION]
    const channels = [
      { node: 0, path: 'translation', times, values: [0, 1, 0, x * DURATION, 1, z * DURATION] },
      ...(weights ? [{ node: 1, path: 'weights', times, values: weights }] : []),
    ]
    return api.createClip(run.world, { nodes, channels, markers: MARKERS })
  }

  function perform(node) {
    if (performer && performer.elapsed < performer.fade) return false
    if (!performer) {
      const eid = run.scene.spawn()
      performer = { eid, hips: run.scene.spawn({ parent: eid }), place: [0, 0, 0] }
    }
    if (!performer.face) {
      Object.assign(performer, { face: node, rest: random.between(0, 1) })
      if (performer.player) performer.player.drivesFace = false
      api.setMorphWeights(run.world, node.eid, [performer.rest])
    }
    const { eid, hips, face, player: last } = performer
    const weights = random.chance(0.7) ? [random.between(0, 1), random.between(0, 1)] : null
    const player = {
      velocity: random.vector(),
      weights,
      drivesFace: !!weights,
      speed: random.pick([1, -1]),
      ticks: 0,
      isNew: true,
    }
    const fade = last ? random.pick([0, 0.25, 1]) : 0
    api.playClip(run.world, eid, createClip(player, [hips, face.eid]), {
      speed: player.speed,
      fade,
      rootMotion: hips,
    })
    Object.assign(performer, { player, last: fade > 0 ? last : null, fade, elapsed: 0 })
  }

  const shareNow = ({ elapsed, fade }) => (elapsed < fade ? elapsed / fade : 1)

  function weightOf(player) {
    if (!player?.drivesFace) return performer.rest
    const [from, to] = player.weights
    return from + ((to - from) * timeOf(player)) / DURATION
  }

  return {
    edits: { perform },
    opened() {
      api.onClipEvent(run.world, ({ eid, type, name }) => eid === performer?.eid && heard.push(name || type))
    },
    removed(gone) {
      if (performer && [...gone].includes(performer.face)) performer.face = null
    },
    loaded(ids) {
      if (!performer) return
      Object.assign(performer, { eid: ids.get(performer.eid), hips: ids.get(performer.hips) })
      for (const player of [performer.player, performer.last]) if (player) createClip(player, [])
    },
    step(dt) {
      if (!performer) return
      const { player, last, place, face } = performer
      const events = player.isNew ? listEventsAt(player, true) : []
      player.isNew = false
      for (let left = dt / TICK; left > 0; left--) {
        const before = shareNow(performer)
        performer.elapsed += TICK
        const share = (before + shareNow(performer)) / 2
        for (const [voice, weight] of last
          ? [
              [player, share],
              [last, 1 - share],
            ]
          : [[player, 1]]) {
          voice.ticks += voice.speed
          for (const axis of [0, 2]) place[axis] += weight * voice.speed * voice.velocity[axis] * TICK
        }
        events.push(...listEventsAt(player, false))
      }
      travels(performer)
      reports(performer, events)
      heard = []
      const share = shareNow(performer)
      if (face) morphs(face, share * weightOf(player) + (1 - share) * weightOf(last))
    },
  }
}
