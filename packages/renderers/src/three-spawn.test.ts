import { getAllEntities, removeEntity } from 'bitecs'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import {
  createFixedStep,
  getSnapshotComponents,
  getTransformComponents,
  playClip,
  removeTransform,
  setMorphWeights,
  setParent,
  setPosition,
} from 'bitecs-transform'
import {
  DirectionalLight,
  Float32BufferAttribute,
  Group,
  Matrix4,
  Object3D,
  Raycaster,
  Scene,
  Vector3,
} from 'three'
import { expect, it } from 'vitest'
import { writeCharacter } from '#testing/character.js'
import { expectAtMost, expectClose, turn, X, Y } from '#testing/numbers.js'
import { createScene, describeSetups } from '#testing/scene.js'
import { parseGlb, readSurface, withMixer } from '#testing/three-reference.js'
import { createThreeSync, spawnThree } from './three.js'

const bytes = await writeCharacter()
/** Keys are in single precision, and three.js samples them into single precision too. */
const TOLERANCE = 2e-5

async function createStage(scene = createScene(), syncOptions = {}) {
  const sync = createThreeSync(scene.world, syncOptions)
  const [gltf, reference] = [await parseGlb(bytes), await parseGlb(bytes)]
  const stage = new Scene()
  return {
    ...scene,
    sync,
    gltf,
    reference,
    stage,
    add(options?) {
      const model = spawnThree(scene.world, gltf, { sync, ...options })
      stage.add(model.object)
      return model
    },
    step(dt = 0) {
      scene.update(dt)
      sync.update()
    },
    expectPose({ object }, clipName?, time = 0) {
      const clips = reference.animations.filter(({ name }) => name === clipName).map((clip) => [clip, 1])
      const [ours, theirs] = [readSurface(object), withMixer(reference.scene, clips, time, readSurface)]
      expectClose(ours.vertices, theirs.vertices, TOLERANCE)
      expectClose(ours.weights, theirs.weights, 1e-6)
    },
  }
}

const outline = (object) => [object.name, ...object.children.map(outline)]

describeSetups('spawnThree', (createScene) => {
  it("moves each copy's skin and morphs as AnimationMixer does, under a mirrored parent", async () => {
    const { world, spawn, add, step, expectPose, reference, matrix } = await createStage(createScene())
    const parent = spawn({ position: X, rotation: turn(Y, 1), scale: [1, -0.5, 0.75] })
    const [walker, leaver, idler] = [add({ parent }), add({ parent }), add({ parent })]
    playClip(world, walker.root, walker.clips.get('Walk'))
    playClip(world, leaver.root, leaver.clips.get('Leave'))
    step()
    const frame = new Group().add(reference.scene)
    frame.matrixWorld.fromArray(matrix(parent))
    for (let i = 1; i <= 6; i++) {
      step(0.3)
      expectPose(walker, 'Walk', 0.3 * i)
      expectPose(leaver, 'Leave', 0.3 * i)
      expectPose(idler)
    }
  })

  it("draws a fixed step's matrices", async () => {
    const scene = createScene()
    const loop = createFixedStep(scene.world, {
      rate: 10,
      tick() {
        Position.x[model.root] += 4
      },
    })
    const { add, sync, Position, expectPose, reference } = await createStage(scene, {
      matrices: loop.matrices,
    })
    const model = add()
    loop.advance(0.1)
    loop.advance(0.125)
    sync.update()
    reference.scene.position.x = 5
    expectPose(model)
  })

  it('drives the entities of a loaded save', async () => {
    const [saved, loaded] = [await createStage(createScene()), await createStage(createScene())]
    const before = saved.add()
    playClip(saved.world, before.root, before.clips.get('Walk'))
    saved.step(0.25)
    loaded.spawn()
    function listOf(world) {
      const { MorphWeights, MorphPlayer } = getTransformComponents(world)
      return [...getSnapshotComponents(world), MorphWeights, MorphPlayer]
    }
    const snapshot = createSnapshotSerializer(saved.world, listOf(saved.world), new ArrayBuffer(1 << 18))()
    const ids = createSnapshotDeserializer(loaded.world, listOf(loaded.world))(snapshot)
    const count = getAllEntities(loaded.world).length
    const after = loaded.add({ entities: Array.from(before.entities.values(), (eid) => ids.get(eid)) })
    loaded.step(0.125)
    loaded.expectPose(after, 'Walk', 0.375)
    expect(getAllEntities(loaded.world)).toHaveLength(count)
  })
})

