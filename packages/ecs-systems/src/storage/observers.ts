/**
 * When an entity is removed, bitecs tells each query in the order they were made, so ours hear first.
 * Users expect to read the pose in their own observers, so we tell theirs before we let go.
 */
import { type EntityId, type ObservableHook, observe, type Query } from 'bitecs'
import { contextOf, type Store } from './store.js'

/** Observes as bitecs does, and notes the query that this makes as one of ours. */
export function watch(store: Store, hook: ObservableHook, listener: (eid: EntityId) => void): void {
  const { queries } = contextOf(store.world)
  const before = queries.size
  observe(store.world, hook, listener)
  if (queries.size > before) store.queries.push([...queries][before])
}

/** Tells users' queries of a removal now, which bitecs then skips. */
export function tellUsers(store: Store, eid: EntityId, slot: number): void {
  const { queries, dirtyQueries } = contextOf(store.world)
  if (queries.size === store.queries.length) return
  const generation = store.generations[slot]
  for (const query of queries as Set<Query>) {
    if (store.generations[slot] !== generation) return
    if (store.queries.includes(query) || !query.has(eid) || query.toRemove.has(eid)) continue
    query.toRemove.add(eid)
    dirtyQueries.add(query)
    query.removeObservable.notify(eid)
  }
}
