/** Prints the bytes that a frame of particles and live instances allocates, for the install options that it is given. */
import { addEntity, createWorld, removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { createParticleSync } from 'bitecs-transform/pixi'
import { createInstanceSync } from 'bitecs-transform/three'
import { BoxGeometry, InstancedMesh } from 'three'
import { bytesPerCall } from './bytes-per-call.js'

// pixi.js reads this as it loads, and Node 20 has none.
globalThis.navigator ??= { userAgent: '' }
const { Particle, ParticleContainer, Texture } = await import('pixi.js')

const world = createWorld()
api.installTransforms(world, { capacity: 100, ...JSON.parse(process.argv[2]) })
const create = () => new Particle(Texture.EMPTY)
const particles = createParticleSync(world, new ParticleContainer(), { create, query: [] })
// Too small, so that some entities wait throughout.
const mesh = new InstancedMesh(new BoxGeometry(), undefined, 10)
const instances = createInstanceSync(world, mesh, { query: [] })
mesh.computeBoundingSphere()

function drawFrames(count) {
  for (let i = 0; i < count; i++) {
    api.updateTransforms(world, 0.01)
    particles.update()
    instances.update()
  }
}

for (let i = 0; i < 30; i++) {
  const eid = addEntity(world)
  api.addTransform(world, eid, { position: [i / 7, 0.5], scale: [1.5, i % 2 ? 0.5 : -0.5] })
  api.addSpin(world, eid, [0, 0, i])
  drawFrames(1)
  if (i % 3 === 0) removeEntity(world, eid)
}

console.log(bytesPerCall(drawFrames, 1000))
