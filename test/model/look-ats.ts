/** Look-at constraints. The model takes the plugin's rotation, and checks where it faces and how far it came. */
import { removeComponent } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat3, vec3 } from 'gl-matrix'
import { expect } from 'vitest'
import { distance, expectAtMost, unit, X, Y, Z } from '#testing/numbers.js'
import { fillIn } from './flat-forms.js'
import * as model from './model.js'

const isLooking = (node) => Boolean(node.look?.target) && !node.paused

/** With nothing to face, a node that has a rate holds its rotation, or goes back to its clip's at that rate. */
export const isSteered = (node) => isLooking(node) || node.look?.maxTurnRate < Infinity

/** How far a node is from facing its target with its top up, or null where that has no clear answer. */
function aimError(node) {
  const { target, up, forward, localUp, upright } = node.look
  const axes = mat3.fromMat4([], model.worldMatrix(node))
  const [front, top] = [forward, localUp].map((axis) => unit(vec3.transformMat3([], axis, axes)))
  const sight = vec3.subtract([], model.worldPosition(target), model.worldPosition(node))
  if (upright) vec3.scaleAndAdd(sight, sight, up, -vec3.dot(sight, up))
  const side = vec3.cross([], sight, up)
  if (vec3.length(side) < 0.2) return null
  return Math.max(distance(front, unit(sight)), distance(unit(vec3.cross([], front, top)), unit(side)))
}

export function lookAts(run) {
  const { nodes, random, tolerance } = run
  const turnsOf = (node) => node.look.origins.map((from) => model.angleBetween(from, node.rotation))

  const facesTarget = run.promise('a look-at faces where its target is in the same frame', (_node, error) =>
    expectAtMost(error, tolerance),
  )
  const checkRate = (node, reach) => expectAtMost(Math.min(...turnsOf(node)), reach + tolerance)
  const keepsRate = run.promise('a turn rate is never exceeded', checkRate)
  const keepsRateUnderLimit = run.promise('a turn rate holds with a limit on top', checkRate)
  const keepsRateOverClip = run.promise('a turn rate holds for an animated node', checkRate)
  const usesRate = run.promise('a look-at that is not there yet turns at its full rate', (node, reach) =>
    expectAtMost(reach - tolerance, Math.max(...turnsOf(node))),
  )
  const goesBack = run.promise(
    'with nothing to face, a node keeps or nears the rotation that it is given',
    ({ look, rotation }, reach) => {
      const gap = Math.max(...look.origins.map((from) => model.angleBetween(from, look.unsteered)))
      expectAtMost(model.angleBetween(rotation, look.unsteered), Math.max(gap - reach, 0) + tolerance)
    },
  )

  /** The options that are given, and the aim that they stand for. */
  function pickAim(node) {
    const lean = model.parentMatrix(node)[10] * node.scale[2]
    if (random.chance(0.25) && Math.abs(lean) > 0.01) {
      const forward = random.pick([undefined, [0, -1]])
      const aim = { forward: fillIn(forward ?? X, 0), localUp: [0, 0, Math.sign(lean)], up: Z, upright: true }
      return [{ sprite: true, forward }, aim]
    }
    const [forward, localUp] = random.pick([
      [[0, 0, -1], Y],
      [Z, Y],
      [X, Z],
    ])
    const aim = { forward, localUp, up: random.pick([Y, unit(random.vector())]), upright: random.chance(0.3) }
    return [aim, aim]
  }

  function lookAt(node) {
    const target = random.pick(nodes)
    if (!run.isFree(node, ['lookAt', 'clip', 'limit'])) return false
    const [options, aim] = pickAim(node)
    const maxTurnRate = random.pick([Infinity, Infinity, 0.5, 3])
    const look = { ...node.look, ...aim, maxTurnRate, target }
    if (!run.staysAcyclic(node, { look })) return false
    api.addLookAt(run.world, node.eid, target.eid, { ...options, maxTurnRate })
    node.look = look
  }

  function check(node, dt) {
    const { maxTurnRate, origins } = node.look
    const error = isLooking(node) && !node.limit ? aimError(node) : null
    if (maxTurnRate === Infinity) return error !== null && facesTarget(node, error)
    const reach = maxTurnRate * dt
    if (error > tolerance) usesRate(node, reach)
    if (!isLooking(node) && !node.limit && !node.isRotationOpen) goesBack(node, reach)
    // A limit that finds the node outside it has the last word.
    if (node.limit) return origins.every(node.limit.allows) && keepsRateUnderLimit(node, reach)
    return (run.isFree(node, ['lookAt']) ? keepsRate : keepsRateOverClip)(node, reach)
  }

  return {
    edits: {
      addLookAt: lookAt,
      addLookAtOnTop: (any) =>
        lookAt(run.prefer((node) => node.look || node.limit || node.rest?.rotation, any)),
      lookAtOwnChild() {
        const child = run.prefer(
          ({ parent, followsPosition }) => parent && run.isFree(parent) && !followsPosition,
        )
        if (!child) return false
        expect(() => api.addLookAt(run.world, child.parent.eid, child.eid)).toThrow(/cycle/)
      },
    },
    driver: (node) => node.look && 'lookAt',
    needs: (node) => node.look?.target,
    stop(node) {
      removeComponent(run.world, node.eid, run.scene.LookAt)
      node.look = null
    },
    posed({ look }, change) {
      if (look && change.rotation) look.shown = null
    },
    removed(gone) {
      for (const { look } of nodes) if (gone.includes(look?.target)) look.target = null
    },
    beforeUpdate() {
      // A cut or `stopClip` writes a pose between updates. Only a look-at with nothing to face may go on from that.
      for (const node of nodes.filter((other) => other.look)) {
        const { look, rotation } = node
        const isBusy = look.shown && look.wasLooking && isLooking(node)
        look.origins = isBusy ? [look.shown] : [look.shown ?? rotation, rotation]
      }
    },
    step() {
      for (const node of nodes.filter(isSteered)) {
        node.look.unsteered = node.rotation
        node.rotation = run.read(api.getRotation, node)
      }
    },
    checkUpdate(dt) {
      for (const node of nodes.filter((other) => other.look)) {
        if (isSteered(node)) check(node, dt)
        Object.assign(node.look, { shown: node.rotation, wasLooking: isLooking(node) })
      }
    },
  }
}
