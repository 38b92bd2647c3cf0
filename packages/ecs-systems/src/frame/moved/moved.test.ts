import { addComponent, createEntityIndex, createWorld, getId, removeEntity, withVersioning } from 'bitecs'
import * as api from 'bitecs-transform'
import { expect, it } from 'vitest'
import { createRandom, rounds } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { attach, destroy, detach } from '../../bitecs/entities.js'
import { sceneOf } from '../../scene/state/scene.js'

const listOf = ({ entities, count }) => Array.from(entities.subarray(0, count))
const sorted = (ids) => [...ids].sort((a, b) => a - b)

describeSetups('trackMoved', (createScene) => {
  function createTracked(options?, world?) {
    const scene = createScene(options, world)
    const moved = api.trackMoved(scene.world)
    function step(dt = 0) {
      scene.update(dt)
      return listOf(moved)
    }
    /** Long enough for everything to be skipped. */
    function settle() {
      for (let i = 0; i < 3; i++) step()
      expect(step()).toEqual([])
    }
    return { ...scene, moved, step, settle }
  }

  it('starts empty, and then lists only what an update changed', () => {
    const { world, spawn, update } = createScene()
    const [old, pushed] = [spawn(), spawn()]
    update()
    const moved = api.trackMoved(world)
    expect([moved.count, api.trackMoved(world) === moved]).toEqual([0, true])
    api.setPosition(world, pushed, [1, 0, 0])
    const added = spawn({ parent: old })
    api.propagateTransforms(world)
    expect(listOf(moved)).toEqual([pushed, added])
    update()
    expect(moved.count).toBe(0)
  })

  it('needs transforms to be installed', () => {
    expect(() => api.trackMoved(createWorld())).toThrow('installTransforms')
  })

  it('sees a direct write to each column, in each slot of a group', () => {
    const { spawn, step, settle, Position, Rotation, Scale } = createTracked()
    const all = Array.from({ length: 70 }, () => spawn({ rotation: [1, 2, 3, 4] }))
    for (const column of [Position, Rotation, Scale].flatMap(Object.values)) {
      for (const eid of all) {
        settle()
        column[eid] += 0.5
        expect(step()).toEqual([eid])
        // Scales of 1 have a shortcut, so two axes go back to that.
        if (column === Scale.x || column === Scale.y) column[eid] = 1
      }
    }
  })

  it('leaves out a change of pose that leaves the matrix as it is', () => {
    const { spawn, step, settle, Position, Rotation, Scale } = createTracked()
    const [turned, flat] = [spawn(), spawn()]
    const child = spawn({ parent: flat })
    Scale.x[flat] = 0
    settle()
    Rotation.w[turned] = -2
    Position.x[child] = 5
    expect(step()).toEqual([])
  })

  it('counts neither the sign of a zero nor a NaN that stays, and hands both down', () => {
    const [tracked, plain] = [createTracked(), createScene()]
    const both = (edit) => [tracked, plain].map(edit)[0]
    const root = both(({ spawn }) => spawn({ position: [1, 1, 1] }))
    for (let i = 0; i < 40; i++) both(({ spawn }) => spawn())
    const child = both(({ spawn }) => spawn({ parent: root }))
    function write(value) {
      both(({ Scale }) => {
        Scale.x[root] = Scale.y[root] = Scale.z[root] = value
      })
      plain.update()
      const listed = tracked.step()
      expect([root, child].map(tracked.matrix)).toEqual([root, child].map(plain.matrix))
      tracked.settle()
      return listed
    }
    write(0)
    const before = plain.matrix(child)
    expect(write(-0)).toEqual([])
    expect(plain.matrix(child)).not.toEqual(before)
    expect([write(Number.NaN), write(-Number.NaN), write(1)]).toEqual([[root, child], [], [root, child]])
  })

  it('lists a new entity with the id and the pose of a removed one, and never the removed one', () => {
    const { world, spawn, step, settle, place } = createTracked()
    const [reborn, gone] = [spawn({ position: [1, 2, 3] }), spawn()]
    settle()
    removeEntity(world, gone)
    removeEntity(world, reborn)
    expect(spawn({ position: [1, 2, 3] })).toBe(reborn)
    expect([step(), place(reborn)]).toEqual([[reborn], [1, 2, 3]])
  })

  it('lists a Static entity when it is read again, and not before', () => {
    const { world, spawn, step, settle, Position, Static } = createTracked()
    const [root] = [spawn(), spawn()]
    const child = spawn({ parent: root })
    for (const eid of [root, child]) addComponent(world, eid, Static)
    settle()
    Position.x[root] = 1
    settle()
    api.refreshStatic(world, root)
    expect(step()).toEqual([root, child])
    settle()
  })

  it('lists every slot of a world that is full', () => {
    const { spawn, step } = createTracked({ capacity: 1055 })
    const all = Array.from({ length: 1055 }, () => spawn())
    expect(step()).toEqual(all)
  })

  it('loses no move under a fixed step, wherever the list is read', () => {
    const { world, spawn, moved, settle, Position } = createTracked()
    const all = Array.from({ length: 7 }, () => spawn())
    settle()
    let next = 1
    const seen = { tick: [], afterTick: [] }
    const readAndMove = (where) => () => {
      seen[where].push(listOf(moved))
      Position.x[next++] = 1
    }
    const loop = api.createFixedStep(world, {
      rate: 1,
      maxTicks: 9,
      tick: readAndMove('tick'),
      afterTick: readAndMove('afterTick'),
    })
    const frames = [0.5, 2, 0.25, 1].map((dt) => {
      loop.advance(dt)
      return listOf(moved)
    })
    expect(frames).toEqual([[], all.slice(0, 4), [], [5, 6]])
    expect(seen).toEqual({ tick: [[], [1, 2], [3, 4]], afterTick: [[1], [2, 3], [4, 5]] })
  })

  it('lists what the earlier ticks of a frame moved when one throws, but for what is gone', () => {
    const { world, spawn, moved, settle, Position } = createTracked()
    const [first, gone, second] = [spawn(), spawn(), spawn()]
    settle()
    const ticks = [
      () => Position.x.fill(1, first, gone + 1),
      () => Position.x.fill(1, second, second + 1),
      () => removeEntity(world, gone),
      () => expect.fail('the last tick'),
    ]
    const loop = api.createFixedStep(world, { rate: 1, maxTicks: 9, tick: () => ticks.shift()() })
    expect(() => loop.advance(4)).toThrow('the last tick')
    expect(listOf(moved)).toEqual([first, second])
  })

  const seeds = Array.from({ length: rounds(6) }, (_, i) => i + 1)

  it.each(seeds)('agrees with a diff of an untracked world under rare edits, for seed %d', (seed) => {
    const random = createRandom(seed)
    const indexes = [0, 1].map(() => createEntityIndex(seed % 2 ? withVersioning(8) : undefined))
    const options = { capacity: 1500, orphans: 'keep' }
    const tracked = createTracked(options, createWorld(indexes[0]))
    const plain = createScene(options, createWorld(indexes[1]))
    const both = (edit) => [tracked, plain].map(edit)[0]
    const slotOf = (eid) => getId(indexes[0], eid)
    const live = []
    const parents = new Map()
    const isWithin = (eid, root) => eid !== undefined && (eid === root || isWithin(parents.get(eid), root))
    const before = new Map()

    function spawn(parent) {
      const pose = { parent, position: random.vector(), rotation: random.rotation() }
      live.push(both((scene) => scene.spawn(pose)))
      parents.set(live.at(-1), parent)
    }
    function reparent(eid, link) {
      const parent = random.pick(live)
      if (isWithin(parent, eid)) return
      parents.set(eid, parent)
      both((scene) => link(scene, parent))
    }
    const edits = [
      spawn,
      (eid) => {
        const part = random.pick(['Position', 'Rotation', 'Scale'])
        const [key, value] = [random.pick(Object.keys(plain[part])), random.between(0.5, 1.5)]
        both((scene) => scene[part][key].fill(value, slotOf(eid), slotOf(eid) + 1))
      },
      (eid) => reparent(eid, ({ world }, parent) => api.setParent(world, eid, parent)),
      (eid) => reparent(eid, ({ Parent }, parent) => Parent.eid.fill(parent, slotOf(eid), slotOf(eid) + 1)),
      (eid) => both(({ world, FollowPosition }) => attach(sceneOf(world), eid, FollowPosition)),
      () =>
        both(({ world, FollowPosition }) => live.map((eid) => detach(sceneOf(world), eid, FollowPosition))),
      (eid) => {
        for (const other of live.filter((other) => isWithin(other, eid)))
          both(({ world, Static }) => attach(sceneOf(world), other, Static))
      },
      (eid) => both(({ world, Static }) => detach(sceneOf(world), eid, Static)),
      (eid) => both(({ world }) => api.refreshStatic(world, eid)),
      (eid) => {
        both(({ world }) => destroy(sceneOf(world), eid))
        live.splice(live.indexOf(eid), 1)
        for (const map of [parents, before]) map.delete(eid)
        for (const [child, parent] of parents) if (parent === eid) parents.delete(child)
      },
    ]

    const reach = seed % 3 ? 30 : 1000
    while (live.length < 1100) spawn(random.chance(0.1) ? undefined : random.pick(live.slice(-reach)))
    const bytesOf = ({ WorldMatrix: { data } }) => Buffer.from(data.buffer, data.byteOffset, data.byteLength)
    for (let frame = 0; frame < 150; frame++) {
      while (random.chance(0.6)) random.pick(edits)(random.pick(live))
      plain.update()
      const listed = tracked.step()
      const { data } = plain.WorldMatrix
      const changed = live.filter((eid) => {
        const [old, start] = [before.get(eid), 16 * slotOf(eid)]
        if (old?.every((value, i) => value === data[start + i])) return false
        return before.set(eid, data.slice(start, start + 16))
      })
      expect(sorted(listed), `frame ${frame}`).toEqual(sorted(changed))
      expect(bytesOf(tracked).equals(bytesOf(plain)), `the bits of frame ${frame}`).toBe(true)
    }
  })
})
