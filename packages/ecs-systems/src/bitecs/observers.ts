/**
 * Hears of added and removed components without `observe`. That would share a query with users, who could
 * remove it, and would have us let go of a pose before their observers read it. Queries also cost per entity.
 */

import {
  type ComponentRef,
  type EntityId,
  hasComponent,
  type Query,
  registerComponent,
  type World,
} from 'bitecs'
import { componentsOf, contextOf } from './context.js'
import type { Listener } from './registry.js'

/** Goes on past an `action` that throws, as a user's observer may, and adds what it threw to `errors`. */
export function attemptEach<Item>(
  items: Iterable<Item>,
  action: (item: Item) => void,
  errors: unknown[] = [],
): unknown[] {
  for (const item of items) {
    try {
      action(item)
    } catch (error) {
      errors.push(error)
    }
  }
  return errors
}

export function throwFirst(errors: unknown[]): void {
  if (errors.length > 0) throw errors[0]
}

let changed: EntityId = 0

/** Passes for a query that matches and holds every entity, and so learns which one bitecs is changing. */
const probe = {
  generations: [],
  orMasks: {},
  toRemove: { has: () => false, remove() {} },
  has(eid: EntityId): boolean {
    changed = eid
    return true
  },
} as unknown as Query

/**
 * Calls `added` before users' observers hear that an entity got the component, and `removed` after they
 * heard that it lost it, even if one throws. `added` is never called for a prefab, and neither for `removeEntity`.
 * A component has one watcher at a time.
 */
export function watchComponent(
  world: World,
  component: ComponentRef,
  added: Listener | null,
  removed: Listener,
): void {
  const { queries } = contextOf(world).componentMap.get(component) ?? registerComponent(world, component)
  queries.forEach = ((update: (query: Query) => void) => {
    update(probe)
    const eid = changed
    if (hasComponent(world, eid, component)) added?.(eid)
    const errors = queries.size > 0 && attemptEach(queries, update)
    if (!hasComponent(world, eid, component)) {
      // bitecs does this next, unless something throws.
      componentsOf(world, eid)?.delete(component)
      removed(eid)
    }
    if (errors) throwFirst(errors)
  }) as typeof queries.forEach
}

export function unwatchComponent(world: World, component: ComponentRef): void {
  const data = contextOf(world).componentMap.get(component)
  if (data) data.queries.forEach = Set.prototype.forEach
}

/**
 * Calls `removing` before any observer hears of a `removeEntity`, while the entity has all its components.
 * A relation's cascade also calls it for those that have gone. It must return nothing.
 *
 * @returns A function that tells users' observers of such a removal now, which bitecs then skips.
 */
export function watchRemovals(world: World, removing: Listener): (eid: EntityId, errors: unknown[]) => void {
  const context = contextOf(world)
  // Passes for a query that holds no entity.
  const first = { has: removing } as unknown as Query
  context.queries = new Set([first, ...context.queries])
  return (eid, errors) =>
    attemptEach(
      context.queries,
      (query) => {
        if (query === first || !query.has(eid) || query.toRemove.has(eid)) return
        query.toRemove.add(eid)
        context.dirtyQueries.add(query)
        query.removeObservable.notify(eid)
      },
      errors,
    )
}
