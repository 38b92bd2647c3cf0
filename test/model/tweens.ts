/**
 * `node.tweens` holds a tween for each part, with the legs that its end event will start. The other features take a
 * `driver` to be that of the rotation, so the position and the scale are tweened only while the rotation is.
 */
import {
  getPosition,
  getRotation,
  getScale,
  isTweening,
  onTweenEnd,
  stopTween,
  tweenTo,
} from 'bitecs-transform'
import { mat3, mat4, quat, vec3 } from 'gl-matrix'
import { expect } from 'vitest'
import { EASINGS } from '#testing/easings.js'
import { expectClose, expectRotation } from '#testing/numbers.js'
import { fillIn, shorten } from './flat-forms.js'
import * as model from './model.js'

/** An overshoot could take a scale through zero. */
const PLAIN = EASINGS.filter(([name]) => !/Back|Elastic/.test(name))
const GETTERS = { position: getPosition, rotation: getRotation, scale: getScale }

/** A scale keeps its signs, or it would pass through zero. */
function targetOf({ goal }, part, present) {
  if (part !== 'scale') return goal
  if (typeof goal === 'number' && present.every((size) => size > 0)) return goal
  const sizes = typeof goal === 'number' ? [goal, goal, goal] : goal
  return sizes.map((size, i) => size * Math.sign(present[i]))
}

/** For each part, where a value of the old parent's space lies in the new one's. */
function carriersOf(node, before, oldFrame) {
  const change = mat4.multiply([], mat4.invert([], model.parentMatrix(node)), oldFrame)
  const ratios = vec3.divide([], node.scale, before.scale)
  const mirror = mat3.fromMat4([], mat4.fromScaling([], ratios.map(Math.sign)))
  return {
    position: (position) => vec3.transformMat4([], position, change),
    scale: (scale) => vec3.multiply([], scale, ratios),
    rotation(rotation) {
      const by = mat3.fromQuat([], model.turnBetween(before.rotation, rotation))
      const mirrored = mat3.multiply([], mirror, mat3.multiply([], by, mirror))
      return quat.normalize([], quat.multiply([], node.rotation, quat.fromMat3([], mirrored)))
    },
  }
}

export function tweens(run) {
  const { nodes, random } = run
  const [heard, due] = [[], []]
  let carried = null

  const endsAreTold = run.promise('each end of a tween is told once, and no stop is', () =>
    expect(heard.splice(0).sort()).toEqual(due.splice(0).sort()),
  )
  const goesOnInTime = run.promise('a tween from an end event gets the time left over', (node, part) =>
    (part === 'rotation' ? expectRotation : expectClose)(
      run.read(GETTERS[part], node),
      node[part],
      run.tolerance,
    ),
  )

  function createLeg(part) {
    const [easing, ease] = random.pick(PLAIN)
    const goals = {
      position: () => shorten(random, random.vector()),
      rotation: random.rotation,
      scale: () => shorten(random, random.scale().map(Math.abs), { toOne: true }),
    }
    const options = {
      duration: random.pick(part === 'rotation' ? [0.5, 2] : [1 / 32, 0.5, 2]),
      delay: random.pick([0, 0.25]),
      repeat: random.pick([0, 1, 2]),
      yoyo: random.chance(0.5),
      easing,
    }
    return { goal: goals[part](), options, ease }
  }

  function begin(node, part, leg) {
    const from = node[part]
    const to = fillIn(targetOf(leg, part, from), from[2])
    return { ...leg.options, ease: leg.ease, from, to, time: -leg.options.delay }
  }

  function start(node, part) {
    const [first, ...legs] = Array.from({ length: random.pick([1, 2, 3]) }, () => createLeg(part))
    tweenTo(run.world, node.eid, { [part]: targetOf(first, part, node[part]) }, first.options)
    node.tweens = { ...node.tweens, [part]: { ...begin(node, part, first), legs, unstarted: [...legs] } }
  }

  function startNext(eid, part) {
    heard.push(`${eid} ${part}`)
    const leg = nodes.find((node) => node.eid === eid).tweens[part].unstarted.shift()
    if (!leg) return
    tweenTo(run.world, eid, { [part]: targetOf(leg, part, GETTERS[part]([], run.world, eid)) }, leg.options)
  }

  function advance(node, part, dt) {
    const tween = node.tweens[part]
    const { from, to, duration, repeat, yoyo, ease, time } = tween
    const runsAt = (seconds) => Math.min(Math.max(seconds / duration, 0), repeat + 1)
    const lapAt = (seconds) => Math.min(Math.floor(runsAt(seconds)), repeat)
    const [runs, lap] = [runsAt(time + dt), lapAt(time + dt)]
    tween.time += dt
    node[part] = model.blend(from, to, ease(yoyo && lap % 2 ? 1 + lap - runs : runs - lap))
    if (!yoyo && lap > lapAt(time)) run.emit('jumped', node, part)
    if (runs < repeat + 1) return
    due.push(`${node.eid} ${part}`)
    if (tween.legs.length === 0) return delete node.tweens[part]
    const leftOver = tween.time - runs * duration
    Object.assign(tween, begin(node, part, tween.legs.shift()))
    advance(node, part, leftOver)
    if (!node.limit) goesOnInTime(node, part)
  }

  function stop(node) {
    stopTween(run.world, node.eid)
    node.tweens = null
  }

  /** The hierarchy's edits stop the drivers that they see, so this one hides while they run. */
  function carry(edit, node, subject) {
    carried = { node }
    run.edit(edit, subject)
    carried = null
  }

  return {
    edits: {
      tween(any) {
        const node = random.chance(0.3) ? run.prefer((other) => other.tweens, any) : any
        if (!node.tweens && (!run.isWhollyFree(node) || node.rest?.scale)) return false
        for (const part of model.PARTS)
          if ((part === 'rotation' && !node.tweens?.rotation) || random.chance(0.7)) start(node, part)
      },
      reparentTween() {
        const node = run.prefer((other) => other.tweens)
        return node !== undefined && carry('reparentInPlace', node, node)
      },
      orphanTween() {
        const node = run.prefer((other) => other.tweens && other.parent)
        return node !== undefined && carry('removeTransform', node, node.parent)
      },
    },
    opened: () => onTweenEnd(run.world, startNext),
    driver: (node) => node.tweens && node !== carried?.node && 'tween',
    stop,
    relinking(node) {
      if (node === carried?.node) carried.oldFrame = model.parentMatrix(node)
    },
    keptWorld(node, before) {
      if (node !== carried?.node || !node.tweens) return
      const carriers = carriersOf(node, before, carried.oldFrame)
      for (const [part, tween] of Object.entries(node.tweens))
        for (const end of ['from', 'to']) tween[end] = carriers[part](tween[end])
    },
    posed(node, change) {
      if (!node.tweens || node === carried?.node) return
      for (const part in change) delete node.tweens[part]
      for (const part of model.PARTS) expect(isTweening(run.world, node.eid, part)).toBe(part in node.tweens)
      if (!node.tweens.rotation) stop(node)
    },
    step(dt) {
      for (const node of nodes.filter((other) => other.tweens && !other.paused)) {
        for (const part in node.tweens) advance(node, part, dt)
        if (!node.tweens.rotation) stop(node)
      }
    },
    checkUpdate() {
      if (heard.length + due.length > 0) endsAreTold(nodes[0])
    },
    checkEdit: run.promise('isTweening tells whether a tween runs', (node) => {
      for (const part of model.PARTS)
        expect(isTweening(run.world, node.eid, part)).toBe(Boolean(node.tweens?.[part]))
    }),
  }
}
