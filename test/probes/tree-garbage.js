/** Solves of a tree, and updates of IK targets that share its joints. */
import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { bytesPerCall } from './bytes-per-call.js'

const world = createWorld()
const { Position } = api.installTransforms(world, { capacity: 30 })
function spawn(parent, axis) {
  const eid = addEntity(world)
  api.addTransform(world, eid, { parent, position: [0.3, 0.1, 0] })
  if (axis) api.addJoint(world, eid, { axis, min: -2, max: 2 })
  return eid
}
const AXES = [
  [0, 0, 1],
  [0, 1, 0],
  [1, 0, 0],
]
const base = spawn()
const waist = spawn(base, AXES[0])
const tips = [0, 1].map(() => spawn(AXES.reduce(spawn, waist)))
const tree = api.createIkTree(world, { base, tips })
const at = (x, y) => Float64Array.of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, 0.2, 1)
const pairs = [
  [at(1.5, 0.5), at(1.4, 0.7)],
  [at(1.2, -0.4), at(1.3, -0.6)],
]
const loose = pairs.map(([, second]) => [null, second])
const solve = (targets, options) =>
  bytesPerCall((count) => {
    for (let i = 0; i < count; i++) api.solveIkTree(tree, targets[i & 1], options)
  }, 400)

// What runs only once in a solve takes longer to be optimised.
solve(pairs, { weights: [1, 0.5], maxIterations: 1 })
const result = {
  weighted: solve(pairs, { weights: [1, 0.5], positionOnly: [true, true], maxIterations: 20 }),
  floating: solve(pairs, { floatingBase: true, maxIterations: 20 }),
  meeting: solve(loose, { meet: [tips], hold: [waist], rotationWeight: 0, maxIterations: 20 }),
}
const targets = tips.map((tip) => {
  const target = spawn()
  api.setWorldPosition(world, target, api.getWorldPosition([], world, tip))
  api.addIkTarget(world, tip, { base, target, rotationWeight: 0, posture: [0, 0, 0.5, 0] })
  return target
})
result.tracking = bytesPerCall((count) => {
  for (let i = 0; i < count; i++) {
    Position.y[targets[0]] += i & 1 ? 0.001 : -0.001
    api.updateTransforms(world, 1)
  }
}, 400)
console.log(JSON.stringify(result))
