import type { EntityId, QueryTerm } from 'bitecs'
import { reject } from '#core/checks.js'
import { attemptEach, throwFirst } from '#ecs/bitecs/observers.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { createMatrixSource, type WorldOrFrames } from './matrix-source.js'
import { MoveFilter } from './move-filter.js'

/** The options of `createThreeSync` and `createPixiSync`. */
export interface SyncOptions<Item> {
  /** The world matrices to read: `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion. */
  matrices?: RealArray
  /** Called when an item's entity is removed or loses its transform. Unless given, the item leaves its parent. */
  onRelease?: (item: Item, eid: EntityId) => void
}

/** Once its world is reset or deleted, `add` and `update` throw. `remove` and `dispose` still give the items back. */
export interface Sync<Item> {
  /** Keeps `item` in step with an entity, and returns it. An entity may have several items. */
  add<Added extends Item>(eid: EntityId, item: Added): Added
  /** Stops moving an item, and leaves it where it is. */
  remove(item: Item): void
  /** Copies the matrices, or other `matrices` for this once. Call it after `updateTransforms`, and before drawing. */
  update(matrices?: RealArray): void
  /** Removes every item, releases those that the sync made, and stops watching the world. */
  dispose(): void
}

/** Copies more than the matrix from an entity. */
export type Refresh = (eid: EntityId) => void

export interface Binding<Item> {
  readonly item: Item
  readonly eid: EntityId
  /** Where the entity's matrix starts. */
  offset: number
  index: number
  /** Whether `writeChanged` has written the item from this offset. */
  isPlaced: boolean
  /** What it wrote then, for an adapter that has to compare. */
  placedAs: Float64Array | undefined
  /** What `take` gave, for `write` to call. */
  refresh: Refresh | undefined
  /** The item's own scale, which multiplies the entity's. */
  readonly size: { x: number; y: number } | undefined
}

export interface Adapter<Item> {
  write(binding: Binding<Item>, matrices: RealArray, bindings: ReadonlyMap<unknown, Binding<Item>>): void
  /** In place of `write` for all of `list`, when it is known what moved. */
  writeChanged(
    list: readonly Binding<Item>[],
    matrices: RealArray,
    moves: MoveFilter,
    bindings: ReadonlyMap<unknown, Binding<Item>>,
  ): void
  take?(item: Item): Refresh | undefined
  measure?(item: Item): Binding<Item>['size']
  giveBack?(item: Item, binding: Binding<Item>): void
  /** Has the sync make an item for each entity that matches `query`. */
  maker?: { query: QueryTerm[]; create(eid: EntityId): Item }
}

/** Whether an item is new or its entity has moved. The caller must then write it. */
export function takeIfDue(binding: Binding<unknown>, moves: MoveFilter): boolean {
  if (binding.isPlaced) return moves.hasMoved(binding.offset)
  binding.isPlaced = true
  return true
}

export function createSync<Item extends { removeFromParent(): unknown }>(
  world: WorldOrFrames,
  options: SyncOptions<Item>,
  adapter: Adapter<Item>,
): Sync<Item> {
  const source = createMatrixSource(world, options.matrices)
  const onRelease = options.onRelease ?? ((item: Item) => item.removeFromParent())
  if (typeof onRelease !== 'function') reject('onRelease', 'a function', onRelease)
  const moves = new MoveFilter(source)
  const list: Binding<Item>[] = []
  const byItem = new Map<Item, Binding<Item>>()
  const byEntity = new Map<EntityId, Set<Item>>()
  const { maker } = adapter
  const made = new Map<EntityId, Item>()
  // An entity matches before its values are set, so `create` waits for the next update.
  const waiting = new Set<EntityId>()

  function remove(item: Item): void {
    const binding = byItem.get(item)
    if (!binding) return
    const last = list[list.length - 1]
    list[binding.index] = last
    last.index = binding.index
    list.pop()
    byItem.delete(item)
    if (made.get(binding.eid) === item) made.delete(binding.eid)
    const siblings = byEntity.get(binding.eid)
    if (siblings?.delete(item) && siblings.size === 0) byEntity.delete(binding.eid)
    adapter.giveBack?.(item, binding)
  }

  function release(item: Item, eid: EntityId): void {
    remove(item)
    onRelease(item, eid)
  }

  function add<Added extends Item>(eid: EntityId, item: Added): Added {
    const offset = source.offsetOf(eid)
    if (typeof item?.removeFromParent !== 'function') reject('item', 'a Container or an Object3D', item)
    remove(item)
    const binding = {
      item,
      eid,
      offset,
      index: list.length,
      isPlaced: false,
      placedAs: undefined,
      refresh: adapter.take?.(item),
      size: adapter.measure?.(item),
    }
    list.push(binding)
    byItem.set(item, binding)
    byEntity.set(eid, (byEntity.get(eid) ?? new Set<Item>()).add(item))
    return item
  }

  function makeWaitingItems(create: (eid: EntityId) => Item): void {
    // What `create` spawns has no matrix yet, and may spawn in turn without end. It waits for the next update.
    let due = waiting.size
    for (const eid of waiting) {
      if (due-- === 0) return
      const item = create(eid)
      if (typeof item?.removeFromParent !== 'function') reject('the result of create', 'a Container', item)
      // `create` may itself have taken the entity out of the query.
      if (waiting.delete(eid)) made.set(eid, add(eid, item))
      else onRelease(item, eid)
    }
  }

  function releaseMadeItem(eid: EntityId): void {
    waiting.delete(eid)
    const item = made.get(eid)
    if (item) release(item, eid)
  }

  const stopFollowing = maker && source.follow(maker.query, (eid) => waiting.add(eid), releaseMadeItem)
  const stop = source.onGone((eid) => {
    const items = byEntity.get(eid)
    // An item that was passed over would follow the next entity in that slot.
    if (items) throwFirst(attemptEach(items, (item) => release(item, eid)))
  })
  const stopWaiting = source.onArrived((eid) => {
    for (const item of byEntity.get(eid) ?? []) {
      const binding = byItem.get(item) as Binding<Item>
      binding.offset = source.offsetOf(eid)
      binding.isPlaced = false
    }
  })

  return {
    add,
    remove,
    update(matrices) {
      const from = source.read(matrices)
      if (maker && waiting.size > 0) makeWaitingItems(maker.create)
      if (moves.begin(from)) {
        adapter.writeChanged(list, from, moves, byItem)
        moves.finish()
      } else for (let i = 0; i < list.length; i++) adapter.write(list[i], from, byItem)
    },
    dispose() {
      stop()
      stopWaiting()
      stopFollowing?.()
      waiting.clear()
      const errors = attemptEach(made.keys(), releaseMadeItem)
      for (const item of byItem.keys()) remove(item)
      throwFirst(errors)
    },
  }
}
