import { addEntity, getEntityComponents, observe, onAdd, query, removeEntity } from 'bitecs'
import { addTransform, getChildren, hasTransform, removeTransform, setParent } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { X } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

describeSetups('edits that wait in the queue', (createScene) => {
  it.each([1, 63, 64, 65, 700])(
    'keep children in the order they came, when read after every %i',
    (period) => {
      const { world, spawn } = createScene()
      const parents = [spawn(), spawn(), spawn()]
      const leaves = Array.from({ length: 11 }, () => spawn())
      // A Map lists its keys in the order they were set.
      const parentOf = new Map()
      for (let edit = 1; edit <= 700; edit++) {
        const [leaf, parent] = [
          (edit * edit + (edit >> 3)) % 11,
          parents[(edit * 5 + (edit >> 2)) % 4] ?? null,
        ]
        if (edit % 3 === 0) {
          parentOf.delete(leaves[leaf])
          removeEntity(world, leaves[leaf])
          leaves[leaf] = spawn({ parent })
        } else setParent(world, leaves[leaf], parent)
        if (parentOf.get(leaves[leaf]) !== parent) parentOf.delete(leaves[leaf])
        parentOf.set(leaves[leaf], parent)
        if (edit % period !== 0) continue
        for (const eid of parents)
          expect(getChildren(world, eid)).toEqual(
            [...parentOf.keys()].filter((key) => parentOf.get(key) === eid),
          )
      }
    },
  )

  it('count for cycles and removals, also in a slot that was a parent before', () => {
    const { world, spawn } = createScene()
    const [first, leaf] = [spawn(), spawn()]
    setParent(world, leaf, first)
    setParent(world, leaf, null)
    removeEntity(world, first)
    const second = spawn()
    expect([second, getChildren(world, second)]).toEqual([first, []])
    setParent(world, leaf, second)
    expect(() => setParent(world, second, leaf)).toThrow('cycle')
    const below = spawn({ parent: leaf })
    removeEntity(world, second)
    expect([leaf, below].map((eid) => hasTransform(world, eid))).toEqual([false, false])
  })
})

describeSetups('addTransform', (createScene) => {
  it('is seen by queries that are older or newer than the entity', () => {
    const { world, spawn, Position, Rotation, Scale, Parent, WorldMatrix } = createScene()
    query(world, [Rotation])
    const eid = spawn()
    expect(getEntityComponents(world, eid)).toEqual([Position, Rotation, Scale, Parent, WorldMatrix])
    for (const terms of [[Rotation], [Scale, Parent, WorldMatrix]])
      expect([...query(world, terms)]).toEqual([eid])
  })

  it('leaves no pose component without a transform, if an observer removes that halfway', () => {
    const { world, Position } = createScene()
    observe(world, onAdd(Position), (eid) => removeTransform(world, eid))
    const eid = addEntity(world)
    addTransform(world, eid, { position: X })
    expect(hasTransform(world, eid)).toBe(true)
  })
})
