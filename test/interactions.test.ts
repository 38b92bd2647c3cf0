/** Where two features, or a feature and bitecs, meet. */
import {
  addComponent,
  addEntity,
  addPrefab,
  createRelation,
  entityExists,
  getAllEntities,
  hasComponent,
  IsA,
  observe,
  onRemove,
  removeEntity,
  setComponent,
} from 'bitecs'
import {
  createObserverDeserializer,
  createObserverSerializer,
  createSnapshotDeserializer,
  createSnapshotSerializer,
} from 'bitecs/serialization'
import * as api from 'bitecs-transform'
import { describe, expect, it } from 'vitest'
import { buildPlanarArm } from '#testing/arms.js'
import { expectClose, expectRotation, IDENTITY, QUARTER, turn, X, Y, Z } from '#testing/numbers.js'
import { createScene } from '#testing/scene.js'

const buffer = new ArrayBuffer(1 << 16)
const shift = (node, to) => ({ node, path: 'translation', times: [0], values: to })

describe("users' observers", () => {
  it('can read where each entity of a removed subtree was', () => {
    const { world, spawn } = createScene()
    const Enemy = {}
    const top = spawn({ position: X })
    const root = spawn({ parent: top, position: X })
    const child = spawn({ parent: root, position: X })
    api.addJoint(world, root, { type: 'prismatic', axis: Y, value: 2 })
    const places = []
    observe(world, onRemove(Enemy), (eid) => places.push(api.getWorldPosition([], world, eid)))
    for (const eid of [root, child]) addComponent(world, eid, Enemy)
    removeEntity(world, root)
    expect(places).toEqual([
      [3, 2, 0],
      [2, 2, 0],
    ])
  })

  it('can throw, and the removal can be tried again', () => {
    const { world, spawn, Position } = createScene()
    const root = spawn()
    const child = spawn({ parent: root })
    const stop = observe(world, onRemove(Position), () => {
      throw new Error('mine')
    })
    expect(() => removeEntity(world, root)).toThrow('mine')
    stop()
    removeEntity(world, root)
    expect([getAllEntities(world), api.hasTransform(world, root), api.hasTransform(world, child)]).toEqual([
      [],
      false,
      false,
    ])
  })

  it('can start the next joint move when one ends', () => {
    const { world, chain, update, values } = buildPlanarArm(createScene(), 2)
    const move = (goal) =>
      api.moveJoints(world, chain.joints, [goal, goal], { duration: 0.5, easing: 'linear' })
    move(1)
    observe(world, onRemove(api.getTransformComponents(world).JointMove), () => move(0))
    for (const expected of [0.5, 1, 0.5, 0]) {
      update(0.25)
      expect(values()).toEqual([expected, expected])
    }
  })
})

describe('bare components', () => {
  it('give a prefab the defaults, on a new id and on a reused one', () => {
    const { world, spawn, Position, Rotation, Scale, Spin } = createScene()
    const dead = spawn({ position: [7, 8, 9], scale: [3, 3, 3] })
    api.addSpin(world, dead, X)
    removeEntity(world, dead)
    for (const prefab of [addPrefab(world), addPrefab(world)]) {
      for (const component of [Position, Rotation]) addComponent(world, prefab, component)
      setComponent(world, prefab, Scale, { x: 2 })
      setComponent(world, prefab, Spin, { y: 1 })
      const eid = addEntity(world, IsA(prefab))
      const pose = [api.getPosition, api.getRotation, api.getScale].map((get) => get([], world, eid))
      expect([...pose, Spin.x[eid]]).toEqual([[0, 0, 0], IDENTITY, [2, 1, 1], 0])
    }
  })

  it('may come in any order', () => {
    const { world, update, place, Joint } = createScene()
    const eid = addEntity(world, Joint)
    api.addTransform(world, eid, { position: X })
    Joint.value[eid] = QUARTER
    update()
    expectClose(place(eid), Y, 1e-6)
  })

  it('are taken back when they are refused', () => {
    const { world, spawn, Joint, Spin } = createScene()
    const [spinning, free] = [spawn(), spawn()]
    api.addSpin(world, spinning, Z)
    expect(() => addComponent(world, spinning, Joint)).toThrow(/would fight/)
    expect(() => setComponent(world, free, Joint, { axisZ: 0 })).toThrow(/axis/)
    expect(() => setComponent(world, spinning, Spin, { x: Number.NaN })).toThrow(/Spin.x/)
    expect([
      hasComponent(world, spinning, Joint),
      hasComponent(world, free, Joint),
      hasComponent(world, spinning, Spin),
    ]).toEqual([false, false, true])
  })

  it("hold a prefab to an entity's rules", () => {
    const { world, update, place, refuses } = createScene()
    const prefab = addPrefab(world)
    api.addTransform(world, prefab)
    api.addJoint(world, prefab, { axis: Z })
    api.setPosition(world, prefab, X)
    refuses(() => api.addSpin(world, prefab, Z), /would fight/)
    const eid = addEntity(world, IsA(prefab))
    update()
    expect(place(eid)).toEqual(X)
  })
})

