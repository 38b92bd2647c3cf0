import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { buildBusyScene, CLIPS } from '../support/busy-scene.js'
import { bytesPerCall } from './bytes-per-call.js'

const world = createWorld()
const { Joint } = api.installTransforms(world, { capacity: 300, ...JSON.parse(process.argv[2]) })
const [planet, sun] = buildBusyScene(world, 1e5)
buildBusyScene(world, 1e-5)

function spawn(parent) {
  const eid = addEntity(world)
  api.addTransform(world, eid, { parent, position: [1, 0.5, 0] })
  return eid
}

const base = spawn(sun)
const links = [base]
for (const axis of [
  [0, 0, 1],
  [0, 1, 0],
  [0, 1, 0],
]) {
  links.push(spawn(links.at(-1)))
  api.addJoint(world, links.at(-1), { axis })
}
const chain = api.createIkChain(world, { base, tip: spawn(links.at(-1)) })
const upper = spawn(planet)
const lower = spawn(upper)
const limb = { upper, lower, tip: spawn(lower) }
const clip = api.createClip(world, { ...CLIPS[0], nodes: [upper, lower] })
const skin = api.createSkin(world, [upper, lower])
const loop = api.createFixedStep(world)

const out = new Float64Array(32)
const target = new Float64Array(16)
const vector = Float64Array.of(0.1, 0.2, 0.3)
const quat = Float64Array.of(0.1, 0.2, 0.3, 0.9)
const calls = {
  updateTransforms: () => api.updateTransforms(world, 0.016),
  advance: () => loop.advance(0.011),
  solveIk() {
    Joint.value[links[1]] = 2.5
    api.getWorldMatrix(target, world, chain.tip)
    Joint.value[links[1]] = 0
    api.solveIk(chain, target)
  },
  getJacobian: () => api.getJacobian(out, chain),
  solveTwoBone: () => api.solveTwoBone(world, limb, vector, quat),
  applyClip: () => api.applyClip(world, clip, 0.7),
  writeSkinPalette: () => api.writeSkinPalette(out, world, skin),
  setWorldPosition: () => api.setWorldPosition(world, planet, vector),
  setWorldRotation: () => api.setWorldRotation(world, lower, quat),
  rotateAboutLine: () => api.rotateAboutLine(world, lower, vector, vector, 0.1, 'world'),
  lookAt: () => api.lookAt(world, lower, vector),
  convertPoint: () => api.convertPoint(out, world, lower, vector, 'world', 'local'),
}

const result = {}
for (const [name, call] of Object.entries(calls)) {
  result[name] = bytesPerCall((count) => {
    for (let i = 0; i < count; i++) call()
  }, 1000)
}
console.log(JSON.stringify(result))
