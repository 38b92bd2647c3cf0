/** Draws the same characters twice: as a crowd, and with three.js's own `SkinnedMesh` and `AnimationMixer`. */
import { createWorld, removeEntity } from 'bitecs'
import { applyClip, installTransforms, updateTransforms } from 'bitecs-transform'
import { createCrowd } from 'bitecs-transform/three'
import * as three from 'three'
import { createModel, POSES, poseCopy } from '../support/crowd-model.js'

const SIZE = 160

function createStage() {
  const floor = new three.Mesh(
    new three.PlaneGeometry(30, 30).rotateX(-Math.PI / 2),
    new three.MeshLambertMaterial(),
  )
  const sun = new three.DirectionalLight(0xffffff, 1.5)
  const lamp = new three.PointLight(0xffddaa, 60)
  sun.position.set(4, 5, 3)
  lamp.position.set(-4, 6, 2)
  Object.assign(sun.shadow.camera, { left: -7, right: 7, top: 7, bottom: -7, near: -5 })
  for (const { shadow } of [sun, lamp]) {
    shadow.mapSize.set(256, 256)
    shadow.bias = -0.002
  }
  floor.receiveShadow = sun.castShadow = lamp.castShadow = true
  return new three.Scene().add(floor, sun, lamp)
}

function createPhotographer() {
  const renderer = new three.WebGLRenderer()
  renderer.setSize(SIZE, SIZE)
  renderer.shadowMap.enabled = true
  const camera = new three.PerspectiveCamera(50)
  camera.position.set(0, 7, 9)
  camera.lookAt(0, 1, 0)
  const stage = createStage()
  const gl = renderer.getContext()
  function photograph(...objects) {
    for (const object of objects) stage.add(object)
    renderer.render(stage, camera)
    stage.remove(...objects)
    const pixels = new Uint8Array(4 * SIZE * SIZE)
    gl.readPixels(0, 0, SIZE, SIZE, gl.RGBA, gl.UNSIGNED_BYTE, pixels)
    return pixels
  }
  return { renderer, photograph }
}

function countChanged(a, b) {
  let changed = 0
  for (let i = 0; i < a.length; i += 4)
    if ([0, 1, 2].some((k) => Math.abs(a[i + k] - b[i + k]) > 4)) changed++
  return changed
}

function gather(model, options) {
  const world = createWorld()
  installTransforms(world, { capacity: 500, ...options })
  const crowd = createCrowd(world, model, { capacity: 30 })
  function add({ time, ...pose }) {
    const member = crowd.add(pose)
    applyClip(world, member.clips.get('sway'), time)
    return member
  }
  function update() {
    updateTransforms(world, 0)
    crowd.update()
    return crowd.object
  }
  return { world, crowd, add, update }
}

/** For each step, the pixels that differ from three.js's own picture, and those that the step changed in that. */
export function compare(options) {
  const { renderer, photograph } = createPhotographer()
  const model = createModel(three)
  const { world, crowd, add, update } = gather(model, options)
  const steps = {}
  let last = photograph()
  function check(name, poses) {
    const copies = poses.map((pose) => poseCopy(three, model, pose))
    const expected = photograph(...copies)
    steps[name] = {
      wrong: countChanged(photograph(update()), expected),
      changed: countChanged(expected, last),
    }
    last = expected
    for (const copy of copies) copy.traverse(({ skeleton }) => skeleton?.dispose())
  }

  const first = add(POSES[0])
  check('one member', POSES.slice(0, 1))
  for (const pose of POSES.slice(1)) add(pose)
  crowd.object.position.set(1, 2, 3)
  check('all members', POSES)
  removeEntity(world, first.root)
  check('one removed', POSES.slice(1))
  const { material } = model.scene.getObjectByName('body')
  Object.assign(material, { roughness: 0.3, needsUpdate: true }).color.set('blue')
  check('a changed material', POSES.slice(1))

  const { textures } = renderer.info.memory
  crowd.dispose()
  return { steps, freedTextures: textures - renderer.info.memory.textures }
}

/** The error that drawing a crowd gives, on a GPU whose textures are small or under another renderer. */
export async function findRefusal() {
  const { add, update } = gather(createModel(three))
  add(POSES[0])
  const renderer = three.WebGPURenderer
    ? new three.WebGPURenderer({ forceWebGL: true })
    : new three.WebGLRenderer()
  if (renderer.init) await renderer.init()
  else renderer.capabilities.maxTextureSize = 16
  try {
    renderer.render(new three.Scene().add(update()), new three.PerspectiveCamera())
  } catch (error) {
    return error.message
  }
}
