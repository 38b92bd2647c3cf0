import {
  And,
  addComponent,
  addEntity,
  commitRemovals,
  createWorld,
  getAllEntities,
  getEntityComponents,
  hasComponent,
  Not,
  Or,
  observe,
  onAdd,
  onRemove,
  query,
  removeComponent,
  removeEntity,
  removeQuery,
} from 'bitecs'
import {
  addFollow,
  addJoint,
  addLayer,
  addSpin,
  getRotation,
  getTransformComponents,
  getWorldMatrix,
  getWorldPosition,
  hasTransform,
  removeTransform,
  setParent,
  tweenTo,
} from 'bitecs-transform'
import { expect, it } from 'vitest'
import { buildBusyScene } from '#testing/busy-scene.js'
import { expectClose, QUARTER, turn, X, Y, Z } from '#testing/numbers.js'
import { createScene as createPlainScene, describeSetups } from '#testing/scene.js'
import { buildWalker } from '#testing/walker.js'

const NAMES = Object.keys(getTransformComponents(createPlainScene().world))
const TAGS = ['Static', 'FollowPosition']
const fail = () => {
  throw new Error('mine')
}

describeSetups("users' onRemove observers", (createScene, tolerance) => {
  const removals = {
    removeEntity: ({ world }, eid) => removeEntity(world, eid),
    'removal of an ancestor': ({ world, spawn, Parent }, eid) => {
      let root = eid
      while (Parent.eid[root]) root = Parent.eid[root]
      const top = spawn()
      setParent(world, root, top)
      removeEntity(world, top)
    },
    removeComponent: ({ world }, eid, component) => removeComponent(world, eid, component),
    removeTransform: ({ world }, eid) => removeTransform(world, eid),
  }

  it.each(Object.keys(removals))('read the pose and the columns of each component, on %s', (removal) => {
    for (const name of NAMES) {
      if (
        removal === 'removeTransform' &&
        [...TAGS, 'SpeedLimit', 'AccelerationLimit', 'PerFrame'].includes(name)
      )
        continue
      const scene = createScene()
      const { world } = scene
      buildBusyScene(world)
      if (['MorphPlayer', 'RootMotion'].includes(name)) buildWalker(world)
      if (['Follow', 'TargetSpaceOffset'].includes(name))
        addFollow(world, scene.spawn(), scene.spawn({ position: X }), { halfLife: 1, offsetSpace: 'target' })
      if (name.endsWith('Tween'))
        tweenTo(world, scene.spawn(), { position: X, rotation: turn(Z, 1), scale: 2 }, { duration: 9 })
      if (name === 'AnimationLayers') addLayer(world, scene.spawn({ position: X }))
      scene.update(0.25)
      const component = getTransformComponents(world)[name]
      if (name === 'PerFrame') addComponent(world, scene.spawn({ position: [1, 2, 3] }), component)
      if (name === 'AccelerationLimit') addComponent(world, scene.spawn({ position: [1, 2, 3] }), component)
      const eid = query(world, [component]).at(-1)
      // An animator and a target let go of each entity below them as it is removed, which is before they are.
      const own = Object.keys(component).filter((key) => !['nodes', 'target', 'data'].includes(key))
      const read = () =>
        structuredClone([getWorldMatrix([], world, eid), own.map((key) => component[key][eid])])
      const [matrix, values] = read()
      const seen = []
      for (const term of [component, And(component), Or(component, {})])
        observe(world, onRemove(term), (gone) => gone === eid && seen.push(read()))
      removals[removal](scene, eid, component)
      expect(seen, name).toHaveLength(3)
      for (const [seenMatrix, seenValues] of seen) {
        expectClose(seenMatrix, matrix, tolerance, name)
        expect(seenValues, name).toEqual(values)
      }
    }
  })

  it('hear of the deepest first, even if they are older than the plugin', () => {
    const [world, Enemy, places] = [createWorld(), {}, []]
    observe(world, onRemove(Enemy, Not({})), (eid) => places.push(getWorldPosition([], world, eid)))
    const { spawn } = createScene({}, world)
    const root = spawn({ position: X })
    for (const eid of [root, spawn({ parent: root, position: Y })]) addComponent(world, eid, Enemy)
    removeEntity(world, root)
    expect(places).toEqual([[1, 1, 0], X])
  })

  it('read the defaults when a component comes, and its values when it goes, through Not', () => {
    const { world, spawn, Position, Joint } = createScene()
    const [eid, seen] = [spawn(), []]
    for (const hook of [onAdd, onRemove])
      observe(world, hook(Position, Not(Joint)), () => seen.push(Joint.multiplier[eid]))
    addComponent(world, eid, Joint)
    Joint.multiplier[eid] = 2
    commitRemovals(world)
    removeComponent(world, eid, Joint)
    expect(seen).toEqual([1, 2])
  })

  it.each(['Position', 'Scale', 'Parent', 'WorldMatrix', 'Spin'])('may throw on %s', (name) => {
    const scene = createScene()
    const { world, spawn, update, Position, Spin } = scene
    const root = spawn({ position: X })
    const [child, bare] = [spawn({ parent: root }), spawn()]
    const kept = spawn({ parent: bare })
    for (const eid of [root, child, bare]) addSpin(world, eid, Z)
    observe(world, onRemove(scene[name]), fail)
    query(world, [Position, Spin])

    expect(() => removeEntity(world, root)).toThrow('mine')
    expect(getAllEntities(world)).toEqual([bare, kept])
    expect([...query(world, [Position, Spin])]).toEqual([bare])
    expect(() => removeTransform(world, bare)).toThrow('mine')
    expect([hasTransform(world, bare), getEntityComponents(world, bare)]).toEqual([false, []])
    expect([...query(world, [Position, Spin])]).toEqual([])

    const heirs = [spawn(), spawn(), kept]
    update(1)
    for (const eid of heirs) expect(getRotation([], world, eid)).toEqual([0, 0, 0, 1])
  })

  it('may throw on removeComponent, which still stops the system', () => {
    const { world, spawn, update, Spin } = createScene()
    const eid = spawn()
    addSpin(world, eid, Z)
    observe(world, onRemove(Spin), fail)
    expect(() => removeComponent(world, eid, Spin)).toThrow('mine')
    update(1)
    expect([hasComponent(world, eid, Spin), getRotation([], world, eid)]).toEqual([false, [0, 0, 0, 1]])
  })

  it('may put the component back', () => {
    const { world, spawn, update, Spin } = createScene()
    const eid = spawn()
    addSpin(world, eid, Z)
    observe(world, onRemove(Spin), () => addSpin(world, eid, Y))
    removeComponent(world, eid, Spin)
    update(1)
    expectClose(getRotation([], world, eid), turn(Y, 1), tolerance)
  })
})

describeSetups('removeQuery', (createScene, tolerance) => {
  it('hides no addition or removal from the plugin', () => {
    const { world, spawn, update, place, Position, Rotation, Scale, Static } = createScene()
    for (const term of [...Object.values(getTransformComponents(world)), Or(Position, Rotation, Scale)]) {
      query(world, [term])
      removeQuery(world, [term])
    }
    const root = spawn({ position: Y })
    addSpin(world, root, Z)
    addComponent(world, spawn({ parent: root }), Static)
    removeEntity(world, root)
    expect(getAllEntities(world)).toEqual([])
    const [still, moon] = [addEntity(world, Position), spawn({ position: X })]
    addJoint(world, moon, { axis: Z, velocity: QUARTER })
    update(1)
    expect(getRotation([], world, still)).toEqual([0, 0, 0, 1])
    expectClose(place(moon), Y, tolerance)
  })
})
