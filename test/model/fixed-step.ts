/**
 * Runs half of the seeds under a fixed step, and checks what is drawn. For each node it keeps what the
 * last tick may be blended from: by part, a list of values, where `NOW` stands for a jump.
 */
import { addComponent, removeComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4 } from 'gl-matrix'
import { expect } from 'vitest'
import { distance, expectClose } from '#testing/numbers.js'
import * as model from './model.js'

const RATE = 16
const NOW = null
const PARTS = [...model.PARTS, 'value']

/** A node, its source if it is a mimic, and so on. */
const lineOf = (node) => (node ? [node, ...lineOf(node.joint?.mimic?.source)] : [])

const ancestryOf = (node) => (node ? [node, ...ancestryOf(node.parent)] : [])

const poseOf = (node) => ({ ...model.localPose(node), value: node.joint?.value })

function rememberPast(node) {
  const pose = poseOf(node)
  const origins = Object.fromEntries(PARTS.map((part) => [part, [pose[part]]]))
  return {
    origins,
    joint: node.joint,
    mimic: node.joint?.mimic,
    place: model.worldPosition(node),
    ancestry: ancestryOf(node),
  }
}

export function fixedStep(run) {
  if (run.seed % 4 < 2) return {}
  const { nodes, random, tolerance } = run
  const pasts = new Map()
  let loop = null
  let isTickOpen = false
  const originsOf = (node, part) => (node.perFrame ? [NOW] : pasts.get(node).origins[part])
  const drawn = (node) => Array.from(loop.matrices.subarray(16 * node.eid, 16 * node.eid + 16))

  /** Every value that a joint may be drawn with. Gears stay in mesh, so a mimic follows its source as drawn. */
  function drawnValues(node) {
    const { mimic } = node.joint
    if (mimic) return drawnValues(mimic.source).map((value) => mimic.multiplier * value + mimic.offset)
    const now = model.jointValue(node)
    return originsOf(node, 'value').map((from) => now + ((from ?? now) - now) * (1 - loop.alpha))
  }

  /** Every local matrix that a node may be drawn with. A joint starts from its present rest pose. */
  function drawnLocals(node) {
    const now = model.localPose(node)
    const blends = (part) =>
      originsOf(node, part).map((from) => model.blend(from ?? now[part], now[part], loop.alpha))
    const poses = node.joint
      ? drawnValues(node).map((value) => model.moved(node, node.joint, value))
      : blends('position').flatMap((position) =>
          blends('rotation').map((rotation) => ({ position, rotation })),
        )
    return poses.flatMap(({ position, rotation }) =>
      blends('scale').map((scale) => mat4.fromRotationTranslationScale([], rotation, position, scale)),
    )
  }

  function expectDrawn(node) {
    const [actual, parent] = [drawn(node), model.parentMatrix(node, drawn)]
    const matrices = drawnLocals(node).map((local) => mat4.multiply([], parent, local))
    const nearest = matrices.reduce((a, b) => (distance(actual, a) <= distance(actual, b) ? a : b))
    expectClose(actual, nearest, tolerance, `at alpha ${loop.alpha}`)
  }

  const isBlended = run.promise('what is drawn lies between two ticks', expectDrawn)
  const leavesNoStreak = run.promise('what jumped leaves no streak, and only that jumps', expectDrawn)
  const isDrawnAsItIs = run.promise('a PerFrame entity is drawn as it is now', expectDrawn)
  const goesOn = run.promise('the drawn path is continuous through keepWorld', (node, { place }) =>
    expectClose(drawn(node).slice(12, 15), place, tolerance),
  )

  /** `origin` is a value that a part may go on from after its jump, or 'perhaps' if it need not jump. */
  function jump(node, parts, origin?) {
    const past = pasts.get(node)
    past.hasJumped = true
    for (const part of parts) {
      if (origin === 'perhaps') past.origins[part].push(NOW)
      else past.origins[part] = origin ? [NOW, origin] : [NOW]
    }
  }

  function teleport(node) {
    api.teleport(run.world, node.eid)
    jump(node, PARTS)
  }

  function spawned(node) {
    pasts.set(node, { ...rememberPast(node), isNew: true })
    jump(node, PARTS)
  }

  /** What `afterTick` wrote is followed up with no time passing. */
  function finishTick() {
    if (isTickOpen) run.followUpdate(0)
    isTickOpen = false
  }

  function tick() {
    finishTick()
    for (const node of nodes) pasts.set(node, rememberPast(node))
    run.makeEdits(6, { insideTick: true })
    if (random.chance(0.1)) carryOne()
    run.emit('beforeUpdate')
  }

  /** Among so many kinds of edit, a plain `keepWorld` would seldom be the only one that touches a line. */
  function carryOne() {
    const node = run.prefer((other) => run.isWhollyFree(other) && ancestryOf(other).every(isSteady))
    if (node) run.edit('reparentInPlace', node)
  }

  function afterTick() {
    run.followUpdate(1 / RATE)
    moveOne(run.isWhollyFree)
    run.emit('beforeUpdate')
    isTickOpen = true
  }

  function moveOne(test) {
    const node = run.prefer((other) => test(other) && !other.joint && !other.chain)
    if (node) node.position = run.write(run.scene.Position, node, random.vector())
  }

  function isSteady(node) {
    const past = pasts.get(node)
    return (
      nodes.includes(node) && !past.hasJumped && !node.perFrame && past.joint === node.joint && !node.joint
    )
  }

  /** The manual does not say how the tick is drawn in which a joint goes, or gains or loses a source. */
  function hasChangedJoint(node) {
    const { joint, mimic } = pasts.get(node)
    return joint && (!node.joint || (joint === node.joint && mimic !== joint.mimic))
  }

  function check(node) {
    const past = pasts.get(node)
    if (past.hasKeptWorld && !node.perFrame) {
      const involved = [...past.ancestry, ...ancestryOf(node)]
      const isPlain = involved.every((other) => other === node || !pasts.get(other).hasKeptWorld)
      return loop.alpha === 0 && isPlain && involved.every(isSteady) && goesOn(node, past)
    }
    if (lineOf(node).some(hasChangedJoint)) return
    if (node.perFrame) isDrawnAsItIs(node)
    else (past.hasJumped ? leavesNoStreak : isBlended)(node)
  }

  /** What is moved again after it was drawn, with no tick between, may be blended from where it was drawn. */
  function noteDrawn(node) {
    const [past, pose] = [pasts.get(node), poseOf(node)]
    Object.assign(past, {
      isNew: false,
      joint: past.joint ?? node.joint,
      mimic: past.joint ? past.mimic : node.joint?.mimic,
    })
    for (const part of PARTS) if (originsOf(node, part).includes(NOW)) past.origins[part].push(pose[part])
  }

  return {
    edits: {
      teleport,
      teleportSource() {
        const mimic = run.prefer(({ joint }) => joint?.mimic)
        return mimic !== undefined && teleport(mimic.joint.mimic.source)
      },
      togglePerFrame(any) {
        const node = random.chance(0.5) ? run.prefer((other) => other.perFrame, any) : any
        node.perFrame = !node.perFrame
        ;(node.perFrame ? addComponent : removeComponent)(run.world, node.eid, run.scene.PerFrame)
        jump(node, PARTS, 'perhaps')
      },
    },
    opened() {
      loop = api.createFixedStep(run.world, { rate: RATE, tick, afterTick })
    },
    spawned,
    loaded() {
      for (const node of nodes) spawned(node)
    },
    jumped: (node, part, origin) => jump(node, [part], origin),
    relinking(node, parent, how) {
      const past = pasts.get(node)
      if (how === 'keepWorld') past.hasKeptWorld = !past.isNew
      // A write to the column is only seen later, by when another may have undone it.
      else if (how === 'FollowPosition' || past.wasWritten) jump(node, PARTS, 'perhaps')
      else if (parent !== node.parent) jump(node, PARTS, how === 'column' ? 'perhaps' : undefined)
      past.wasWritten ||= how === 'column'
    },
    frame() {
      if (random.chance(0.3)) {
        run.makeEdits(4)
        run.update(0)
      } else moveOne((node) => node.perFrame)
      const due = loop.alpha + random.pick([0, 0.25, 0.5, 1, 2, 1 - loop.alpha, 1 - loop.alpha])
      expect(loop.advance((due - loop.alpha) / RATE)).toBe(Math.floor(due))
      finishTick()
      expect(loop.alpha).toBe(due % 1)
      for (const node of nodes) check(node)
      for (const node of nodes) noteDrawn(node)
    },
  }
}
