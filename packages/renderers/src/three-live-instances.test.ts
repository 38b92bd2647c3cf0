import { addComponent, removeEntity } from 'bitecs'
import {
  Box3,
  BoxGeometry,
  Color,
  InstancedBufferAttribute,
  InstancedInterleavedBuffer,
  InstancedMesh,
  InterleavedBufferAttribute,
  Mesh,
  MeshBasicMaterial,
  Raycaster,
  Vector3,
} from 'three'
import { expect, it } from 'vitest'
import { createRandom } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { createInstanceSync } from './three-instances.js'

describeSetups('instances that come and go', (createScene) => {
  it('keeps their colours, and picks their entities', () => {
    const { world, spawn, update } = createScene()
    const [random, Tag, model] = [createRandom(1), {}, new Map()]
    const mesh = new InstancedMesh(new BoxGeometry(), new MeshBasicMaterial(), 6)
    mesh.setColorAt(0, new Color())
    const sync = createInstanceSync(world, mesh, { query: [Tag] })
    for (let x = 0; x < 80; x += 2) {
      if (model.size === 6) {
        expect(() => sync.add(spawn())).toThrow('All 6 instances')
        const gone = random.pick([...model.keys()])
        removeEntity(world, gone)
        model.delete(gone)
      }
      const born = spawn({ position: [x, 0, 0] })
      addComponent(world, born, Tag)
      model.set(born, x)
      update()
      sync.update()
      mesh.instanceColor.setX(sync.instanceOf(born), x)
      expect(mesh.count).toBe(model.size)
      for (const [eid, at] of model) {
        const [hit] = new Raycaster(new Vector3(at, 0.1, 5), new Vector3(0, 0, -1)).intersectObject(mesh)
        expect([sync.entityAt(hit.instanceId), mesh.instanceColor.getX(hit.instanceId)]).toEqual([eid, at])
      }
    }
  })

  function createMesh(count, options = {}) {
    const scene = createScene()
    const mesh = new InstancedMesh(new BoxGeometry(), new MeshBasicMaterial(), count)
    const sync = createInstanceSync(scene.world, mesh, options)
    const draw = () => {
      scene.update()
      sync.update()
    }
    const pick = (x) =>
      new Raycaster(new Vector3(x, 0.1, 5), new Vector3(0, 0, -1))
        .intersectObject(mesh)
        .map((hit) => sync.entityAt(hit.instanceId))
    return { ...scene, mesh, sync, draw, pick }
  }

  it('lets entities wait for room, oldest first, and forgets one that goes meanwhile', () => {
    const { world, spawn, mesh, sync, draw } = createMesh(2, { query: [] })
    const [a, b, c, d, e] = Array.from({ length: 5 }, () => spawn())
    draw()
    expect([mesh.count, sync.instanceOf(c), sync.add(a)]).toEqual([2, undefined, 0])
    expect(() => sync.add(c)).toThrow('All 2 instances are in use')
    removeEntity(world, c)
    removeEntity(world, a)
    const first = mesh.count
    draw()
    expect([first, sync.entityAt(0), sync.entityAt(1)]).toEqual([1, b, d])
    sync.remove(b)
    draw()
    expect([sync.entityAt(0), sync.entityAt(1)]).toEqual([d, e])
  })

  it('moves attributes, interleaved ones and morph weights with an instance, and uploads them', () => {
    const { world, spawn } = createScene()
    const geometry = new BoxGeometry()
    geometry.morphAttributes.position = [geometry.attributes.position.clone()]
    const vertices = geometry.attributes.position.array.slice()
    const plain = new InstancedBufferAttribute(Uint8Array.of(1, 2, 3, 4, 5, 6), 2, true)
    const woven = new InstancedInterleavedBuffer(Float32Array.of(1, 2, 3, 4, 5, 6), 2)
    const shared = new InstancedBufferAttribute(Float32Array.of(1, 2, 3), 1, false, 2)
    geometry.setAttribute('plain', plain).setAttribute('shared', shared)
    for (const i of [0, 1]) geometry.setAttribute(`woven${i}`, new InterleavedBufferAttribute(woven, 1, i))
    const [mesh, weights] = [new InstancedMesh(geometry, undefined, 3), new Mesh(geometry)]
    for (const i of [0, 1, 2]) mesh.setMorphAt(i, { morphTargetInfluences: [i / 4] })
    const sync = createInstanceSync(world, mesh)
    const ids = [spawn(), spawn(), spawn()]
    for (const eid of ids) sync.add(eid)
    sync.remove(ids[0])
    mesh.getMorphAt(0, weights)
    expect(weights.morphTargetInfluences).toEqual([0.5])
    for (const { array } of [plain, woven]) expect([...array.subarray(0, 4)]).toEqual([5, 6, 3, 4])
    for (const { version } of [plain, woven, mesh.morphTexture]) expect(version).toBeGreaterThan(0)
    expect([[...shared.array], geometry.attributes.position.array]).toEqual([[1, 2, 3], vertices])
  })

  it("never shows a new instance in an old one's place, or a spare one", () => {
    const { spawn, mesh, sync, draw, pick } = createMesh(3)
    const [old, fresh] = [spawn({ position: [4, 0, 0] }), spawn({ position: [8, 0, 0] })]
    sync.add(old)
    draw()
    expect(pick(4)).toEqual([old])
    sync.remove(old)
    sync.add(fresh)
    expect(pick(4)).toEqual([])
    mesh.count = 3
    draw()
    const { min, max } = new Box3().setFromObject(mesh)
    expect([pick(0), pick(8), min.x, max.x, mesh.count]).toEqual([[], [fresh], 7.5, 8.5, 3])
  })

  it('picks under a mirrored parent, and straight after a removal', () => {
    const { world, spawn, sync, draw, pick } = createMesh(2)
    const parent = spawn({ scale: [-1, 1, 1] })
    const [a, b] = [2, 4].map((x) => spawn({ parent, position: [x, 0, 0] }))
    for (const eid of [a, b]) sync.add(eid)
    draw()
    expect([pick(-2), pick(2)]).toEqual([[a], []])
    removeEntity(world, a)
    expect([pick(-2), pick(-4)]).toEqual([[], [b]])
  })

  it('leaves the mesh as it is once disposed, whoever gets the id', () => {
    const { world, spawn, mesh, sync, draw } = createMesh(1, { query: [] })
    const eid = spawn({ position: [4, 0, 0] })
    draw()
    sync.dispose()
    removeEntity(world, eid)
    spawn({ position: [8, 0, 0] })
    draw()
    expect([mesh.count, mesh.instanceMatrix.array[12]]).toEqual([1, 4])
  })

  it('refuses bad arguments, and leaves the mesh alone', () => {
    const { world } = createScene()
    const mesh = new InstancedMesh(undefined, undefined, 2)
    expect(() => createInstanceSync(world, new Mesh())).toThrow('`mesh` must be an InstancedMesh')
    for (const bad of [null, 3, 'query'])
      expect(() => createInstanceSync(world, mesh, bad)).toThrow('`entities` must be a list')
    expect(() => createInstanceSync(world, mesh, { query: {} })).toThrow('`query` must be')
    expect(() => createInstanceSync(world, mesh, {}, { matrices: [] })).toThrow('`matrices.length`')
    expect([mesh.count, mesh.frustumCulled, mesh.instanceMatrix.array[0]]).toEqual([2, true, 1])
  })
})
