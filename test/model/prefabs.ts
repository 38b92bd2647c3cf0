import { addEntity, addPrefab, IsA, removeComponent, removeEntity, Wildcard } from 'bitecs'
import * as api from 'bitecs-transform'
import { expect } from 'vitest'
import { expectClose } from '#testing/numbers.js'
import * as model from './model.js'

export function prefabs(run) {
  const { nodes, random } = run
  const templates = []

  const staysOut = run.promise('a prefab never enters the scene', ({ eid }) => {
    expect(api.hasTransform(run.world, eid)).toBe(false)
    expectClose(run.scene.WorldMatrix.data.subarray(16 * eid, 16 * eid + 16), Array(16).fill(0), 0)
  })

  return {
    edits: {
      addPrefab(parent) {
        if (templates.length >= 3) return false
        const prefab = model.createNode(
          random.chance(0.7) ? parent : null,
          random.vector(),
          random.rotation(),
          random.scale(),
        )
        prefab.eid = addPrefab(run.world)
        api.addTransform(run.world, prefab.eid, { ...prefab, parent: prefab.parent?.eid })
        const driver = random.pick(['spin', 'joint', 'none'])
        if (driver === 'spin') {
          prefab.spin = { velocity: random.vector(3), space: 'parent' }
          api.addSpin(run.world, prefab.eid, prefab.spin.velocity, 'parent')
        } else if (driver === 'joint') {
          const line = { type: 'revolute', point: random.vector(), axis: random.vector() }
          prefab.joint = { ...line, value: random.next(), velocity: random.next(), min: -2, max: 2 }
          api.addJoint(run.world, prefab.eid, prefab.joint)
        }
        templates.push(prefab)
      },
      instantiate() {
        const prefab = random.pick(templates)
        if (!prefab || nodes.length >= 36) return false
        const { parent, ...own } = prefab
        const eid = addEntity(run.world, IsA(prefab.eid))
        // bitecs 0.4.0 hands this mark on to later instances, and throws once the entity that it names is gone.
        removeComponent(run.world, prefab.eid, Wildcard(eid))
        run.add({ ...structuredClone(own), parent, eid })
      },
      stripPrefab() {
        const prefab = templates.find(({ spin }) => spin)
        if (!prefab) return false
        removeComponent(run.world, prefab.eid, run.scene.Spin)
        prefab.spin = null
      },
      removePrefab: () => templates.length > 1 && removeEntity(run.world, templates.shift().eid),
    },
    removed(gone) {
      for (const prefab of templates) if (gone.includes(prefab.parent)) prefab.parent = null
    },
    loaded(ids) {
      for (const prefab of templates) prefab.eid = ids.get(prefab.eid)
    },
    checkUpdate() {
      for (const prefab of templates) staysOut(prefab)
    },
  }
}
