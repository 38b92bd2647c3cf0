import { createWorld, removeEntity, resetWorld } from 'bitecs'
import { applyClip, createFixedStep, removeTransform, setPosition, setScale } from 'bitecs-transform'
import { createCrowd } from 'bitecs-transform/three'
import * as three from 'three'
import { expect, it, vi } from 'vitest'
import { sceneOf } from '#ecs/scene/state/scene.js'
import { heapOf } from '#ecs/storage/heap.js'
import { createModel, POSES, poseCopy } from '#testing/crowd-model.js'
import { createScene, describeSetups } from '#testing/scene.js'
import { planLayout } from './crowd-layout.js'
import { listObjects } from './three-copy.js'

function gather(scene, options = {}) {
  const model = createModel(three)
  const { parts, stride } = planLayout(listObjects(model.scene))
  const crowd = createCrowd(scene.world, model, { capacity: 6, ...options })
  function add({ time, ...pose }) {
    const member = crowd.add(pose)
    applyClip(scene.world, member.clips.get('sway'), time)
    return member
  }
  function update() {
    scene.update()
    crowd.update()
  }
  const read = (row, place, length) =>
    Array.from(crowd.texture.image.data.slice(16 * (row * stride + place)).subarray(0, length))
  function expectRows(poses) {
    update()
    expect(crowd.count).toBe(poses.length)
    for (const [row, pose] of poses.entries()) {
      const copy = poseCopy(three, model, pose)
      for (const { mesh, bones, frame, morphs, weights } of parts) {
        const { skeleton, matrixWorld, morphTargetInfluences = [] } = copy.getObjectByName(mesh.name)
        skeleton?.update()
        const expected = [
          ...(skeleton?.boneMatrices ?? []),
          ...matrixWorld.elements.slice(8),
          ...morphTargetInfluences,
        ]
        const found = [
          ...read(row, bones, skeleton ? 32 : 0),
          ...read(row, frame, 16).slice(8),
          ...read(row, weights, morphs),
        ]
        expect(found).toEqual(expected.map((x) => expect.closeTo(x, 4)))
      }
    }
  }
  /** Upright and mirrored. */
  const counts = (name) => crowd.object.getObjectsByProperty('name', name).map(({ count }) => count)
  return { model, crowd, parts, add, update, read, expectRows, counts }
}

describeSetups('a crowd', (setUp) => {
  it('has the palettes and morph weights of three.js as members come and go, and ids are used again', () => {
    const scene = setUp()
    const { add, expectRows, counts } = gather(scene)
    const members = POSES.map(add)
    expectRows(POSES)
    expect([counts('body'), counts('hat')]).toEqual([
      [3, 1],
      [1, 3],
    ])
    removeEntity(scene.world, members[1].root)
    expectRows([POSES[0], POSES[3], POSES[2]])
    expect(counts('body')).toEqual([3, 0])
    add(POSES[1])
    removeTransform(scene.world, members[3].root)
    expectRows([POSES[0], POSES[1], POSES[2]])
  })

  it('leaves out a mesh whose entity is gone, whoever gets its id', () => {
    const scene = setUp()
    const { add, update, expectRows, counts } = gather(scene)
    const first = add(POSES[0])
    const hat = first.nodes.get('hat')
    removeEntity(scene.world, hat)
    const second = add(POSES[2])
    expect(second.root).toBe(hat)
    update()
    expect([counts('body'), counts('hat')]).toEqual([
      [2, 0],
      [0, 1],
    ])
    removeEntity(scene.world, first.root)
    expectRows([POSES[2]])
    removeEntity(scene.world, second.root)
    expectRows([])
  })

  it('hides a member whose scale is zero', () => {
    const scene = setUp()
    const { add, update, counts } = gather(scene)
    setScale(scene.world, POSES.map(add)[0].root, [0, 0, 0])
    update()
    expect(counts('body')).toEqual([2, 1])
  })

  it("draws a fixed step's matrices, or a copy of any", () => {
    const scene = setUp()
    let x = 0
    const step = createFixedStep(scene.world, {
      rate: 1,
      tick: () => setPosition(scene.world, root, [++x, 0, 0]),
    })
    const { crowd, parts, read } = gather(scene, { matrices: step.matrices })
    const { root } = crowd.add()
    for (const dt of [1, 1, 0.25]) step.advance(dt)
    const bodyX = (matrices?) => {
      crowd.update(matrices)
      return read(0, parts[0].frame, 16)[12]
    }
    expect([bodyX(), bodyX(scene.WorldMatrix.data.slice()), bodyX()]).toEqual(
      [1.45, 2.2, 1.45].map((x) => expect.closeTo(x, 5)),
    )
  })

  it('takes over entities that exist, as after a load', () => {
    const scene = setUp()
    const before = gather(scene)
    const { entities } = before.add(POSES[1])
    before.crowd.dispose()
    const { crowd, expectRows } = gather(scene)
    crowd.add({ entities })
    expectRows([POSES[1]])
    expect(() => crowd.add({ entities })).toThrow('not in this crowd yet')
  })

  it('refuses a bad member, and adds nothing', () => {
    const scene = setUp({ capacity: 20 })
    const { crowd, add, expectRows } = gather(scene, { capacity: 3 })
    add(POSES[0])
    expect(() => crowd.add({ position: [0, NaN, 0] })).toThrow('position')
    expect(() => crowd.add({ entities: [scene.spawn()] })).toThrow('entities.length')
    add(POSES[1])
    scene.refuses(() => crowd.add(), 'installTransforms')
    expectRows(POSES.slice(0, 2))
    const full = gather(setUp(), { capacity: 1 }).crowd
    full.add()
    expect(() => full.add()).toThrow('The crowd is full')
  })
})

