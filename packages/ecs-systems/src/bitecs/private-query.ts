/**
 * A query for one listener. `observe` would share it with users, who could remove it. And bitecs puts off
 * removals until the next `query()`, and meanwhile says nothing of an entity that matches a `Not` again.
 */
import { type Query, type QueryTerm, registerQuery, type World } from 'bitecs'
import { reject } from '#core/checks.js'
import { contextOf } from './context.js'
import type { Listener } from './registry.js'

/** `query()` takes these among its arguments, but they only sort or wrap its result. */
const RESULT_MARKS = ['bitecs-hierarchyType', 'bitecs-modifierType']

const NOTHING_PUT_OFF = {
  dense: [],
  has: () => false,
  add() {},
  remove() {},
  reset() {},
} as unknown as Query['toRemove']

function isFilter(term: unknown): boolean {
  if (!(typeof term === 'function' || (typeof term === 'object' && term !== null))) return false
  if (RESULT_MARKS.some((mark) => Symbol.for(mark) in term)) return false
  const inner = (term as Record<symbol, unknown[] | undefined>)[Symbol.for('bitecs-opTerms')]
  return !inner || inner.every(isFilter)
}

export function checkQueryTerms(name: string, terms: QueryTerm[]): void {
  if (!Array.isArray(terms)) reject(name, 'a list of bitecs query terms', terms)
  const bad = terms.findIndex((term) => !isFilter(term))
  if (bad >= 0) reject(`${name}[${bad}]`, 'a component, or And, Or or Not of components', terms[bad])
}

/** Reports the entities that match `terms` now, and each that comes or goes until the result is called. */
export function watchQuery(world: World, terms: QueryTerm[], enter: Listener, leave: Listener): () => void {
  const context = contextOf(world)
  const { componentMap, queries, notQueries, queriesHashMap } = context
  context.queriesHashMap = new Map()
  let query: Query
  try {
    query = registerQuery(world, terms)
  } finally {
    context.queriesHashMap = queriesHashMap
  }
  query.toRemove = NOTHING_PUT_OFF
  query.addObservable.notify = enter
  query.removeObservable.notify = (eid) => {
    query.remove(eid)
    leave(eid)
  }
  for (const eid of query.dense) enter(eid)
  return () => {
    queries.delete(query)
    notQueries.delete(query)
    for (const component of query.allComponents) componentMap.get(component)?.queries.delete(query)
  }
}
