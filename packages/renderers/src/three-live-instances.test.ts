import { addComponent, removeEntity } from 'bitecs'
import { BoxGeometry, Color, InstancedMesh, MeshBasicMaterial, Raycaster, Vector3 } from 'three'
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
})
