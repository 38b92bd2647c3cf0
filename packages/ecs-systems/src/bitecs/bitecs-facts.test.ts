/** What this folder relies on in bitecs 0.4.0 beyond its manual, by the file that does. None of these worlds has the plugin. */
import { createRequire } from 'node:module'
import {
  $internal,
  addComponent,
  addEntity,
  addPrefab,
  createEntityIndex,
  createRelation,
  createWorld,
  deleteWorld,
  entityExists,
  getId,
  hasComponent,
  IsA,
  noCommit,
  observe,
  onAdd,
  onRemove,
  Prefab,
  query,
  registerComponent,
  removeComponent,
  removeEntity,
  removeQuery,
  resetWorld,
  Wildcard,
  withVersioning,
} from 'bitecs'
import { array, createSoADeserializer, createSoASerializer, ref } from 'bitecs/serialization'
import { describe, expect, it } from 'vitest'

const [A, B] = [{ name: 'A' }, { name: 'B' }]

function create(...options) {
  const world = createWorld(...options)
  return { world, context: world[$internal], log: [] }
}

describe('context.ts', () => {
  it('replaces componentMap on a reset, and drops the context on a delete', () => {
    const { world, context } = create()
    const { componentMap } = context
    expect(resetWorld(world)[$internal].componentMap).not.toBe(componentMap)
    deleteWorld(world)
    expect(world[$internal]).toBeUndefined()
  })

  it("keeps a new set of components, oldest first, for each use of an id in this world's own table", () => {
    const { world, context } = create()
    const eid = addEntity(world, B, A)
    const set = context.entityComponents.get(eid)
    expect([...set]).toEqual([B, A])
    expect(create(context.entityIndex).context.entityComponents.has(eid)).toBe(false)
    removeEntity(world, eid)
    expect(context.entityComponents.has(eid)).toBe(false)
    expect(addEntity(world)).toBe(eid)
    expect(context.entityComponents.get(eid)).not.toBe(set)
  })

  it('hands out the dead ids after aliveCount in order, and then those after maxId', () => {
    const { world, context } = create()
    for (const eid of [1, 2, 3].map(() => addEntity(world)).slice(0, 2)) removeEntity(world, eid)
    const { dense, aliveCount, maxId } = context.entityIndex
    const expected = [...dense.slice(aliveCount), maxId + 1]
    expect([1, 2, 3].map(() => addEntity(world))).toEqual(expected)
  })
})

describe('entities.ts', () => {
  it('adds a component that no query watches by a bit of a mask and an entry in a set, and nothing else', () => {
    const [byCall, byTables] = [create(), create()]
    for (const { world } of [byCall, byTables]) registerComponent(world, A)
    const eid = addEntity(byTables.world, B)
    addComponent(byCall.world, addEntity(byCall.world, B), A)
    const { componentMap, entityMasks, entityComponents } = byTables.context
    const { generationId, bitflag } = componentMap.get(A)
    entityMasks[generationId][eid] |= bitflag
    entityComponents.get(eid).add(A)
    const tablesOf = ({ context: { componentMap: _closures, ...tables } }) => tables
    expect(tablesOf(byTables)).toEqual(tablesOf(byCall))
    expect([...query(byTables.world, [A, B])]).toEqual([eid])
  })

  it('loses a reused versioned id that has moved, until its slot is filed again', () => {
    const { world, context } = create(createEntityIndex(withVersioning(8)))
    const [first, second] = [addEntity(world), addEntity(world)]
    removeEntity(world, second)
    const reused = addEntity(world)
    const { sparse, entityMask, versioning } = context.entityIndex
    expect([versioning, reused & entityMask]).toEqual([true, getId(context.entityIndex, reused)])
    removeEntity(world, first)
    expect(entityExists(world, reused)).toBe(false)
    sparse[reused & entityMask] = sparse[reused]
    expect(entityExists(world, reused)).toBe(true)
  })
})