it("keeps its palettes in the kernels' memory, gives that back, and does without it when it is full", () => {
  const scene = createScene({ backend: 'simd' })
  const { crowd } = gather(scene)
  const { data } = crowd.texture.image
  expect(data.buffer).toBe(scene.WorldMatrix.data.buffer)
  crowd.dispose()
  expect(gather(scene).crowd.texture.image.data.byteOffset).toBe(data.byteOffset)

  const heap = heapOf(sceneOf(scene.world).storage)
  for (const bytes of [2 ** 20, 1024, 16]) while (heap.take(bytes));
  const late = gather(scene)
  expect(late.crowd.texture.image.data.buffer === data.buffer).toBe(false)
  POSES.forEach(late.add)
  late.expectRows(POSES)
})

it('uploads about as much as its members need, whatever its capacity', () => {
  const { crowd, add, update } = gather(createScene(), { capacity: 5000 })
  add(POSES[0])
  update()
  expect(crowd.texture.image.height).toBe(1)
})

it('leaves the model untouched, and its materials follow those of the model', () => {
  const model = createModel(three)
  const before = JSON.stringify(model.scene)
  const { material, geometry } = model.scene.getObjectByName('body')
  const { onBeforeCompile } = material
  const onDispose = vi.fn()
  for (const shared of [material, geometry]) shared.addEventListener('dispose', onDispose)
  const crowd = createCrowd(createScene().world, model, { capacity: 1 })
  const derived = crowd.object.getObjectByName('body').material
  derived.needsUpdate = true
  expect([JSON.stringify(model.scene), material.onBeforeCompile, material.version]).toEqual([
    before,
    onBeforeCompile,
    0,
  ])
  Object.assign(material, { opacity: 0.5, needsUpdate: true })
  expect([derived.opacity, derived.version]).toEqual([0.5, 2])
  crowd.dispose()
  expect(onDispose).not.toHaveBeenCalled()
  expect(() => crowd.update()).toThrow('disposed')
})

it('says what it cannot draw', () => {
  const { world } = createScene()
  const attempt =
    (edit, capacity = 1) =>
    () => {
      const model = createModel(three)
      edit(model.scene)
      return createCrowd(world, model, { capacity })
    }
  const keep = () => {}
  for (const capacity of [0, 1.5, NaN]) expect(attempt(keep, capacity)).toThrow('a whole number above 0')
  expect(attempt(keep, 1e7)).toThrow('to fit a texture')
  expect(attempt((scene) => scene.add(new three.Mesh(undefined, new three.ShaderMaterial())))).toThrow(
    'ShaderMaterial',
  )
  expect(() => createCrowd(world, {}, { capacity: 1 })).toThrow('`model` must be')
  expect(() => createCrowd(createWorld(), createModel(three), { capacity: 1 })).toThrow('installTransforms')

  const warn = vi.spyOn(console, 'warn').mockImplementation(keep)
  expect(attempt((scene) => scene.clear())).toThrow('no visible mesh')
  expect(attempt((scene) => scene.getObjectByName('high').removeFromParent())).toThrow('outside the model')
  const crowd = attempt((scene) => scene.add(new three.Points()))()
  expect(crowd.warnings).toEqual([expect.stringContaining('only plain and skinned meshes')])
  const [draw] = crowd.object.children
  warn.mockClear()
  for (let i = 0; i < 2; i++)
    draw.onBeforeRender(
      { capabilities: { maxTextureSize: 2048 } },
      null,
      null,
      null,
      new three.MeshNormalMaterial(),
    )
  expect(warn.mock.calls).toEqual([[expect.stringContaining('overrideMaterial')]])
  warn.mockRestore()
  expect(() => draw.material.onBeforeCompile({ uniforms: {}, vertexShader: 'void main() {}' })).toThrow(
    'skinning_pars_vertex',
  )
  resetWorld(world)
  expect(() => crowd.update()).toThrow('reset')
})
