import { addEntity, createWorld } from 'bitecs'
import {
  addIkTarget,
  addJoint,
  addTransform,
  createIkTree,
  installTransforms,
  solveIkTree,
  updateTransforms,
} from 'bitecs-transform'
import { mat4, vec2 } from 'gl-matrix'
import type { Entrant, FeatureScenes } from '../scene'

/** Flat bodies: a waist at the origin, and two arms of two links of length 1. Each hand follows a circle. */
const BODIES = 200
const SIDES = [-1, 1]
const BEND = 1
const OPTIONS = { rotationWeight: 0, tolerance: 1e-5 }

function placeTarget(out: vec2, body: number, side: number, time: number): vec2 {
  return vec2.set(out, 1.5 * side + 0.3 * Math.cos(time + body), 2.8 + 0.3 * Math.sin(side * time + body))
}

function spawnBodies() {
  const world = createWorld()
  const { Position, WorldMatrix } = installTransforms(world, { capacity: 10 * BODIES, backend: 'simd' })
  function spawn(parent: number | null, x: number, y: number, value?: number): number {
    const eid = addEntity(world)
    addTransform(world, eid, { parent, position: [x, y, 0] })
    if (value !== undefined) addJoint(world, eid, { axis: [0, 0, 1], point: [x, y, 0], value })
    return eid
  }
  const bodies = Array.from({ length: BODIES }, () => {
    const base = spawn(null, 0, 0)
    const waist = spawn(base, 0, 0, 0)
    const tips = SIDES.map((side) => spawn(spawn(spawn(waist, side, 2, 0), side, 0, side * BEND), side, 0))
    return { base, tips, targets: SIDES.map(() => spawn(null, 0, 0)) }
  })
  const place = vec2.create()
  let time = 0
  function moveTargets(dt: number): void {
    time += dt
    for (let body = 0; body < BODIES; body++) {
      for (let i = 0; i < SIDES.length; i++) {
        placeTarget(place, body, SIDES[i], time)
        Position.x[bodies[body].targets[i]] = place[0]
        Position.y[bodies[body].targets[i]] = place[1]
      }
    }
  }
  const results = () =>
    bodies.flatMap(({ tips }) =>
      tips.flatMap((tip) => [WorldMatrix.data[16 * tip + 12], WorldMatrix.data[16 * tip + 13]]),
    )
  return { world, Position, bodies, moveTargets, results }
}

function ours(): Entrant {
  const { world, bodies, moveTargets, results } = spawnBodies()
  for (const { base, tips, targets } of bodies)
    for (const [i, tip] of tips.entries()) addIkTarget(world, tip, { base, target: targets[i], ...OPTIONS })
  return {
    results,
    frame(dt) {
      moveTargets(dt)
      updateTransforms(world, dt)
    },
  }
}

/** What a program would do without a tracker. It bounds no step. */
function theirs(): Entrant {
  const { world, Position, bodies, moveTargets, results } = spawnBodies()
  const trees = bodies.map(({ base, tips }) => createIkTree(world, { base, tips }))
  const matrices = SIDES.map(() => mat4.create())
  return {
    results,
    frame(dt) {
      moveTargets(dt)
      for (let body = 0; body < BODIES; body++) {
        for (let i = 0; i < SIDES.length; i++) {
          matrices[i][12] = Position.x[bodies[body].targets[i]]
          matrices[i][13] = Position.y[bodies[body].targets[i]]
        }
        solveIkTree(trees[body], matrices, OPTIONS)
      }
      updateTransforms(world, dt)
    },
  }
}

export const WHOLE_BODIES: FeatureScenes = {
  wholeBodies: { title: '200 bodies whose two IK targets share a waist', ours, rival: 'solveIkTree', theirs },
}
