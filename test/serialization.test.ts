import { readFileSync } from 'node:fs'
import {
  addComponent,
  addEntity,
  addPrefab,
  getAllEntities,
  getComponent,
  getWorldComponents,
  IsA,
  Or,
  query,
  removeComponent,
  removeEntity,
  setComponent,
} from 'bitecs'
import {
  createObserverDeserializer,
  createObserverSerializer,
  createSnapshotDeserializer,
  createSnapshotSerializer,
  createSoADeserializer,
  createSoASerializer,
} from 'bitecs/serialization'
import {
  addJoint,
  addSpin,
  addTransform,
  createClip,
  getRotation,
  getSnapshotComponents,
  getTransformComponents,
  setParent,
  slerpTo,
} from 'bitecs-transform'
import { expect, it } from 'vitest'
import { buildBusyScene, CLIPS } from '#testing/busy-scene.js'
import { expectClose, expectRotation, QUARTER, turn, X, Y, Z } from '#testing/numbers.js'
import { describeSetups } from '#testing/scene.js'
import { buildWalker } from '#testing/walker.js'

const buffer = new ArrayBuffer(1 << 20)

describeSetups('serializers', (createScene) => {
  function createSource() {
    const scene = createScene()
    const ids = buildBusyScene(scene.world)
    scene.update(0.5)
    return { ...scene, ids, list: getSnapshotComponents(scene.world) }
  }

  /** A world whose next ids are higher, and come in reverse. */
  function createReplica() {
    const scene = createScene()
    const earlier = Array.from({ length: 90 }, () => scene.spawn({ position: [7, 7, 7] }))
    for (const eid of earlier.slice(40)) removeEntity(scene.world, eid)
    for (const clip of CLIPS) createClip(scene.world, clip)
    return { ...scene, list: getSnapshotComponents(scene.world) }
  }

  function expectSameFuture(source, replica, map, bound, ids = source.ids) {
    for (let frame = 0; frame < 16; frame++) {
      source.update(0.25)
      replica.update(0.25)
      for (const eid of ids)
        expectClose(replica.matrix(map.get(eid)), source.matrix(eid), bound, `frame ${frame}, entity ${eid}`)
    }
  }

  it('lists every component of format 1 but WorldMatrix, and the test scene uses them all', () => {
    const { world, list } = createSource()
    buildWalker(world)
    const all = getTransformComponents(world)
    expect(Object.keys(all).filter((name) => !list.includes(all[name]))).toEqual([
      'WorldMatrix',
      'IkTracking',
      'LookAtWeight',
      'TwoBoneIk',
      'ClipSettings',
      'AnimationLayers',
      'MorphWeights',
      'MorphPlayer',
      'RootMotion',
      'AccelerationLimit',
      'PositionTween',
      'RotationTween',
      'ScaleTween',
      'JointMovePlan',
      'ToolMovePlan',
      'PerFrame',
      'Follow',
      'TargetSpaceOffset',
    ])
    expect(new Set(getWorldComponents(world))).toEqual(new Set(Object.values(all)))
    for (const component of list) expect(query(world, [component]).length).toBeGreaterThan(0)
  })

  it('carries a moving scene by snapshot into a world with other ids', () => {
    const [source, replica] = [createSource(), createReplica()]
    const map = createSnapshotDeserializer(
      replica.world,
      replica.list,
    )(createSnapshotSerializer(source.world, source.list, buffer)())
    expect(map.get(source.ids[0])).toBe(90)
    expectSameFuture(source, replica, map, 0)
  })

  it('needs only six components for a hierarchy with spins and joints', () => {
    const [source, replica] = [createSource(), createReplica()]
    const six = ({ Position, Rotation, Scale, Parent, Spin, Joint }) => [
      Position,
      Rotation,
      Scale,
      Parent,
      Spin,
      Joint,
    ]
    const map = createSnapshotDeserializer(
      replica.world,
      six(replica),
    )(createSnapshotSerializer(source.world, six(source), buffer)())
    expectSameFuture(source, replica, map, 0, source.ids.slice(0, 4))
  })

  it('loads the snapshot that format 1 saved, and goes on as the scene does', () => {
    const [source, replica] = [createSource(), createReplica()]
    const precision = source.Position.x instanceof Float64Array ? 'f64' : 'f32'
    const saved = readFileSync(new URL(`fixtures/snapshot-1-${precision}.bin`, import.meta.url))
    const map = createSnapshotDeserializer(replica.world, replica.list)(new Uint8Array(saved).buffer)
    // The arms are only as exact as their solver's tolerance.
    expectSameFuture(source, replica, map, 5e-5)
  })

  it('replicates through the observer and SoA serializers, removals included', () => {
    const [source, replica] = [createScene(), createReplica()]
    const [list, Networked, map] = [getSnapshotComponents(source.world), {}, new Map()]
    const sendChanges = createObserverSerializer(source.world, Networked, list, { buffer })
    const sendValues = createSoASerializer(list, { buffer })
    const takeChanges = createObserverDeserializer(replica.world, Networked, replica.list)
    const send = () => {
      takeChanges(sendChanges(), map)
      createSoADeserializer(replica.list)(sendValues(getAllEntities(source.world)), map)
    }
    const ids = buildBusyScene(source.world)
    for (const eid of ids) addComponent(source.world, eid, Networked)
    send()
    removeEntity(source.world, ids[1])
    send()
    expect(query(replica.world, [Networked])).toHaveLength(ids.length - 4)
    expectSameFuture(source, replica, map, 0, getAllEntities(source.world))
  })

  it("keeps a replica in step by the manual's recipe, while entities gain and lose components", () => {
    const [source, replica] = [createScene(), createScene({ orphans: 'keep' })]
    const { world, spawn, Joint } = source
    const { Animator, RotationChain, ToolMove } = getTransformComponents(world)
    const [sent, received] = [source, replica].map((scene) => getSnapshotComponents(scene.world))
    const [Networked, map] = [{}, new Map()]
    replica.spawn()
    for (const clip of CLIPS) createClip(replica.world, clip)
    const writeShape = createObserverSerializer(world, Networked, sent, { buffer })
    const writeDiff = createSoASerializer(sent, { buffer, diff: true, epsilon: 0 })
    const writeFull = createSoASerializer(sent, { buffer })
    const readShape = createObserverDeserializer(replica.world, Networked, received)
    const [eid, parent] = [spawn({ position: Z }), spawn({ position: X })]
    const edits = [
      () => {},
      () => addJoint(world, eid, { axis: Y, velocity: 1 }),
      () => removeComponent(world, eid, Joint),
      () => slerpTo(world, eid, [0, 1, 0, 0], { duration: 0.25 }),
      () => addJoint(world, eid, { axis: Y, velocity: 1 }),
      () => setParent(world, eid, parent),
      () => {
        setParent(world, eid, null)
        removeEntity(world, parent)
      },
      () => buildBusyScene(world),
    ]
    for (const [step, edit] of edits.entries()) {
      edit()
      const all = getAllEntities(world)
      for (const each of all) addComponent(world, each, Networked)
      for (let frame = 0; frame < 4; frame++) {
        source.update(0.1)
        const shape = writeShape()
        const whole = shape.byteLength > 0 ? all : query(world, [Or(Animator, RotationChain, ToolMove)])
        readShape(shape, map)
        createSoADeserializer(received, { diff: true })(writeDiff(all), map)
        createSoADeserializer(received)(writeFull(whole), map)
        replica.update()
        // The arms are only as exact as their solver's tolerance.
        for (const each of all)
          expectClose(
            replica.matrix(map.get(each)),
            source.matrix(each),
            5e-5,
            `step ${step}, entity ${each}`,
          )
      }
    }
  })
})

