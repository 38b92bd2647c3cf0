import {
  addComponent,
  addEntity,
  addPrefab,
  IsA,
  Prefab,
  removeComponent,
  removeEntity,
  setComponent,
} from 'bitecs'
import { createSnapshotDeserializer, createSnapshotSerializer } from 'bitecs/serialization'
import {
  addJoint,
  addLookAt,
  addSpin,
  addTransform,
  getParent,
  getPosition,
  getRotation,
  getSnapshotComponents,
  getTransformComponents,
  hasTransform,
  removeTransform,
} from 'bitecs-transform'
import { expect, it } from 'vitest'
import { X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('prefabs', (createScene) => {
  const references = [
    ['Parent', 'eid', (world, prefab, parent) => addTransform(world, prefab, { parent })],
    ['LookAt', 'target', addLookAt],
    ['Joint', 'source', (world, prefab, source) => addJoint(world, prefab, { axis: Z, mimic: { source } })],
  ]

  it.each(references)('let go of a removed %s.%s, however it was written', (name, key, point) => {
    for (const remove of [removeEntity, removeTransform]) {
      const { world, spawn } = createScene()
      const component = getTransformComponents(world)[name]
      const target = spawn({ position: X })
      addJoint(world, target, { axis: Z })
      const writes = [
        (prefab) => point(world, prefab, target),
        (prefab) => setComponent(world, prefab, component, { [key]: target }),
        (prefab) => {
          setComponent(world, prefab, component, {})
          component[key][prefab] = target
        },
      ]
      const prefabs = writes.map((write) => {
        const prefab = addPrefab(world)
        addTransform(world, prefab)
        write(prefab)
        removeEntity(world, spawn())
        expect(component[key][prefab]).toBe(target)
        return prefab
      })
      remove(world, target)
      addJoint(world, spawn({ position: Y }), { axis: Z })
      for (const prefab of prefabs) expect(component[key][addEntity(world, IsA(prefab))]).toBe(0)
    }
  })

  it('let go of a source that loses its joint', () => {
    const { world, spawn, Joint } = createScene()
    const [source, prefab] = [spawn(), addPrefab(world)]
    addJoint(world, source, { axis: Z })
    addTransform(world, prefab)
    setComponent(world, prefab, Joint, { source })
    removeComponent(world, source, Joint)
    expect(Joint.source[addEntity(world, IsA(prefab))]).toBe(0)
  })

  it('let go of a parent that they were loaded with', () => {
    const [{ world, spawn }, loaded] = [createScene(), createScene()]
    const [parent, prefab] = [spawn(), addPrefab(world)]
    addTransform(world, prefab, { parent })
    const list = (of) => [Prefab, ...getSnapshotComponents(of)]
    const saved = createSnapshotSerializer(world, list(world), new ArrayBuffer(1 << 16))()
    const ids = createSnapshotDeserializer(loaded.world, list(loaded.world))(saved)
    expect(getParent(loaded.world, ids.get(prefab))).toBe(ids.get(parent))
    removeEntity(loaded.world, ids.get(parent))
    expect(getParent(loaded.world, ids.get(prefab))).toBe(null)
  })

  it('leave nothing to the next owner of their id', () => {
    const { world, spawn, Parent, Position } = createScene()
    const parent = spawn()
    for (const add of [addEntity, addPrefab]) {
      const prefab = addPrefab(world)
      addTransform(world, prefab, { parent, position: X })
      removeEntity(world, prefab)
      expect(add(world)).toBe(prefab)
      for (const component of [Parent, Position]) addComponent(world, prefab, component)
      expect([getParent(world, prefab), getPosition([], world, prefab)]).toEqual([null, [0, 0, 0]])
    }
  })

  it('stay out of the scene, whichever component comes or goes', () => {
    const { world, update, Position, Spin } = createScene()
    const prefab = addPrefab(world)
    addTransform(world, prefab, { position: [5, 6, 7] })
    addSpin(world, prefab, Z)
    for (const component of Object.values(getTransformComponents(world))) {
      if (component === Position || component === Spin) continue
      addComponent(world, prefab, component)
      removeComponent(world, prefab, component)
      update(1)
      expect([hasTransform(world, prefab), getRotation([], world, prefab)]).toEqual([false, [0, 0, 0, 1]])
    }
    expect(getPosition([], world, addEntity(world, IsA(prefab)))).toEqual([5, 6, 7])
  })
})
