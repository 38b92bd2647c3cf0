import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { createSequence } from './seeded-random.js'

/** Runs look-ats and limits with every option on the SIMD back end, and returns the matrices as their bits. */
export function seededConstraints() {
  const random = createSequence(1)
  const numbers = (length) => Array.from({ length }, () => 2 * random() - 1)
  const world = createWorld()
  const { WorldMatrix } = api.installTransforms(world, { capacity: 301, backend: 'simd' })
  const spawn = (options) => {
    const eid = addEntity(world)
    api.addTransform(world, eid, options)
    return eid
  }
  const target = spawn()
  api.addJoint(world, target, { point: [1, 0, 0], axis: [0, 1, 1], velocity: 1 })
  for (let i = 0, parent = null; i < 300; i++) {
    const isOverhead = i % 30 === 0
    const position = isOverhead ? [0, 1, 0] : numbers(3)
    parent = spawn({ parent: i % 3 ? parent : null, position, rotation: numbers(4), scale: numbers(3) })
    const maxTurnRate = i % 4 ? random() : Infinity
    const forward = i % 5 ? undefined : numbers(3)
    if (i % 11) api.addLookAt(world, parent, target, { maxTurnRate, forward, upright: i % 7 === 1 })
    if (i % 2) continue
    const limits = { maxSwing: 2 * random(), minTwist: -random(), maxTwist: random() }
    api.addSwingTwistLimit(world, parent, { axis: numbers(3), rest: numbers(4), ...limits })
  }
  for (let frame = 0; frame < 50; frame++) api.updateTransforms(world, frame * 0.002)
  return Array.from(new Uint32Array(WorldMatrix.data.slice().buffer))
}
