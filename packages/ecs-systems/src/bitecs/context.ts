/** A world's private tables. `bitecs-facts.test.ts` holds every fact about bitecs that this folder relies on. */
import { $internal, type ComponentRef, type EntityId, type InternalWorld, type World } from 'bitecs'
import { show } from '#core/checks.js'

export function contextOf(world: World): InternalWorld[typeof $internal] {
  const context = (world as InternalWorld | undefined)?.[$internal]
  if (!context)
    throw new TypeError(`\`world\` must be a bitecs world that was not deleted, but is ${show(world)}.`)
  return context
}

/** An object that bitecs replaces when it resets the world, and drops when it deletes it. */
export function lifeOf(world: World): object {
  return contextOf(world).componentMap
}

/** The components of a live entity, oldest first. The set is a new one each time that the id is used. */
export function componentsOf(world: World, eid: EntityId): Set<ComponentRef> | undefined {
  return contextOf(world).entityComponents.get(eid)
}

/** The bits of an id that are not its version, or 0 if the world has no versions. */
export function versionedIdMask(world: World): number {
  const { versioning, entityMask } = contextOf(world).entityIndex
  return versioning ? entityMask : 0
}

/** The highest id, without its version, among the next `count` that bitecs hands out: dead ones first, then new ones. */
export function highestNextId(world: World, count: number): number {
  const { dense, aliveCount, maxId } = contextOf(world).entityIndex
  const mask = versionedIdMask(world) || -1
  const reused = dense.slice(aliveCount, aliveCount + count)
  const highestNew = count > reused.length ? maxId + count - reused.length : 0
  return reused.reduce((most, eid) => Math.max(most, eid & mask), highestNew)
}