it("leaves the loader's result untouched, and shares its geometry", async () => {
  const { world, gltf, add, step } = await createStage()
  expect(gltf.scene).toBeInstanceOf(Object3D)
  const record = () => {
    const state = [gltf.scene.toJSON(), gltf.animations.map((clip) => clip.tracks)]
    gltf.scene.traverse((object) => {
      const { parent, matrixWorld, position, morphTargetInfluences, boundingSphere, skeleton } = object
      state.push(Object.getOwnPropertyNames(object), parent?.id, matrixWorld, position, boundingSphere)
      state.push(
        object.matrixWorldAutoUpdate,
        morphTargetInfluences,
        skeleton?.bones.map(({ id }) => id),
      )
    })
    return JSON.stringify(state)
  }
  const before = record()
  const { root, clips, object } = add()
  playClip(world, root, clips.get('Leave'))
  step(0.5)
  readSurface(object)
  removeEntity(world, root)
  expect(record()).toBe(before)
  const [first, second] = object.getObjectByName('body').children
  expect(first.geometry).toBe(gltf.scene.getObjectByName(first.name).geometry)
  expect(first.skeleton).toBe(second.skeleton)
})

it('copies morph weights that are set in code', async () => {
  const { world, add, step } = await createStage()
  const { object, entities } = add()
  const [mesh, other] = object.getObjectByName('face').children
  setMorphWeights(world, entities.get(mesh), [1, -2])
  step()
  expect([mesh.morphTargetInfluences, other.morphTargetInfluences]).toEqual([
    [1, -2],
    [0.25, 0.5],
  ])
})

it("finds nodes by three.js's names and by the file's", async () => {
  const { gltf, add } = await createStage()
  gltf.scene.add(Object.assign(new Object3D(), { name: 'hips' }), new Object3D())
  const { object, nodes, entities } = add()
  for (const [name, eid] of nodes) expect(entities.get(object.getObjectByName(name))).toBe(eid)
  expect(['legL', 'leg.L', '', 'tail'].map((name) => nodes.has(name))).toEqual([true, true, false, false])
  expect(nodes.get('leg.L')).toBe(nodes.get('legL'))
  expect(entities.has(object.children.at(-1))).toBe(true)
})

it('keeps matrices that were set whole, pivots, and the targets of lights', async () => {
  const { gltf, add, step } = await createStage()
  const [fixed, light] = [new Object3D(), new DirectionalLight()]
  fixed.matrixAutoUpdate = false
  fixed.matrix
    .makeRotationX(1)
    .scale(new Vector3(2, -1, 3))
    .setPosition(1, 2, 3)
  if (light.pivot === null) light.pivot = new Vector3(1, 2, 3)
  light.rotation.y = 1
  gltf.scene = new Group().add(fixed.add(light.add(light.target)))
  gltf.animations = []
  const [copy] = add().object.children[0].children
  step()
  gltf.scene.updateMatrixWorld(true)
  expectClose(copy.matrixWorld.elements, light.matrixWorld.elements, 1e-5)
  expect(copy.target).toBe(copy.children[0])
  fixed.matrix.multiply(new Matrix4().makeShear(1, 0, 0, 0, 0, 0))
  expect(add().warnings).toEqual([expect.stringContaining('shear')])
})

it('keeps a character that walks away inside its bounds, and under a ray', async () => {
  const { world, spawn, gltf, add, step } = await createStage()
  const { geometry } = gltf.scene.getObjectByName('body').children[1]
  geometry.morphAttributes.position = [
    new Float32BufferAttribute(
      Array.from({ length: 24 }, (_, i) => (i % 3 === 0 ? 4 : 0)),
      3,
    ),
  ]
  gltf.scene.getObjectByName('body').children[1].updateMorphTargets()
  const { root, clips, object, entities } = add({
    parent: spawn({ rotation: turn(X, 1), scale: [1, 3, 0.5] }),
  })
  const meshes = object.getObjectByName('body').children
  setMorphWeights(world, entities.get(meshes[1]), [-1.5])
  playClip(world, root, clips.get('Leave'))
  for (let i = 0; i < 9; i++) {
    step(0.2)
    for (const mesh of meshes) {
      const corners = Array.from({ length: 8 }, (_, k) => mesh.getVertexPosition(k, new Vector3()))
      const middle = corners[0].clone().lerp(corners[7], 0.5).applyMatrix4(mesh.matrixWorld)
      const ray = new Raycaster(middle.add(new Vector3(0.001, 0.002, 20)), new Vector3(0, 0, -1))
      expect(ray.intersectObject(mesh)).not.toEqual([])
      for (const corner of corners) expectAtMost(mesh.boundingSphere.distanceToPoint(corner), 1e-6)
      expectAtMost(mesh.boundingSphere.radius, 60)
    }
  }
})

