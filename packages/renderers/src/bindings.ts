import type { EntityId, World } from 'bitecs'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/storage/columns.js'
import { createMatrixSource } from './matrix-source.js'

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
  /** Removes every item, and stops watching the world. */
  dispose(): void
}

/** Copies more than the matrix from an entity. */
export type Refresh = (eid: EntityId) => void

export interface Binding<Item> {
  readonly item: Item
  readonly eid: EntityId
  /** Where the entity's matrix starts. */
  readonly offset: number
  index: number
  /** What `take` gave, for `write` to call. */
  refresh: Refresh | undefined
  /** The item's own scale, which multiplies the entity's. */
  readonly size: { x: number; y: number } | undefined
}

export interface Adapter<Item> {
  write(binding: Binding<Item>, matrices: RealArray, bindings: ReadonlyMap<unknown, Binding<Item>>): void
  take?(item: Item): Refresh | undefined
  measure?(item: Item): Binding<Item>['size']
  giveBack?(item: Item, binding: Binding<Item>): void
}

export function createSync<Item extends { removeFromParent(): unknown }>(
  world: World,
  options: SyncOptions<Item>,
  adapter: Adapter<Item>,
): Sync<Item> {
  const source = createMatrixSource(world, options.matrices)
  const { onRelease = (item: Item) => item.removeFromParent() } = options
  const list: Binding<Item>[] = []
  const byItem = new Map<Item, Binding<Item>>()
  const byEntity = new Map<EntityId, Set<Item>>()

  function remove(item: Item): void {
    const binding = byItem.get(item)
    if (!binding) return
    const last = list[list.length - 1]
    list[binding.index] = last
    last.index = binding.index
    list.pop()
    byItem.delete(item)
    const siblings = byEntity.get(binding.eid)
    if (siblings?.delete(item) && siblings.size === 0) byEntity.delete(binding.eid)
    adapter.giveBack?.(item, binding)
  }

  const stop = source.onGone((eid) => {
    for (const item of byEntity.get(eid) ?? []) {
      remove(item)
      onRelease(item, eid)
    }
  })

  return {
    add(eid, item) {
      const offset = source.offsetOf(eid)
      if (typeof item?.removeFromParent !== 'function') reject('item', 'a Container or an Object3D', item)
      remove(item)
      const binding = {
        item,
        eid,
        offset,
        index: list.length,
        refresh: adapter.take?.(item),
        size: adapter.measure?.(item),
      }
      list.push(binding)
      byItem.set(item, binding)
      byEntity.set(eid, (byEntity.get(eid) ?? new Set<Item>()).add(item))
      return item
    },
    remove,
    update(matrices) {
      const from = source.read(matrices)
      for (let i = 0; i < list.length; i++) adapter.write(list[i], from, byItem)
    },
    dispose() {
      stop()
      for (const item of byItem.keys()) remove(item)
    },
  }
}
