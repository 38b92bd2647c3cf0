import { hasComponent, noCommit, query, type Relation, Wildcard, type World } from 'bitecs'
import { contextOf } from './context.js'
import type { Listener } from './registry.js'

/**
 * Calls `doomed` for each subject that `autoRemoveSubject` is about to remove with its target, while it
 * still has the relation. bitecs takes that away before any observer hears of the removal.
 *
 * @returns A function that stops this. A world has one such watcher at a time.
 */
export function watchCascades(world: World, relation: Relation<unknown>, doomed: Listener): () => void {
  const { entitiesWithRelations } = contextOf(world)
  const options: { autoRemoveSubject: boolean } = Reflect.get(relation, Symbol.for('bitecs-relationData'))
  entitiesWithRelations.delete = (target) => {
    if (options.autoRemoveSubject) {
      for (const subject of query(world, [Wildcard(target)], noCommit))
        if (hasComponent(world, subject, relation(target))) doomed(subject)
    }
    return Set.prototype.delete.call(entitiesWithRelations, target)
  }
  return () => Reflect.deleteProperty(entitiesWithRelations, 'delete')
}
