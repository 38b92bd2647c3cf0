import { addEntity, createWorld, removeEntity } from 'bitecs'
import { addTransform, installTransforms, setPosition, updateTransforms } from 'bitecs-transform'
import { createInstanceSync } from 'bitecs-transform/three'
import * as three from 'three'

const { BoxGeometry, Color, InstancedMesh, MeshBasicMaterial, OrthographicCamera, Scene } = three
const SPOTS = { left: [-3, 0], middle: [0, 0], right: [3, 0], above: [0, 3], below: [-3, -3] }

/**
 * Draws three cubes of `count`, moves the left one down, and then gives the middle one's id to an
 * entity above it that is no instance. Returns the spots that are lit after each step.
 */
async function drawSteps(renderer, count, options) {
  const world = createWorld()
  installTransforms(world, { capacity: count + 1, ...options })
  function spawn(position) {
    const eid = addEntity(world)
    addTransform(world, eid, { position })
    return eid
  }
  const ids = Array.from({ length: count }, (_, i) => spawn([i < 3 ? 3 * i - 3 : 99, 0, 0]))
  const mesh = new InstancedMesh(new BoxGeometry(), new MeshBasicMaterial(), count)
  const sync = createInstanceSync(world, mesh, ids)
  const scene = new Scene().add(mesh)
  scene.background = new Color('black')
  const camera = new OrthographicCamera(-5, 5, 5, -5, -5, 5)
  const picture = new OffscreenCanvas(100, 100).getContext('2d', { willReadFrequently: true })
  renderer.setSize(100, 100)

  async function findLitSpots() {
    await new Promise(requestAnimationFrame)
    updateTransforms(world, 0)
    sync.update()
    renderer.render(scene, camera)
    picture.drawImage(renderer.domElement, 0, 0)
    const isLit = ([x, y]) => picture.getImageData(50 + 10 * x, 50 - 10 * y, 1, 1).data[0] > 128
    return Object.keys(SPOTS)
      .filter((name) => isLit(SPOTS[name]))
      .join(' ')
  }

  const first = await findLitSpots()
  setPosition(world, ids[0], [-3, -3, 0])
  const moved = await findLitSpots()
  removeEntity(world, ids[1])
  spawn([0, 3, 0])
  return [first, moved, await findLitSpots()]
}

export async function drawCases(rendererName, cases) {
  const { [rendererName]: Renderer } = three
  const renderer = new Renderer({ forceWebGL: true })
  await renderer.init?.()
  const seen = []
  for (const [count, options] of cases) seen.push(await drawSteps(renderer, count, options))
  return seen
}
