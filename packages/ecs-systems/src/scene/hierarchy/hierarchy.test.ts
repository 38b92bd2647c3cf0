import {
  addEntity,
  createEntityIndex,
  createWorld,
  entityExists,
  getAllEntities,
  getId,
  observe,
  onRemove,
  removeComponent,
  removeEntity,
  withVersioning,
} from 'bitecs'
import {
  addJoint,
  addSpin,
  addTransform,
  getChildren,
  getParent,
  getRotation,
  getScale,
  getWorldMatrix,
  getWorldPosition,
  hasTransform,
  removeTransform,
  setParent,
  setPosition,
} from 'bitecs-transform'
import { expect, it } from 'vitest'
import { expectClose, IDENTITY, QUARTER, turn, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'

function chain(spawn, length, position = X) {
  const ids = []
  for (let i = 0; i < length; i++) ids.push(spawn({ position, parent: ids[i - 1] }))
  return ids
}

describeSetups('parents', (createScene, tolerance) => {
  it('gets two joined chains right in one update, whichever goes on top', () => {
    for (const reversed of [false, true]) {
      const { world, spawn, update, place } = createScene()
      const chains = [chain(spawn, 3), chain(spawn, 3)]
      const [top, bottom] = reversed ? chains.reverse() : chains
      update()
      setParent(world, bottom[0], top[2])
      update()
      expect([...top, ...bottom].map((eid) => place(eid)[0])).toEqual([1, 2, 3, 4, 5, 6])
    }
  })

  it('survives a detach and attach within one frame', () => {
    const { world, spawn, update, place } = createScene()
    const [parent, child] = chain(spawn, 2, [50, 50, 50])
    update()
    setParent(world, child, null)
    setParent(world, child, parent)
    update()
    expect(place(child)).toEqual([100, 100, 100])
  })

  it("reads a child's new pose before the update", () => {
    const { world, spawn, update, Position, Parent } = createScene()
    const [parent, child] = chain(spawn, 2)
    const other = spawn({ position: Y })
    update()
    Position.x[parent] = 10
    expect(getWorldPosition([], world, child)).toEqual([11, 0, 0])
    Parent.eid[child] = other
    expect(getWorldPosition([], world, child)).toEqual([1, 1, 0])
    expect(getChildren(world, other)).toEqual([child])
  })

  it('lets direct writes swap a parent and its child', () => {
    const { spawn, update, place, Parent } = createScene()
    const [a, b] = chain(spawn, 2)
    Parent.eid[a] = b
    Parent.eid[b] = 0
    update()
    expect([place(a)[0], place(b)[0]]).toEqual([2, 1])
  })

  it('lists children in the order they came', () => {
    const { world, spawn, Parent } = createScene()
    const parent = spawn()
    const [a, b, c] = [0, 1, 2].map(() => spawn({ parent }))
    removeComponent(world, a, Parent)
    expect(getParent(world, a)).toBe(null)
    setParent(world, a, parent)
    expect(getChildren(world, parent)).toEqual([b, c, a])
  })

  it('refuses cycles and parents that are not there', () => {
    const { world, spawn, refuses } = createScene()
    const [a, , c] = chain(spawn, 3)
    const bare = addEntity(world)
    refuses(() => setParent(world, a, c), /cycle/)
    refuses(() => setParent(world, a, a), /cycle/)
    refuses(() => addTransform(world, a, { position: Z, parent: c }), /cycle/)
    refuses(() => setParent(world, a, bare), /has no transform/)
    refuses(() => setParent(world, a, 99), /99 does not exist/)
    refuses(() => setParent(world, a, undefined), /undefined does not exist/)
  })

  it('undoes a direct write that makes a cycle or names no transform', () => {
    const { spawn, update, place, Parent } = createScene()
    const [a, b, c] = chain(spawn, 3)
    Parent.eid[a] = c
    expect(update).toThrow(/cycle/)
    Parent.eid[b] = 400_000
    expect(update).toThrow(/400000 does not exist/)
    update()
    expect([Parent.eid[a], Parent.eid[b], place(c)[0]]).toEqual([0, a, 3])
  })

  it('keeps the world pose under mirrored and stretched parents', () => {
    const { world, spawn, update, matrix } = createScene()
    const from = spawn({ position: [1, 2, 3], rotation: turn([1, 2, 3], 1), scale: [2, -2, 2] })
    const to = spawn({ position: [-4, 0, 1], rotation: turn([3, -1, 1], 2), scale: [0.5, 0.5, -0.5] })
    const child = spawn({ parent: from, position: Y, rotation: turn(X, 0.4), scale: [1, 2, 3] })
    addJoint(world, child, { point: X, axis: [1, 1, 0], value: 0.3, velocity: 1 })
    const twin = spawn({ parent: from, position: Y, rotation: turn(X, 0.4), scale: [1, 2, 3] })
    addJoint(world, twin, { point: X, axis: [1, 1, 0], value: 0.3, velocity: 1 })
    expect(setParent(world, child, to, { keepWorld: true })).toBe(true)
    update(0.7)
    expectClose(matrix(child), matrix(twin), 4 * tolerance)
    expectClose(getScale([], world, child), [4, -8, -12], 4 * tolerance)
  })

  it('keeps the position exactly, and says so, when shear has to go', () => {
    const { world, spawn } = createScene()
    const child = spawn({
      parent: spawn({ scale: [2, 1, 1] }),
      position: [1, 2, 3],
      rotation: turn(Z, QUARTER / 2),
    })
    expect(setParent(world, child, null, { keepWorld: true })).toBe(false)
    expect(getWorldPosition([], world, child)).toEqual([2, 2, 3])
  })

  it('cannot keep the world pose under a flat parent', () => {
    const { world, spawn, refuses } = createScene()
    const [flat, child] = [spawn({ scale: [1, 0, 1] }), spawn()]
    refuses(() => setParent(world, child, flat, { keepWorld: true }), /scale of zero/)
  })

  it("confines a NaN to its entity's subtree", () => {
    const { world, spawn, update, matrix, Rotation, Spin, Joint } = createScene()
    const trees = Array.from({ length: 6 }, () => chain(spawn, 2))
    for (const [root] of trees.slice(0, 3)) addSpin(world, root, Z)
    for (const [root] of trees.slice(3)) addJoint(world, root, { axis: Z })
    Rotation.x[trees[0][0]] = Spin.x[trees[2][0]] = Joint.value[trees[4][0]] = Number.NaN
    update(1)
    const spoiled = trees.flat().map((eid) => matrix(eid).some(Number.isNaN))
    expect(spoiled).toEqual([true, true, false, false, true, true, false, false, true, true, false, false])
  })
})

describeSetups('removal', (createScene, tolerance) => {
  it('leaves the siblings of a removed entity following', () => {
    const { world, spawn, update, place } = createScene()
    const root = spawn()
    const [a, b] = [spawn({ parent: root }), spawn({ parent: root })]
    const c = spawn({ parent: b, position: X })
    update()
    removeEntity(world, a)
    setPosition(world, b, Y)
    update()
    expect(place(c)).toEqual([1, 1, 0])
  })

  it('removes a subtree, children first, and zeroes its matrices', () => {
    const { world, spawn, update, Position, WorldMatrix } = createScene()
    const ids = chain(spawn, 4)
    const removed = []
    observe(world, onRemove(Position), (eid) => removed.push(eid))
    update()
    removeEntity(world, ids[1])
    expect(removed).toEqual([ids[3], ids[2], ids[1]])
    expect(getAllEntities(world)).toEqual([ids[0]])
    expect(WorldMatrix.data.subarray(16 * ids[1]).some((x) => x !== 0)).toBe(false)
  })

  it('goes by direct writes that no update has seen yet', () => {
    const { world, spawn, Parent } = createScene()
    const [doomed, leaver] = chain(spawn, 2)
    const joiner = spawn()
    Parent.eid[leaver] = 0
    Parent.eid[joiner] = doomed
    removeEntity(world, doomed)
    expect(getAllEntities(world)).toEqual([leaver])
  })

  it("copes with an observer that removes the subtree's parent meanwhile", () => {
    const { world, spawn, update, Position } = createScene()
    const ids = chain(spawn, 5)
    observe(world, onRemove(Position), (eid) => eid === ids[4] && removeEntity(world, ids[0]))
    removeEntity(world, ids[2])
    update()
    expect(getAllEntities(world)).toEqual([])
  })

  it("keeps orphans where they are with orphans: 'keep'", () => {
    const { world, spawn, update, matrix } = createScene({ orphans: 'keep' })
    const top = spawn({ position: Y, scale: [2, 2, 2] })
    const parent = spawn({ parent: top, position: X, rotation: turn(Z, 1) })
    const child = spawn({ parent, position: X })
    const before = getWorldMatrix([], world, child)
    removeEntity(world, parent)
    update()
    expect(getParent(world, child)).toBe(null)
    expectClose(matrix(child), before, tolerance)
  })

  it('gives a reused id nothing of its last owner', () => {
    for (const drive of [
      (world, eid) => addSpin(world, eid, Z),
      (world, eid) => addJoint(world, eid, { axis: Z, velocity: 1 }),
    ]) {
      const { world, spawn, update, place } = createScene({ orphans: 'keep' })
      const [, old] = chain(spawn, 3, [7, 0, 0])
      drive(world, old)
      update(1)
      removeEntity(world, old)
      expect(spawn()).toBe(old)
      update(1)
      expect([
        place(old),
        getRotation([], world, old),
        getParent(world, old),
        getChildren(world, old),
      ]).toEqual([[0, 0, 0], IDENTITY, null, []])
    }
  })

  it('keeps the entity and its children when only the transform goes', () => {
    const { world, spawn, update, place } = createScene()
    const [parent, child] = chain(spawn, 2)
    addSpin(world, parent, Z)
    removeTransform(world, parent)
    expect([entityExists(world, parent), hasTransform(world, parent)]).toEqual([true, false])
    addTransform(world, parent)
    update(1)
    expect([place(child), getRotation([], world, parent)]).toEqual([[2, 0, 0], IDENTITY])
  })

  it('tells versioned ids apart, through every version', () => {
    const index = createEntityIndex(withVersioning(8))
    const { world, spawn, update, place, refuses, Position } = createScene({}, createWorld(index))
    for (let round = 0; round < 300; round++) {
      const [root, , leaf] = chain(spawn, 3)
      Position.y[getId(index, root)] = round
      update()
      expect(place(leaf)).toEqual([3, round, 0])
      removeEntity(world, root)
      expect(getAllEntities(world)).toEqual([])
      if (round % 100 === 0) refuses(() => setPosition(world, leaf, X), /does not exist/)
    }
  })
})
