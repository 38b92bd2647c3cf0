/**
 * Clips and cross-fades. `node.animator` plays them, and `node.rest` holds, for each part of a node that
 * `node.owner` drives, the value that it had before. `node.isRotationOpen` tells the constraints that the model
 * cannot say which rotation a fade gave them.
 */
import { removeComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { quat } from 'gl-matrix'
import { expect } from 'vitest'
import { expectAtMost, expectRotation } from '#testing/numbers.js'
import { isSteered } from './look-ats.js'
import * as model from './model.js'

const PATHS = { position: 'translation', rotation: 'rotation', scale: 'scale' }
const TIMES = [0, 0.6, 1.3, 2.1]
const DURATION = TIMES.at(-1)

const keyAt = (time) => TIMES.findLastIndex((start) => start <= time)

function sample({ keys, interpolation }, time) {
  const i = keyAt(time)
  if (interpolation === 'STEP' || i === keys.length - 1) return keys[i]
  return model.blend(keys[i], keys[i + 1], (time - TIMES[i]) / (TIMES[i + 1] - TIMES[i]))
}

const trackOf = (player, node, part) =>
  player?.tracks.find((track) => track.node === node && track.part === part)

function advance(player, dt) {
  const later = player.time + player.speed * dt
  const laps = player.loop ? Math.floor(later / DURATION) : 0
  const time = Math.min(Math.max(later - laps * DURATION, 0), DURATION)
  Object.assign(player, { time, hasWrapped: laps !== 0, hasPassedKey: keyAt(time) !== keyAt(player.time) })
}

function hasJumped(player, track) {
  if (!track) return false
  if (track.interpolation === 'STEP') return player.hasPassedKey || player.hasWrapped
  return player.hasWrapped && track.keys[0] !== track.keys.at(-1)
}

export function clips(run) {
  const { nodes, random, tolerance } = run
  const holders = () => nodes.filter((node) => node.animator)
  const drivenBy = (holder) =>
    nodes.flatMap((node) => (node.owner === holder ? Object.keys(node.rest).map((part) => [node, part]) : []))

  const expectShown = (node, wanted) => expectRotation(run.read(api.getRotation, node), wanted, tolerance)
  const keepsItsWay = run.promise('a fade keeps to the way round that it started on', expectShown)
  const keepsTheLongWay = run.promise('a fade does not pop as its poses pass 180° apart', expectShown)
  const isContinuous = run.promise(
    'a fade turns no faster than its ends and its weight',
    (_node, last, now) => {
      const [from, to, shown] = ['from', 'to', 'shown'].map((key) => model.angleBetween(last[key], now[key]))
      expectAtMost(shown, 2 * (from + to) + 2 * Math.PI * (now.weight - last.weight) + tolerance)
    },
  )
  const tellsPlaying = run.promise('isPlaying tells whether a clip runs', ({ eid, animator }) => {
    const { loop, speed, time } = animator.player
    expect(api.isPlaying(run.world, eid)).toBe(loop || (speed < 0 ? time > 0 : time < DURATION))
  })

  function createTrack(node, part) {
    const signs = node.scale.map(Math.sign)
    // A scale that changed its sign would pass through zero.
    const scale = () => signs.map((sign) => sign * random.between(0.8, 1.25))
    const keys = TIMES.map(() => ({ position: random.vector, rotation: random.rotation, scale })[part]())
    if (random.chance(0.5)) keys[keys.length - 1] = keys[0]
    return { node, part, keys, interpolation: random.chance(0.2) ? 'STEP' : 'LINEAR' }
  }

  function createPlayer(holder) {
    const isOpen = (node) =>
      (node.owner ?? holder) === holder && run.isFree(node, ['clip', 'lookAt', 'limit'])
    const picks = [run.prefer((node) => node.owner === holder), run.prefer(isOpen), run.prefer(isOpen)]
    const cast = [...new Set(picks)].filter((node) => node && isOpen(node))
    if (random.chance(0.5)) cast.reverse()
    const tracks = cast.flatMap((node) =>
      model.PARTS.filter((part) => random.chance(part === 'rotation' ? 0.8 : 0.4)).map((part) =>
        createTrack(node, part),
      ),
    )
    const channels = tracks.map(({ node, part, keys, interpolation }) => ({
      node: cast.indexOf(node),
      path: PATHS[part],
      times: TIMES,
      values: keys.flat(),
      interpolation,
    }))
    const timing = {
      loop: random.chance(0.7),
      speed: random.pick([1, 2, -1]),
      time: random.between(0, DURATION),
    }
    return { cast, tracks, channels, ...timing }
  }

  /** A rotation that a look-at replaces is not held. */
  function jump(node, part, origin?) {
    if (!(part === 'rotation' && isSteered(node))) run.emit('jumped', node, part, origin)
  }

  function release(node, part) {
    delete node.rest[part]
    if (Object.keys(node.rest).length === 0) node.owner = null
  }

  function restore(holder) {
    for (const [node, part] of drivenBy(holder)) {
      node[part] = node.rest[part]
      release(node, part)
      jump(node, part, 'perhaps')
    }
  }

  function hold(holder) {
    for (const [node, part] of drivenBy(holder)) release(node, part)
    holder.animator = null
  }

  function play(holder, fade) {
    const player = createPlayer(holder)
    const { cast, tracks, channels, loop, speed, time } = player
    if (tracks.length === 0) return false
    const clip = api.createClip(run.world, { nodes: cast.map((node) => node.eid), channels })
    api.playClip(run.world, holder.eid, clip, { loop, speed, time, fade })

    const last = holder.animator
    if (fade === 0) restore(holder)
    for (const { node, part } of tracks)
      Object.assign(node, { owner: holder, rest: { [part]: node[part], ...node.rest } })
    const start = new Map(nodes.map((node) => [node, { ...model.localPose(node) }]))
    const fading = last && last.elapsed >= last.fade ? last.player : null
    holder.animator = { player, fading, start, fade, elapsed: 0, turns: new Map() }
    for (const track of fade === 0 ? tracks : []) {
      track.node[track.part] = sample(track, time)
      jump(track.node, track.part, track.node[track.part])
    }
  }

  /** The two values that a fade is between. */
  function endsOf({ player, fading, start }, node, part) {
    const [from, to] = [trackOf(fading, node, part), trackOf(player, node, part)]
    return [
      from ? sample(from, fading.time) : start.get(node)[part],
      to ? sample(to, player.time) : node.rest[part],
    ]
  }

  /**
   * The way round is known while it changes little in a step, and stays clear of a full turn, which has no
   * axis. From there on the model takes the plugin's rotation, and checks only that it is continuous.
   */
  function fadeRotation({ turns }, node, [from, to], weight) {
    const [last, by] = [turns.get(node), model.turnBetween(from, to)]
    const follows = (way) => last.way && quat.dot(way, last.way) > 0.5 && way[3] > -0.7
    const way = last ? [by, quat.scale([], by, -1)].find(follows) : model.shortWay(by)
    const isAdjusted = !run.isFree(node, ['clip'])
    const shown = run.read(api.getRotation, node)
    const now = { way, from, to, weight, shown: isAdjusted ? null : shown }
    const wanted = way ? model.turnPartly(from, way, weight) : shown
    if (way && !isAdjusted) (way[3] < 0 ? keepsTheLongWay : keepsItsWay)(node, wanted)
    if (last?.shown && now.shown) isContinuous(node, last, now)
    node.isRotationOpen = !way
    turns.set(node, now)
    return wanted
  }

  function stepAnimator(holder, dt) {
    const { animator } = holder
    const { player, fading, fade } = animator
    const fades = animator.elapsed < fade
    advance(player, dt)
    if (fades && fading) advance(fading, dt)
    animator.elapsed = Math.min(animator.elapsed + dt, fade)
    const weight = fades ? animator.elapsed / fade : 1
    for (const [node, part] of drivenBy(holder)) {
      const track = trackOf(player, node, part)
      const ends = endsOf(animator, node, part)
      const jumps = hasJumped(player, track) || (fades && hasJumped(fading, trackOf(fading, node, part)))
      if (jumps) jump(node, part, fades ? 'perhaps' : undefined)
      if (weight === 1) node[part] = ends[1]
      else
        node[part] =
          part === 'rotation' ? fadeRotation(animator, node, ends, weight) : model.blend(...ends, weight)
      if (weight === 1 && !track) release(node, part)
    }
  }

  function stopClip(holder) {
    api.stopClip(run.world, holder.eid)
    restore(holder)
    holder.animator = null
  }

  function removeAnimator(holder) {
    removeComponent(run.world, holder.eid, run.scene.Animator)
    hold(holder)
  }

  const pickHolder = (any) =>
    holders().length < 3 && random.chance(0.3) ? any : (random.pick(holders()) ?? any)

  return {
    edits: {
      cutToClip: (node) => play(pickHolder(node), 0),
      fadeToClip: (node) => play(pickHolder(node), random.pick([0.25, 1, 2])),
      endClip: () =>
        holders().length > 0 &&
        random.chance(0.4) &&
        random.pick([stopClip, removeAnimator])(random.pick(holders())),
      applyClip(node) {
        if (node.joint || node.chain) return false
        const [track, time] = [createTrack(node, 'position'), random.between(0, DURATION)]
        const { keys, interpolation } = track
        const channels = [{ node: 0, path: 'translation', times: TIMES, values: keys.flat(), interpolation }]
        api.applyClip(run.world, api.createClip(run.world, { nodes: [node.eid], channels }), time)
        node.position = sample(track, time)
      },
    },
    driver: (node) => node.rest?.rotation && 'clip',
    movesPosition: (node) => node.rest?.position,
    stop: (node) => node.owner && removeAnimator(node.owner),
    removed(gone) {
      for (const node of gone) hold(node)
    },
    loaded() {
      for (const { player, fading } of holders().map((holder) => holder.animator))
        for (const { channels } of fading ? [player, fading] : [player])
          api.createClip(run.world, { channels })
    },
    step(dt) {
      for (const node of nodes) node.isRotationOpen = false
      for (const holder of holders()) if (!holder.paused) stepAnimator(holder, dt)
    },
    checkUpdate() {
      for (const holder of holders()) tellsPlaying(holder)
    },
  }
}