it('bounds a mesh that many bones pull apart, and no wider than they reach', async () => {
  const { world, gltf, add, step } = await createStage()
  const { geometry } = gltf.scene.getObjectByName('limbs')
  for (let i = 0; i < 8; i++) geometry.attributes.skinIndex.setX(i, i % 3)
  const { object, nodes } = add()
  const mesh = object.getObjectByName('limbs')
  for (const spread of [0, 0.1, 30]) {
    setPosition(world, nodes.get('legL'), [spread, 0, 0])
    setPosition(world, nodes.get('legR'), [0, -spread, spread])
    step()
    mesh.computeBoundingSphere()
    for (let i = 0; i < 8; i++)
      expectAtMost(mesh.boundingSphere.distanceToPoint(mesh.getVertexPosition(i, new Vector3())), 1e-6)
    expectAtMost(mesh.boundingSphere.radius, 1 + 1.5 * spread)
  }
})

it.each([
  ['removeEntity', 'remove', removeEntity],
  ['removeEntity with orphans kept', 'keep', removeEntity],
  ['removeTransform', 'remove', removeTransform],
])('takes the model away whole on %s, and uses it again', async (_name, orphans, remove) => {
  const pool = []
  const onRelease = (object) => pool.push(object.removeFromParent())
  const { world, stage, add, step, expectPose } = await createStage(createScene({ orphans }), { onRelease })
  const first = add()
  first.object.getObjectByName('hips').add(new Object3D())
  const shape = outline(first.object)
  playClip(world, first.root, first.clips.get('Leave'))
  step(1.5)
  expect(() => add({ reuse: first.object })).toThrow(/still in use/)
  remove(world, first.root)
  expect([pool, stage.children, outline(first.object)]).toEqual([[first.object], [], shape])
  first.object.traverse((part) => expect(part.matrixAutoUpdate).toBe(true))

  const second = add({ reuse: pool.pop() })
  expect(second.object).toBe(first.object)
  step()
  expectPose(second)
  playClip(world, second.root, second.clips.get('Walk'))
  step(0.3)
  expectPose(second, 'Walk', 0.3)
})

it('lets a part go alone, or stay behind', async () => {
  const { world, stage, add, step, Position } = await createStage()
  const { root, object, nodes } = add()
  const shape = outline(object)
  removeEntity(world, nodes.get('legL'))
  expect(object.getObjectByName('legL')).toBeUndefined()
  const face = object.getObjectByName('face')
  setParent(world, nodes.get('face'), null)
  stage.add(face)
  removeEntity(world, root)
  Position.x[nodes.get('face')] = 7
  step()
  expect([stage.children, face.matrixWorld.elements[12]]).toEqual([[face], 7])
  removeEntity(world, nodes.get('face'))
  expect(outline(add({ reuse: object }).object)).toEqual(shape)
})

it('leaves nothing behind when it fails', async () => {
  const released = []
  const { world, gltf, reference, sync, add } = await createStage(createScene({ capacity: 15 }), {
    onRelease: (object) => released.push(object),
  })
  expect(() => spawnThree(world, gltf.scene, { sync })).toThrow(/`model` must be/)
  expect(() => spawnThree(world, { ...gltf, animations: [{}] }, { sync })).toThrow(/AnimationClips/)
  expect(() => spawnThree(world, gltf)).toThrow(/createThreeSync/)
  expect(() => add({ sync: createThreeSync(createScene().world) })).toThrow(/this world/)
  expect(() => add({ parent: 9 })).toThrow(/9/)
  expect(() => add({ parent: Number.NaN })).toThrow(/NaN/)
  expect(() => add({ reuse: reference.scene })).toThrow(/same model/)
  expect(() => add({ entities: [1] })).toThrow(/entities.length/)
  gltf.scene.getObjectByName('face').position.x = Number.NaN
  expect(() => add()).toThrow(/Group "face".*position/)
  gltf.scene.add(reference.scene)
  expect(() => add()).toThrow(/capacity/)
  expect([getAllEntities(world), released]).toEqual([[], []])
})
