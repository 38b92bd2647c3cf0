import {
  addComponent,
  addEntity,
  createRelation,
  getAllEntities,
  observe,
  onRemove,
  removeComponent,
  removeEntity,
  removeQuery,
  Wildcard,
} from 'bitecs'
import { addTransform, getParent, getWorldPosition, mirrorRelation } from 'bitecs-transform'
import { expect, it } from 'vitest'
import { X, Y } from '#testing/numbers.js'
import { createScene, describeSetups } from '#testing/scene.js'

function createFamily(options) {
  const scene = createScene()
  const ChildOf = createRelation({ exclusive: true, ...options })
  const [left, right, child] = [scene.spawn({ position: X }), scene.spawn({ position: Y }), scene.spawn()]
  addComponent(scene.world, child, ChildOf(left))
  return { ...scene, ChildOf, left, right, child, stop: mirrorRelation(scene.world, ChildOf) }
}

it('follows a relation that was there, that changes, and that goes', () => {
  const { world, update, place, ChildOf, right, child } = createFamily({})
  update()
  expect(place(child)).toEqual(X)
  addComponent(world, child, ChildOf(right))
  expect(getWorldPosition([], world, child)).toEqual(Y)
  removeComponent(world, child, ChildOf(right))
  update()
  expect(place(child)).toEqual([0, 0, 0])
})

it('waits until both have a transform', () => {
  const { world, update, place, ChildOf } = createFamily({})
  const [parent, child] = [addEntity(world), addEntity(world)]
  addComponent(world, child, ChildOf(parent))
  addTransform(world, child)
  update()
  addTransform(world, parent, { position: Y })
  update()
  expect(place(child)).toEqual(Y)
})

it.each([true, false])('leaves removal to the relation, with autoRemoveSubject %s', (autoRemoveSubject) => {
  const { world, update, ChildOf, left, right, child } = createFamily({ autoRemoveSubject })
  update()
  addComponent(world, child, ChildOf(right))
  removeEntity(world, left)
  expect(getParent(world, child)).toBe(right)
  removeEntity(world, right)
  update()
  expect(getAllEntities(world)).toEqual(autoRemoveSubject ? [] : [child])
})

it('stops when told to, and mirrors one relation at a time', () => {
  const { world, ChildOf, left, right, child, stop } = createFamily({})
  expect(() => mirrorRelation(world, ChildOf)).toThrow(/already/)
  stop()
  addComponent(world, child, ChildOf(right))
  expect(getParent(world, child)).toBe(left)
})

describeSetups('removal under a mirrored relation', (createScene) => {
  it.each([true, false])("lets users' observers read each world pose, after an update: %s", (updated) => {
    const { world, spawn, update, Position } = createScene()
    const ChildOf = createRelation({ exclusive: true, autoRemoveSubject: true })
    mirrorRelation(world, ChildOf)
    const [ship, mast, flag] = [100, 10, 1].map((x) => spawn({ position: [x, 0, 0] }))
    addComponent(world, mast, ChildOf(ship))
    addComponent(world, flag, ChildOf(mast))
    if (updated) update()
    const seen = []
    for (const term of [Position, ChildOf(Wildcard)])
      observe(world, onRemove(term), (eid) => seen.push(getWorldPosition([], world, eid)[0]))
    removeEntity(world, ship)
    expect(seen).toEqual([110, 111, 111, 110, 100])
    expect(getAllEntities(world)).toEqual([])
  })

  it('is heard after removeQuery', () => {
    const { world, spawn, Parent } = createScene()
    const ChildOf = createRelation({ exclusive: true })
    mirrorRelation(world, ChildOf)
    removeQuery(world, [ChildOf(Wildcard)])
    const [parent, child] = [spawn(), spawn()]
    addComponent(world, child, ChildOf(parent))
    removeEntity(world, child)
    const heir = spawn()
    Parent.eid[heir] = parent
    expect([heir, getParent(world, heir)]).toEqual([child, parent])
  })
})
