/**
 * Prints the bytes that a frame allocates when it is published, received and drawn by each sync, for the install
 * options that it is given. With a second argument the world tracks moves, and its own syncs run too.
 */
import { addEntity, createWorld, removeEntity } from 'bitecs'
import * as api from 'bitecs-transform'
import { createParticleSync, createPixiSync } from 'bitecs-transform/pixi'
import { publishFrames, receiveFrames } from 'bitecs-transform/threads'
import { createInstanceSync, createThreeSync } from 'bitecs-transform/three'
import { BoxGeometry, InstancedMesh, Object3D } from 'three'
import { bytesPerCall } from './bytes-per-call.js'

// pixi.js reads this as it loads, and Node 20 has none.
globalThis.navigator ??= { userAgent: '' }
const { Container, Particle, ParticleContainer, Texture } = await import('pixi.js')

const [options, isTracked] = process.argv.slice(2)
const world = createWorld()
api.installTransforms(world, { capacity: 100, ...JSON.parse(options) })
if (isTracked) api.trackMoved(world)
const publisher = publishFrames(world)
const frames = receiveFrames(publisher.channel)

const entities = Array.from({ length: 12 }, (_, i) => {
  const eid = addEntity(world)
  api.addTransform(world, eid, { position: [i / 7, 0.5] })
  if (i % 4 === 0) api.addSpin(world, eid, [0, 0, i + 1])
  return eid
})

function createSyncs(from, members) {
  const createMesh = () => new InstancedMesh(new BoxGeometry(), undefined, members.length)
  const particles = createParticleSync(from, new ParticleContainer(), {
    create: () => new Particle(Texture.EMPTY),
  })
  const instances = createInstanceSync(from, createMesh())
  const [objects, containers] = [createThreeSync(from), createPixiSync(from)]
  const outer = containers.add(members[0], new Container())
  for (const member of members) {
    particles.add(member)
    instances.add(member)
    objects.add(member, new Object3D())
    outer.addChild(containers.add(member, new Container()))
  }
  return [particles, instances, objects, containers, createInstanceSync(from, createMesh(), members)]
}

const syncs = createSyncs(frames, entities.map(publisher.keyOf))
if (isTracked) syncs.push(...createSyncs(world, entities))

function drawFrames(count) {
  for (let i = 0; i < count; i++) {
    api.updateTransforms(world, 0.01)
    publisher.publish()
    frames.receive()
    for (let k = 0; k < syncs.length; k++) syncs[k].update()
  }
}

drawFrames(5)
removeEntity(world, entities[5])
console.log(bytesPerCall(drawFrames, 1000))
