/** The entities of a sync whose renderer draws a list with no gaps: the last one fills each place that is left. */
import type { EntityId, QueryTerm } from 'bitecs'
import type { MatrixSource } from './matrix-source.js'

export interface MemberOptions {
  query: QueryTerm[] | undefined
  /** How many members the renderer can draw. */
  room: number
  /** Has the renderer follow a removal: `eid` has left `index`, and what was at `last` lies there now. */
  onRemoved(eid: EntityId, index: number, last: number): void
  /** A member that was added before its first published frame is in one now. */
  onArrived?(): void
}

export interface DenseMembers {
  readonly entities: readonly EntityId[]
  /** Where each member's matrix starts. */
  readonly offsets: readonly number[]
  /** For `MoveFilter.listDue`. A newcomer stays unplaced when it fills a gap. */
  readonly isPlaced: boolean[]
  indexOf(eid: EntityId): number | undefined
  /** Throws unless `eid` is a member or could become one. */
  check(eid: EntityId): void
  /** Returns an entity's index. A new one goes last. */
  add(eid: EntityId): number
  remove(eid: EntityId): void
  /** Calls `join`, which must `add` them, for the entities that have come to match, oldest first, while there is room. */
  admitWaiting(join: (eid: EntityId) => void): void
  /** Forgets every member, with no call of `onRemoved`, and stops watching the world. */
  dispose(): void
}

export function createDenseMembers(
  source: MatrixSource,
  { query, room, onRemoved, onArrived }: MemberOptions,
): DenseMembers {
  const entities: EntityId[] = []
  const offsets: number[] = []
  const isPlaced: boolean[] = []
  /** An entry counts only while `entities` leads back to it. */
  const indices = source.createTable()
  // An entity matches before its values are set, so it joins only at an update.
  const waiting = new Set<EntityId>()
  const stopFollowing = query === undefined ? null : source.follow(query, (eid) => waiting.add(eid), remove)
  const stopWaiting = source.onArrived(findOffset)
  let stopWatching: (() => void) | undefined
  let disposed = false

  function indexOf(eid: EntityId): number | undefined {
    const index = indices.get(eid) ?? entities.length
    return index < entities.length && entities[index] === eid ? index : undefined
  }

  function findOffset(eid: EntityId): void {
    const index = indexOf(eid)
    if (index === undefined) return
    offsets[index] = source.offsetOf(eid)
    isPlaced[index] = false
    onArrived?.()
  }

  function check(eid: EntityId): void {
    source.offsetOf(eid)
    if (disposed) throw new Error('This sync was disposed. Create a new one.')
    if (entities.length === room && indexOf(eid) === undefined)
      throw new RangeError(`All ${room} instances are in use. Create the InstancedMesh with a larger count.`)
  }

  function add(eid: EntityId): number {
    check(eid)
    const known = indexOf(eid)
    if (known !== undefined) return known
    // The query reports the end of its own entities. Watching all the others has a cost for each.
    if (!waiting.has(eid)) stopWatching ??= source.onGone(remove)
    indices.set(eid, entities.length)
    offsets.push(source.offsetOf(eid))
    isPlaced.push(false)
    return entities.push(eid) - 1
  }

  function remove(eid: EntityId): void {
    waiting.delete(eid)
    const index = indexOf(eid)
    if (index === undefined) return
    const last = entities.length - 1
    indices.set(entities[last], index)
    indices.delete(eid)
    fillGap(entities, index)
    fillGap(offsets, index)
    fillGap(isPlaced, index)
    onRemoved(eid, index, last)
  }

  function admitWaiting(join: (eid: EntityId) => void): void {
    // `join` may run users' code. What that spawns waits for the next update, and what it takes out stays out.
    let due = waiting.size
    if (due === 0 || entities.length === room) return
    for (const eid of waiting) {
      if (due-- === 0 || entities.length === room) return
      if (!source.has(eid)) continue
      join(eid)
      if (!waiting.delete(eid)) remove(eid)
    }
  }

  return {
    entities,
    offsets,
    isPlaced,
    indexOf,
    check,
    add,
    remove,
    admitWaiting,
    dispose() {
      disposed = true
      stopFollowing?.()
      stopWatching?.()
      stopWaiting()
      waiting.clear()
      entities.length = offsets.length = isPlaced.length = 0
    },
  }
}

/** Takes out the item at `index`, and puts the last one there. */
export function fillGap(list: unknown[], index: number): void {
  list[index] = list[list.length - 1]
  list.pop()
}