describeSetups('setComponent, getComponent and prefabs', (createScene, tolerance) => {
  it('sets and gets some or all of the columns', () => {
    const { world, spawn, update, place, Position, Parent, Joint } = createScene()
    const [parent, eid] = [spawn({ position: Z }), addEntity(world)]
    setComponent(world, eid, Position, { x: 2 })
    setComponent(world, eid, Parent, { eid: parent })
    setComponent(world, eid, Joint, { value: QUARTER })
    update()
    expectClose(place(eid), [0, 2, 1], tolerance)
    expect(getComponent(world, parent, Position)).toEqual({ x: 0, y: 0, z: 1 })
    expect(getComponent(world, eid, Joint)).toMatchObject({ value: QUARTER, max: Infinity, restX: 2 })
  })

  it('takes back what it gave, for every component', () => {
    const [scene, twin] = [createScene(), createScene()]
    const [ids] = [scene, twin].map(({ world }) => buildBusyScene(world))
    for (const component of getSnapshotComponents(scene.world)) {
      for (const eid of query(scene.world, [component])) {
        // Setting a rotation stops a tween.
        if (component !== scene.Rotation)
          setComponent(scene.world, eid, component, getComponent(scene.world, eid, component))
      }
    }
    for (const { update } of [scene, twin]) update(1)
    for (const eid of ids) expectClose(scene.matrix(eid), twin.matrix(eid), 5e-5)
  })

  it('refuses bad data and changes nothing', () => {
    const { world, spawn, refuses, Position, Rotation, Parent, Joint } = createScene()
    const eid = spawn()
    addJoint(world, eid, { axis: Z })
    refuses(() => setComponent(world, eid, Position, { x: 1, y: Number.NaN }), /Position.y/)
    refuses(() => setComponent(world, eid, Position, { q: 1 }), /no column `q`/)
    refuses(() => setComponent(world, eid, Rotation, { w: 0 }), /non-zero/)
    refuses(() => setComponent(world, eid, Parent, { eid }), /cycle/)
    refuses(() => setComponent(world, eid, Joint, { value: 1, axisZ: 0 }), /Joint.axis/)
  })

  it('makes instances of prefabs, which themselves stay still', () => {
    const { world, spawn, update, place } = createScene()
    const [top, moon] = [addPrefab(world), addPrefab(world)]
    addTransform(world, top, { scale: [2, 2, 2] })
    addSpin(world, top, Y)
    addTransform(world, moon, { position: X, parent: spawn({ position: Z }) })
    addJoint(world, moon, { axis: Z, velocity: QUARTER })
    update(5)
    const [spinner, orbiter] = [addEntity(world, IsA(top)), addEntity(world, IsA(moon))]
    update(1)
    expectRotation(getRotation([], world, spinner), turn(Y, 1), tolerance)
    expectClose(place(orbiter), [0, 1, 1], tolerance)
  })
})
