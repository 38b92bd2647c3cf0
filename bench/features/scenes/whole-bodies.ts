import { addEntity, createWorld } from 'bitecs'
import { addIkTarget, addJoint, addTransform, installTransforms, updateTransforms } from 'bitecs-transform'
import { vec2 } from 'gl-matrix'
import type { Entrant, FeatureScenes } from '../scene'

/** Flat bodies: a waist at the origin, and two arms of two links of length 1. Each hand follows a circle. */
const BODIES = 200
const SIDES = [-1, 1]
const BEND = 1
const TOLERANCE = 1e-5

function placeTarget(out: vec2, body: number, side: number, time: number): vec2 {
  return vec2.set(out, 1.5 * side + 0.3 * Math.cos(time + body), 2.8 + 0.3 * Math.sin(side * time + body))
}

function ours(): Entrant {
  const world = createWorld()
  const { Position, WorldMatrix } = installTransforms(world, { capacity: 10 * BODIES, backend: 'simd' })
  function spawn(parent: number | null, x: number, y: number, value?: number): number {
    const eid = addEntity(world)
    addTransform(world, eid, { parent, position: [x, y, 0] })
    if (value !== undefined) addJoint(world, eid, { axis: [0, 0, 1], point: [x, y, 0], value })
    return eid
  }
  const hands = Array.from({ length: BODIES }, (_, body) => {
    const base = spawn(null, 0, 0)
    const waist = spawn(base, 0, 0, 0)
    return SIDES.map((side) => {
      const tip = spawn(spawn(spawn(waist, side, 2, 0), side, 0, side * BEND), side, 0)
      const target = spawn(null, 0, 0)
      addIkTarget(world, tip, { base, target, rotationWeight: 0, tolerance: TOLERANCE })
      return { body, side, tip, target }
    })
  }).flat()
  const place = vec2.create()
  let time = 0
  return {
    frame(dt) {
      time += dt
      for (const { body, side, target } of hands) {
        placeTarget(place, body, side, time)
        Position.x[target] = place[0]
        Position.y[target] = place[1]
      }
      updateTransforms(world, dt)
    },
    results: () =>
      hands.flatMap(({ tip }) => [WorldMatrix.data[16 * tip + 12], WorldMatrix.data[16 * tip + 13]]),
  }
}

/** Cyclic coordinate descent on points in the plane. It keeps the waist still and makes no matrices, so it does less. */
function theirs(): Entrant {
  const arms = Array.from({ length: BODIES }, (_, body) =>
    SIDES.map((side) => ({
      body,
      side,
      shoulder: vec2.fromValues(side, 2),
      elbow: vec2.fromValues(2 * side, 2),
      hand: vec2.fromValues(side * (2 + Math.cos(BEND)), 2 + Math.sin(BEND)),
    })),
  ).flat()
  const target = vec2.create()
  const angleAt = (pivot: vec2, hand: vec2): number =>
    Math.atan2(target[1] - pivot[1], target[0] - pivot[0]) -
    Math.atan2(hand[1] - pivot[1], hand[0] - pivot[0])
  let time = 0
  return {
    frame(dt) {
      time += dt
      for (const { body, side, shoulder, elbow, hand } of arms) {
        placeTarget(target, body, side, time)
        for (let sweep = 0; sweep < 100 && vec2.distance(hand, target) > TOLERANCE; sweep++) {
          vec2.rotate(hand, hand, elbow, angleAt(elbow, hand))
          const angle = angleAt(shoulder, hand)
          vec2.rotate(elbow, elbow, shoulder, angle)
          vec2.rotate(hand, hand, shoulder, angle)
        }
      }
    },
    results: () => arms.flatMap(({ hand }) => [hand[0], hand[1]]),
  }
}

export const WHOLE_BODIES: FeatureScenes = {
  wholeBodies: { title: '200 bodies whose two IK targets share a waist', ours, rival: 'gl-matrix', theirs },
}