describe('observers.ts', () => {
  it('shares a query among observers, and lets removeQuery deafen them to removeEntity', () => {
    const { world, context, log } = create()
    for (const hook of [onAdd, onRemove]) observe(world, hook(A), () => log.push(hook))
    expect(context.queries.size).toBe(1)
    removeQuery(world, [A])
    removeEntity(world, addEntity(world, A))
    expect(log).toEqual([onAdd])
  })

  it("updates a component's queries by one forEach, after its bit and before the entity's set", () => {
    const { world, context, log } = create()
    const probe = {
      generations: [],
      orMasks: {},
      toRemove: { has: () => false, remove() {} },
      has: (eid) => log.push([eid, hasComponent(world, eid, A), context.entityComponents.get(eid).has(A)]),
    }
    registerComponent(world, A).queries.forEach = (update) => update(probe)
    const eid = addEntity(world, A)
    removeComponent(world, eid, A)
    expect(log).toEqual([
      [eid, true, false],
      [eid, false, true],
    ])
  })

  it('asks each query in order whether it has an entity that goes, while that is whole', () => {
    const { world, context, log } = create()
    observe(world, onRemove(A), () => log.push('user'))
    const first = { has: (eid) => void log.push(entityExists(world, eid) && hasComponent(world, eid, A)) }
    context.queries = new Set([first, ...context.queries])
    removeEntity(world, addEntity(world, A))
    expect(log).toEqual([true, 'user'])
  })

  it('skips a query that has the entity in toRemove, and commits that if the query is dirty', () => {
    const { world, context, log } = create()
    observe(world, onRemove(A), (eid) => log.push(eid))
    const [eid, [only]] = [addEntity(world, A), context.queries]
    only.toRemove.add(eid)
    context.dirtyQueries.add(only)
    only.removeObservable.notify(eid)
    removeEntity(world, eid)
    expect([log, query(world, [A]).length]).toEqual([[eid], 0])
  })

  it('stops a removal at an observer that throws, and lets an observer finish it', () => {
    const { world } = create()
    observe(world, onRemove(A), (eid) => {
      if (hasComponent(world, eid, B)) removeEntity(world, eid)
      throw new Error('mine')
    })
    const ids = [addEntity(world, A), addEntity(world, A, B)]
    for (const eid of ids) expect(() => removeEntity(world, eid)).toThrow('mine')
    expect(ids.map((eid) => entityExists(world, eid))).toEqual([true, false])
  })
})

describe('prefabs.ts', () => {
  it('updates no queries when a prefab gains a component, Prefab included, but does when it loses one', () => {
    const { world, log } = create()
    for (const component of [Prefab, A])
      registerComponent(world, component).queries.forEach = () => log.push(component)
    const prefab = addPrefab(world)
    addComponent(world, prefab, A)
    expect(log).toEqual([])
    removeComponent(world, prefab, A)
    expect(log).toEqual([A])
  })

  it("registers through componentMap.set, and reads the record's queries for each new prefab", () => {
    const { world, context, log } = create()
    context.componentMap.set = (component, data) => {
      Object.defineProperty(data, 'queries', { get: () => log.push(component) })
      return Map.prototype.set.call(context.componentMap, component, data)
    }
    for (let i = 0; i < 2; i++) addPrefab(world)
    expect(log.map((component) => component === Prefab)).toEqual([true, true])
  })

  it('shares all but Prefab with a second copy, and takes two tags with one record for one', () => {
    const other = createRequire(import.meta.url)('bitecs')
    const shared = Object.entries({ $internal, IsA, Wildcard, Prefab }).map(
      ([name, ours]) => other[name] === ours,
    )
    expect(shared).toEqual([true, true, true, false])
    const { world, context } = create()
    const prefab = other.addPrefab(world)
    context.componentMap.set(Prefab, context.componentMap.get(other.Prefab))
    expect(hasComponent(world, prefab, Prefab)).toBe(true)
  })
})

describe('relations.ts', () => {
  it('takes a target out of entitiesWithRelations, then strips its subjects, and then removes them', () => {
    const { world, context, log } = create()
    const ChildOf = createRelation({ autoRemoveSubject: true })
    expect(ChildOf[Symbol.for('bitecs-relationData')].autoRemoveSubject).toBe(true)
    const parent = addEntity(world)
    const child = addEntity(world, A, ChildOf(parent))
    const note = () => log.push(hasComponent(world, child, ChildOf(parent)))
    context.entitiesWithRelations.delete = (eid) => {
      if (eid === parent && query(world, [Wildcard(parent)], noCommit).includes(child)) note()
      return Set.prototype.delete.call(context.entitiesWithRelations, eid)
    }
    observe(world, onRemove(A), note)
    removeEntity(world, parent)
    expect(log).toEqual([true, false])
  })
})

describe('serialized.ts', () => {
  it('tags columns with global symbols, and takes one for the type of a list', () => {
    const [$ref, $arr, $f64] = ['ref', 'arr', 'f64'].map((name) => Symbol.for(`bitecs-${name}`))
    expect([ref([])[$ref], $arr in array()]).toEqual([true, true])
    const lists = {
      ids: Object.assign([[7]], { [$arr]: $ref }),
      values: Object.assign([[0.1]], { [$arr]: $f64 }),
    }
    const ids = new Map([
      [0, 1],
      [7, 8],
    ])
    createSoADeserializer([lists])(createSoASerializer([lists], { buffer: new ArrayBuffer(64) })([0]), ids)
    expect([lists.ids[1], lists.values[1]]).toEqual([[8], [0.1]])
  })
})
