import { addComponent, addEntity, createWorld, removeComponent, removeEntity } from 'bitecs'
import { addTransform, installTransforms, updateTransforms } from 'bitecs-transform'
import { createParticleSync } from 'bitecs-transform/pixi'
import { createInstanceSync } from 'bitecs-transform/three'
import { Particle, ParticleContainer, WebGLRenderer as PixiRenderer, Texture } from 'pixi.js'
import * as three from 'three'

const COLORS = { r: 0xff0000, g: 0x00ff00, b: 0x0000ff, y: 0xffff00, '.': 0 }
const [WIDTH, HEIGHT] = [100, 20]

async function openParticles(world, Paint) {
  const renderer = new PixiRenderer()
  await renderer.init({ width: WIDTH, height: HEIGHT })
  const layer = new ParticleContainer()
  const create = (eid) =>
    new Particle({ texture: Texture.WHITE, anchorX: 0.5, anchorY: 0.5, tint: Paint[eid] })
  const sync = createParticleSync(world, layer, { create, query: [Paint] })
  return () => {
    sync.update()
    renderer.render(layer)
    return renderer.canvas
  }
}

async function openInstances(world, Paint, rendererName, drawsSpares) {
  const { [rendererName]: Renderer } = three
  const renderer = new Renderer({ forceWebGL: true })
  await renderer.init?.()
  renderer.setSize(WIDTH, HEIGHT)
  const mesh = new three.InstancedMesh(new three.PlaneGeometry(), new three.MeshBasicMaterial(), 4)
  mesh.setColorAt(0, new three.Color())
  const sync = createInstanceSync(world, mesh, { query: [Paint] })
  const scene = new three.Scene().add(mesh)
  scene.background = new three.Color('black')
  const camera = new three.OrthographicCamera(0, WIDTH, HEIGHT, 0, -1, 1)
  return () => {
    const firstNew = mesh.count
    sync.update()
    const { count } = mesh
    for (let i = firstNew; i < count; i++) {
      mesh.setColorAt(i, new three.Color(Paint[sync.entityAt(i)]))
      mesh.instanceColor.needsUpdate = true
    }
    if (drawsSpares) mesh.count = mesh.instanceMatrix.count
    renderer.render(scene, camera)
    mesh.count = count
    return renderer.domElement
  }
}

/** Squares come and go in a row of five places. Returns the colours in that row after each step. */
export async function drawSteps(rendererName, drawsSpares) {
  const [world, Paint] = [createWorld(), []]
  installTransforms(world, { capacity: 10 })
  const open = rendererName === 'pixi' ? openParticles : openInstances
  const draw = await open(world, Paint, rendererName, drawsSpares)
  const picture = new OffscreenCanvas(WIDTH, HEIGHT).getContext('2d', { willReadFrequently: true })
  const rows = []

  function spawn(place, color) {
    const eid = addEntity(world)
    addTransform(world, eid, { position: [20 * place + 10, 10], scale: 12 })
    addComponent(world, eid, Paint)
    Paint[eid] = COLORS[color]
    return eid
  }

  /** Reads off the centre of each place, where only a square of the right size reaches. */
  function readColor(place) {
    const [r, g, b] = picture.getImageData(20 * place + 13, 13, 1, 1).data
    return Object.keys(COLORS).find((name) => COLORS[name] === ((r << 16) | (g << 8) | b)) ?? '?'
  }

  async function step(afterUpdate) {
    await new Promise(requestAnimationFrame)
    updateTransforms(world, 0)
    const result = afterUpdate?.()
    picture.clearRect(0, 0, WIDTH, HEIGHT)
    picture.drawImage(draw(), 0, 0)
    rows.push([0, 1, 2, 3, 4].map(readColor).join(''))
    return result
  }

  await step()
  const [red, green, blue] = [spawn(0, 'r'), spawn(1, 'g'), spawn(2, 'b')]
  await step()
  removeEntity(world, red)
  await step()
  const yellow = await step(() => spawn(4, 'y'))
  await step()
  removeComponent(world, green, Paint)
  await step()
  for (const eid of [blue, yellow]) removeEntity(world, eid)
  await step()
  return rows
}
