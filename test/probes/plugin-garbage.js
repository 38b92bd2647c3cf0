import { addEntity, createWorld } from 'bitecs'
import * as api from 'bitecs-transform'
import { createPixiSync } from 'bitecs-transform/pixi'
import { createInstanceSync, createThreeSync } from 'bitecs-transform/three'
import { BoxGeometry, InstancedMesh, MeshBasicMaterial, Object3D } from 'three'
import { buildBusyScene, CLIPS } from '../support/busy-scene.js'
import { createKit, SEEDED_SCENES } from '../support/seeded-run.js'
import { buildWalker } from '../support/walker.js'
import { bytesPerCall } from './bytes-per-call.js'

// pixi.js reads this as it loads, and Node 20 has none.
globalThis.navigator ??= { userAgent: '' }
const { Container } = await import('pixi.js')

const world = createWorld()
const { Joint, WorldMatrix } = api.installTransforms(world, { capacity: 300, ...JSON.parse(process.argv[2]) })
const [planet, sun] = buildBusyScene(world, 1e5)
buildBusyScene(world, 1e-5)
// Its fades outlast the probe.
const kit = createKit(world, { count: 6, fade: 1e5 })
const { 'spins, joints and tweens': _rawColumns, ...scenes } = SEEDED_SCENES
for (const build of Object.values(scenes)) build(kit)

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
const thigh = spawn(sun)
const shin = spawn(spawn(thigh))
api.addTwoBoneIk(
  world,
  { upper: thigh, lower: shin, tip: spawn(shin) },
  { target: planet, pole: base, weight: 0.7 },
)
api.addLookAt(world, spawn(shin), planet, { weight: 0.4 })
const clip = api.createClip(world, { ...CLIPS[0], nodes: [upper, lower] })
const skin = api.createSkin(world, [upper, lower])

const walker = buildWalker(world, 1e5)
buildWalker(world, 1e-5)
api.onClipEvent(world, () => {})

const out = new Float64Array(32)
const target = new Float64Array(16)
const vector = Float64Array.of(0.1, 0.2, 0.3)
const quat = Float64Array.of(0.1, 0.2, 0.3, 0.9)
const loop = api.createFixedStep(world, {
  tick: () => api.setPosition(world, base, vector),
  afterTick: () => api.solveTwoBone(world, limb, vector, quat),
})
const paletteOptions = { matrices: loop.matrices, relativeTo: sun }

/** Two frames for the syncs to swap between, so that every item has moved each time. */
const frames = [0.3, 0.4].map((dt) => {
  api.updateTransforms(world, dt)
  return WorldMatrix.data.slice()
})
const drawn = frames[0].slice()
let swaps = 0

function updateAfterMove(sync) {
  return () => {
    drawn.set(frames[swaps++ & 1])
    sync.update()
  }
}

function syncItems(createSync, Item) {
  const sync = createSync(world, { matrices: drawn })
  const [stage, outer] = [new Item(), sync.add(sun, new Item())]
  const attach = (parent, child) => (parent.addChild ?? parent.add).call(parent, child)
  attach(stage, outer)
  attach(outer, sync.add(planet, new Item()))
  attach(stage, sync.add(lower, new Item()))
  return updateAfterMove(sync)
}

function syncInstances(entities) {
  const mesh = new InstancedMesh(new BoxGeometry(), new MeshBasicMaterial(), entities.length)
  return updateAfterMove(createInstanceSync(world, mesh, entities, { matrices: drawn }))
}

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
  getRootMotion: () => api.getRootMotion(out, out, world, walker.eid),
  getMorphWeights: () => api.getMorphWeights(out, world, walker.face),
  setMorphWeights: () => api.setMorphWeights(world, walker.face, vector),
  applyClip: () => api.applyClip(world, clip, 0.7),
  writeSkinPalette: () => api.writeSkinPalette(out, world, skin),
  'writeSkinPalette with options': () => api.writeSkinPalette(out, world, skin, paletteOptions),
  'pixi sync': syncItems(createPixiSync, Container),
  'three sync': syncItems(createThreeSync, Object3D),
  'consecutive instances': syncInstances(links),
  'scattered instances': syncInstances([lower, sun, base]),
  setPosition: () => api.setPosition(world, base, vector),
  setRotation: () => api.setRotation(world, lower, quat),
  getWorldPosition: () => api.getWorldPosition(out, world, lower),
  getWorldRotation: () => api.getWorldRotation(out, world, lower),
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
const { fade, fadeElapsed } = api.getTransformComponents(world).Animator
if (fade.filter((seconds, eid) => fadeElapsed[eid] > 0 && fadeElapsed[eid] < seconds).length < 2)
  throw new Error('The fades ended before the probe did.')
console.log(JSON.stringify(result))
