/** Prints the bytes that an update allocates with moves of each kind, for the install options that it is given. */
import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { mat4 } from 'gl-matrix'
import { bytesPerCall } from './bytes-per-call.js'

const world = createWorld()
api.installTransforms(world, { capacity: 100, ...JSON.parse(process.argv[2]) })

function spawn(parent, x) {
  const eid = addEntity(world)
  api.addTransform(world, eid, { parent, position: [x, 0, 0] })
  return eid
}

function buildArm(ramp) {
  const base = spawn(undefined, 0)
  let parent = base
  for (const x of [0, 1]) {
    parent = spawn(parent, x)
    api.addJoint(world, parent, { axis: [0, 0, 1], point: [x, 0, 0], value: 0.5 })
    api.setAccelerationLimit(world, parent, ramp)
  }
  return api.createIkChain(world, { base, tip: spawn(parent, 1) })
}

const duration = 1e4
for (const ramp of [Infinity, 1]) {
  api.moveJoints(world, buildArm(ramp).joints, [1, -1], { duration })
  api.moveTool(buildArm(ramp), mat4.fromTranslation([], [0, 1.5, 0]), { duration, rotationWeight: 0 })
}

console.log(
  bytesPerCall((count) => {
    for (let i = 0; i < count; i++) api.updateTransforms(world, 0.01)
  }, 1000),
)
