/** The getters and setters, after they have seen several worlds, every feature and each kind of array. */
import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { bytesPerCall } from './bytes-per-call.js'

const worlds = [{}, { backend: 'js' }, { precision: 'f64' }].map((options) => {
  const world = createWorld()
  api.installTransforms(world, { capacity: 10, ...options })
  api.getTransformComponents(world)
  for (let i = 0; i < 4; i++)
    api.addTransform(world, addEntity(world), { parent: i, position: [1, 0.5, 0], rotation: [1, 2, 3, 4] })
  api.addJoint(world, 2, { axis: [0, 1, 0] })
  return world
})
const inputs = [Array, Float32Array, Float64Array].map((Kind) => Kind.from([0.1, 0.2, 0.3, 0.9]))
const pairs = [Array, Float32Array, Float64Array].map((Kind) => Kind.from([0.7, 0.2]))
const outputs = [Array, Float32Array, Float64Array].map((Kind) => Kind.from({ length: 16 }, () => 0.5))

const functions = { ...api }
const calls = {
  getEuler: (world, _v, out) => api.getEuler(out, world, 4, 'XYZ'),
  setEuler: (world, v) => api.setEuler(world, 4, v, 'XYZ'),
  setAxisAngle: (world, v) => api.setAxisAngle(world, 4, v, 1),
  rotateAboutLine: (world, v) => api.rotateAboutLine(world, 4, v, v, 1),
  lookAt: (world, v) => api.lookAt(world, 4, v),
}
for (const part of ['Position', 'Rotation', 'Scale']) {
  for (const name of [part, `World${part}`]) {
    const [get, set] = [functions[`get${name}`], functions[`set${name}`]]
    calls[`get${name}`] = (world, _v, out) => get(out, world, 4)
    calls[`set${name}`] = (world, v) => set(world, 4, v)
  }
}
for (const space of ['local', 'parent', 'world']) {
  calls[`translate in ${space}`] = (world, v) => api.translate(world, 4, v, space)
  calls[`rotate in ${space}`] = (world, v) => api.rotate(world, 4, v, space)
  calls[`convert to ${space}`] = (world, v, out) => api.convertDirection(out, world, 4, v, 'local', space)
}

const sprite = { sprite: true }
const upwardSprite = { sprite: true, forward: [0, -1] }
const flatCalls = {
  'lookAt as a sprite': (world, v) => api.lookAt(world, 4, v, sprite),
  'lookAt as a sprite with a front': (world, v) => api.lookAt(world, 4, v, upwardSprite),
  rotateAboutLine: (world, v) => api.rotateAboutLine(world, 4, v, inputs[0], 1),
}
for (const name in calls)
  if (/^(lookAt|set.*(Position|Scale)|translate)/.test(name)) flatCalls[name] = calls[name]
calls['setScale by one number'] = (world) => api.setScale(world, 4, 1.5)
calls['setWorldScale by one number'] = (world) => api.setWorldScale(world, 4, 1.5)

const result = {}
function measure(name, call, vectors) {
  result[name] = bytesPerCall((count) => {
    for (let i = 0; i < count; i++)
      call(worlds[i % 3], vectors[(i >> 2) % vectors.length], outputs[(i >> 4) % 3])
  }, 1000)
}
for (const [name, call] of Object.entries(calls)) measure(name, call, inputs)
for (const [name, call] of Object.entries(flatCalls))
  measure(`${name} with [x, y] too`, call, [...pairs, ...inputs])
console.log(JSON.stringify(result))
