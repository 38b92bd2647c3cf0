import { removeEntity } from 'bitecs'
import { Group, Object3D, ObjectLoader, PerspectiveCamera, Scene, Vector3 } from 'three'
import { expect, it } from 'vitest'
import { expectClose, turn, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { createThreeSync } from './three.js'

const SCALES = [[[1, 1, 1]], [[2, -1, 3]], [[0, 0, 0]], [[2, 0, 1]], [[0, 0, 3]]]

describeSetups('three.js objects', (createScene, tolerance) => {
  it('moves objects, their own children and cameras, and gives them back', () => {
    const { world, spawn, update, matrix } = createScene()
    const released = []
    const sync = createThreeSync(world, { onRelease: (object) => released.push(object) })
    const parent = spawn({ scale: [2, -1, 1], position: X })
    const [child, eye] = [spawn({ parent, rotation: turn(Z, 1) }), spawn({ position: Y })]
    const [outer, inner, plain, camera] = [
      sync.add(parent, new Object3D()),
      sync.add(child, new Object3D()),
      new Object3D(),
      sync.add(eye, new PerspectiveCamera()),
    ]
    const scene = new Scene().add(outer.add(inner.add(plain)))
    update()
    sync.update()
    scene.updateMatrixWorld()
    expectClose(plain.matrixWorld.elements, matrix(child), tolerance)
    expect(camera.matrixWorldInverse.elements[13]).toBe(-1)
    removeEntity(world, parent)
    expect(released).toEqual([inner, outer])
    expect([outer.matrixAutoUpdate, outer.matrixWorldAutoUpdate, outer.position.x]).toEqual([true, true, 1])
  })

  /** A synced object in a synced one, in a plain group that has moved since three.js last looked. */
  function createNest(scale, innerScale = [1, 2, 1]) {
    const { world, spawn, update, matrix } = createScene()
    const sync = createThreeSync(world)
    const parent = spawn({ position: [1, 2, 3], rotation: turn(Z, 1), scale })
    const child = spawn({ parent, position: [1, 1, 1], scale: innerScale })
    const outer = sync.add(parent, new Object3D())
    const inner = sync.add(child, new PerspectiveCamera())
    const group = new Group().add(outer.add(inner))
    const scene = new Scene().add(group)
    group.position.set(5, 0, 0)
    group.rotation.set(0, 1, 0)
    update()
    sync.update()
    function expectInPlace(root) {
      root.updateMatrixWorld()
      const [top] = root.children[0].children
      expectClose(top.matrixWorld.elements, matrix(parent), tolerance)
      expectClose(top.children[0].matrixWorld.elements, matrix(child), tolerance)
    }
    return { sync, scene, outer, expectInPlace }
  }

  it.each(SCALES)('leaves objects in place when it lets go at scale %j', (scale) => {
    const { sync, scene, expectInPlace } = createNest(scale)
    sync.dispose()
    expectInPlace(scene)
  })

  it.each(SCALES)('clones a scene in place at scale %j, and keeps the original', (scale) => {
    const { scene, outer, expectInPlace } = createNest(scale)
    expectInPlace(scene.clone())
    expectInPlace(scene)
    expect(outer.matrixWorldAutoUpdate).toBe(false)
  })

  it.each(SCALES)('saves a scene in place at scale %j', (scale) => {
    const { scene, expectInPlace } = createNest(scale)
    scene.updateMatrixWorld()
    expectInPlace(new ObjectLoader().parse(JSON.parse(JSON.stringify(scene))))
  })

  function syncOne(pose, object = new Object3D()) {
    const scene = createScene()
    const sync = createThreeSync(scene.world)
    const eid = scene.spawn(pose(scene))
    sync.add(eid, object)
    scene.update()
    sync.update()
    return { ...scene, sync, eid, object }
  }

  it('gives copies that can be moved', () => {
    const { object } = syncOne(() => ({ position: [1, 2, 3] }))
    for (const copy of [new ObjectLoader().parse(object.toJSON()), object.clone()]) {
      expect(copy.position.toArray()).toEqual([1, 2, 3])
      copy.position.set(9, 9, 9)
      expect(copy.getWorldPosition(new Vector3()).toArray()).toEqual([9, 9, 9])
    }
  })

  it('saves shear', () => {
    const sheared = ({ spawn }) => ({ parent: spawn({ scale: [3, 1, 1] }), rotation: turn(Z, 1) })
    const { object, eid, matrix } = syncOne(sheared)
    const scene = new Scene().add(new ObjectLoader().parse(object.toJSON()))
    scene.updateMatrixWorld()
    expectClose(scene.children[0].matrixWorld.elements, matrix(eid), 0)
  })

  it('gives back an object of no size with a rotation that it can grow again with', () => {
    const { sync, object } = syncOne(() => ({ scale: [0, 0, 0] }))
    sync.remove(object)
    expectClose([...object.scale, ...object.quaternion], [0, 0, 0, 0, 0, 0, 1], 0)
  })

  it.runIf('pivot' in new Object3D())("allows for an object's pivot", () => {
    const pose = () => ({ position: X, rotation: turn(Z, 1), scale: [2, 1, 1] })
    const { object, eid, matrix } = syncOne(
      pose,
      Object.assign(new Object3D(), { pivot: new Vector3(1, 2, 3) }),
    )
    const scene = new Scene().add(object.clone(), new ObjectLoader().parse(object.toJSON()))
    scene.updateMatrixWorld()
    for (const copy of scene.children) expectClose(copy.matrixWorld.elements, matrix(eid), tolerance)
  })

  it('lets an entity go whose position is not a number', () => {
    const { world, sync, object, eid, Position, update } = syncOne(() => ({}))
    new Scene().add(object)
    Position.x[eid] = Number.NaN
    update()
    sync.update()
    removeEntity(world, eid)
    expect([object.parent, object.position.x]).toEqual([null, 0])
  })

  it('frees an object that two syncs held, and leaves one that it never moved', () => {
    const { world, spawn } = createScene()
    const object = new Object3D().translateX(4)
    const syncs = [createThreeSync(world), createThreeSync(world)]
    for (const sync of syncs) sync.add(spawn(), object)
    syncs[0].dispose()
    expect(object.matrixAutoUpdate).toBe(false)
    syncs[1].dispose()
    expect([object.matrixAutoUpdate, object.translateX(1).clone().position.x]).toEqual([true, 5])
  })
})
