import { addComponent, addEntity, createWorld, Not, observe, onAdd, removeComponent } from 'bitecs'
import { expect, it, vi } from 'vitest'
import { contextOf } from './context.js'
import { watchQuery } from './private-query.js'

const [Tag, Hidden] = [{}, {}]

it("hears of an entity that matches a Not again, which bitecs's observers miss", () => {
  const [world, observer, enter, leave] = [createWorld(), vi.fn(), vi.fn(), vi.fn()]
  observe(world, onAdd(Tag, Not(Hidden)), observer)
  watchQuery(world, [Tag, Not(Hidden)], enter, leave)
  const eid = addEntity(world, Tag)
  addComponent(world, eid, Hidden)
  removeComponent(world, eid, Hidden)
  expect([observer, enter, leave].map(({ mock }) => mock.calls.length)).toEqual([1, 2, 1])
})

it('leaves no query behind for bitecs to update', () => {
  const world = createWorld()
  watchQuery(world, [Tag, Not(Hidden)], vi.fn(), vi.fn())()
  const { queries, notQueries, queriesHashMap, componentMap } = contextOf(world)
  const tables = [queries, notQueries, queriesHashMap, ...[...componentMap.values()].map((c) => c.queries)]
  expect(tables.map(({ size }) => size)).toEqual([0, 0, 0, 0, 0])
})