describe('many edits in one frame', () => {
  function createBusyFrame() {
    const scene = createScene({ capacity: 21_000 })
    const crowd = Array.from({ length: 20_000 }, () => scene.spawn())
    for (const eid of crowd.slice(0, 600)) removeEntity(scene.world, eid)
    return scene
  }

  it('still see the parents of a snapshot', () => {
    const [source, scene] = [createScene(), createBusyFrame()]
    const root = source.spawn()
    const child = source.spawn({ parent: root })
    const saved = createSnapshotSerializer(source.world, api.getSnapshotComponents(source.world), buffer)()
    const ids = createSnapshotDeserializer(scene.world, api.getSnapshotComponents(scene.world))(saved)
    removeEntity(scene.world, ids.get(root))
    expect(entityExists(scene.world, ids.get(child))).toBe(false)
  })

  it('report no cycle that a direct write has undone', () => {
    const { world, spawn, Parent } = createBusyFrame()
    const parent = spawn()
    const child = spawn({ parent })
    Parent.eid[child] = 0
    api.setParent(world, parent, child)
    expect(api.getParent(world, parent)).toBe(child)
  })

  it('remove at the update what was given to a removed parent', () => {
    const { world, spawn, update, Parent } = createBusyFrame()
    const [parent, child] = [spawn(), spawn()]
    Parent.eid[child] = parent
    removeEntity(world, parent)
    update()
    expect(entityExists(world, child)).toBe(false)
  })
})

it("keeps, in a replica with orphans: 'keep', what was let go just before its parent's removal", () => {
  const [server, replica] = [createScene(), createScene({ orphans: 'keep' })]
  const [Networked, ids] = [{}, new Map()]
  const send = createObserverSerializer(server.world, Networked, [server.Position, server.Parent], { buffer })
  const take = createObserverDeserializer(replica.world, Networked, [replica.Position, replica.Parent])
  const [player, weapon] = [server.spawn(), server.spawn()]
  for (const eid of [player, weapon]) addComponent(server.world, eid, Networked)
  take(send(), ids)
  replica.Parent.eid[ids.get(weapon)] = ids.get(player)
  removeEntity(server.world, player)
  take(send(), ids)
  expect(getAllEntities(replica.world)).toEqual([ids.get(weapon)])
})

describe('animation', () => {
  it('lets a LookAt with a turn rate get there', () => {
    const { world, spawn, update } = createScene()
    const head = spawn()
    api.playClip(
      world,
      head,
      api.createClip(world, {
        nodes: [head],
        channels: [{ node: 0, path: 'rotation', times: [0], values: IDENTITY }],
      }),
    )
    api.addLookAt(world, head, spawn({ position: X }), { maxTurnRate: 1 })
    for (let frame = 0; frame < 4; frame++) update(0.25)
    expectRotation(api.getRotation([], world, head), turn(Y, -1), 1e-6)
  })

  it('puts back, and lets go of, the nodes that the next clip does not drive', () => {
    const { world, spawn, update, place, refuses } = createScene()
    const [a, b, other] = [spawn(), spawn(), spawn()]
    const clip = (nodes, ...channels) => api.createClip(world, { nodes, channels })
    api.playClip(world, a, clip([b], shift(0, X)))
    refuses(() => api.addJoint(world, b, { axis: Z }), /driven by Animator/)
    api.playClip(world, a, clip([a, b], shift(0, Y)))
    update()
    expect(place(b)).toEqual([0, 0, 0])
    api.playClip(world, a, clip([a, b], shift(1, Z)), { fade: 1 })
    update(1)
    api.playClip(world, other, clip([a], shift(0, X)))
    update()
    expect([place(a), place(b)]).toEqual([X, Z])
  })
})

it('draws neither a streak from the rest pose nor a value past its limit in a fixed step', () => {
  const { world, spawn, Joint } = createScene()
  const loop = api.createFixedStep(world, { rate: 1 })
  const [animated, chained, slider] = [spawn(), spawn({ position: [-1, 0, 0] }), spawn()]
  api.playClip(world, animated, api.createClip(world, { nodes: [animated], channels: [shift(0, X)] }))
  api.addRotationChain(world, chained, { axes: 'fixed', steps: [{ axis: Z, angle: Math.PI }] })
  api.addJoint(world, slider, { type: 'prismatic', axis: X, min: 0, max: 1 })
  for (let frame = 0; frame < 8; frame++) {
    Joint.value[slider] = 10
    loop.advance(0.3)
    expectClose(
      [animated, chained, slider].map((eid) => loop.matrices[16 * eid + 12]),
      [1, 1, 1],
      1e-6,
    )
  }
})

describe('IK targets', () => {
  it('notice when a new joint makes them depend on themselves', () => {
    const { world, spawn, update } = createScene()
    const base = spawn()
    const link = spawn({ parent: base })
    const [tip, target] = [spawn({ parent: link, position: X }), spawn({ parent: link, position: Y })]
    api.addJoint(world, tip, { axis: Z })
    api.addIkTarget(world, tip, { base, target })
    update()
    api.addJoint(world, link, { axis: Z })
    expect(update).toThrow(/depend on itself/)
  })

  it('leave no claim on a reused id, and no stale success', () => {
    const { world, spawn, update, base, tip, chain } = buildPlanarArm(createScene(), 1)
    const { IkTarget } = api.getTransformComponents(world)
    api.addIkTarget(world, tip, { base, target: spawn({ position: Y }), rotationWeight: 0 })
    update()
    expect(IkTarget.converged[tip]).toBe(1)
    api.setParent(world, tip, null)
    removeEntity(world, chain.joints[0])
    const reused = spawn()
    api.addJoint(world, reused, { axis: Z })
    expect(api.moveJoints(world, [reused], [1], { duration: 1 })).toBe(1)
    update()
    expect(IkTarget.converged[tip]).toBe(0)
  })
})

it('mirrors a relation again when its target gets a new transform', () => {
  const { world, spawn } = createScene()
  const ChildOf = createRelation({ exclusive: true })
  api.mirrorRelation(world, ChildOf)
  const [parent, child] = [spawn(), spawn()]
  addComponent(world, child, ChildOf(parent))
  api.propagateTransforms(world)
  api.removeTransform(world, parent)
  api.addTransform(world, parent)
  expect(api.getParent(world, child)).toBe(parent)
})
