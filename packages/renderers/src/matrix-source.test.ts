import { deleteWorld, removeEntity, removeQuery, resetWorld } from 'bitecs'
import { Container } from 'pixi.js'
import { InstancedMesh, Object3D } from 'three'
import { expect, it, vi } from 'vitest'
import { describeSetups } from '#testing/scene.js'
import { createPixiSync } from './pixi.js'
import { createInstanceSync, createThreeSync } from './three.js'

vi.hoisted(() => vi.stubGlobal('navigator', { userAgent: '' }))

describeSetups('a sync whose world has ended', (createScene) => {
  function resetAndInstall(world) {
    resetWorld(world)
    createScene({}, world).spawn()
  }

  it.each([
    ['a reset', resetWorld, /was reset/],
    ['a reset and a new install', resetAndInstall, /was reset/],
    ['deleteWorld', deleteWorld, /not deleted/],
  ])('refuses to run after %s, and still lets go', (_, end, message) => {
    const { world, spawn, update, WorldMatrix } = createScene()
    const eid = spawn({ position: [7, 0, 0] })
    const [objects, containers] = [createThreeSync(world), createPixiSync(world)]
    const instances = createInstanceSync(world, new InstancedMesh(undefined, undefined, 1), [eid])
    const [first, second] = [objects.add(eid, new Object3D()), objects.add(eid, new Object3D())]
    update()
    objects.update()
    end(world)

    expect(() => objects.add(eid, new Object3D())).toThrow(message)
    expect(() => containers.add(eid, new Container())).toThrow(message)
    objects.remove(first)
    for (const sync of [objects, containers, instances]) {
      expect(() => sync.update()).toThrow(message)
      expect(() => sync.update(WorldMatrix.data)).toThrow(message)
      sync.dispose()
    }
    for (const object of [first, second])
      expect([object.matrixAutoUpdate, object.position.x]).toEqual([true, 7])
  })
})

describeSetups('a sync', (createScene) => {
  it('hears of a removal after removeQuery, while the pose can still be read', () => {
    const { world, spawn, Position, WorldMatrix } = createScene()
    const eid = spawn({ position: [7, 0, 0] })
    const released = []
    createThreeSync(world, { onRelease: (_, gone) => released.push(Position.x[gone]) }).add(
      eid,
      new Object3D(),
    )
    removeQuery(world, [WorldMatrix])
    removeEntity(world, eid)
    expect(released).toEqual([7])
  })
})
