import { type EntityId, observe, onRemove, type World } from 'bitecs'
import { reject } from '#core/checks.js'
import type { RealArray } from '#ecs/components.js'
import { sceneSlot, storeOf } from '#ecs/storage/store.js'

export interface SyncOptions<Item> {
  /** The world matrices to read: `WorldMatrix.data` unless given. Pass a fixed step's for smooth motion. */
  matrices?: RealArray
  /** Called when an item's entity is removed or loses its transform. Unless given, the item leaves its parent. */
  onRelease?: (item: Item, eid: EntityId) => void
}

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

export interface Binding<Item> {
  readonly item: Item
  readonly eid: EntityId
  /** Where the entity's matrix starts. */
  readonly offset: number
  index: number
}

export interface Adapter<Item> {
  write(binding: Binding<Item>, matrices: RealArray, bindings: ReadonlyMap<unknown, Binding<Item>>): void
  take?(item: Item): void
  giveBack?(item: Item): void
}

export function readMatrices(world: World, matrices?: RealArray): RealArray {
  const { data } = storeOf(world).columns.WorldMatrix
  if (matrices && matrices.length !== data.length)
    reject('matrices.length', `that of WorldMatrix.data, ${data.length}`, matrices.length)
  return matrices ?? data
}

/** Calls `listener` when an entity is removed or loses its transform, until the result is called. */
export function onGone(world: World, listener: (eid: EntityId) => void): () => void {
  return observe(world, onRemove(storeOf(world).components.WorldMatrix), listener)
}

export function offsetOf(world: World, eid: EntityId): number {
  return 16 * sceneSlot(storeOf(world), eid)
}

export function createSync<Item extends { removeFromParent(): unknown }>(
  world: World,
  options: SyncOptions<Item>,
  adapter: Adapter<Item>,
): Sync<Item> {
  const matrices = readMatrices(world, options.matrices)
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
    adapter.giveBack?.(item)
  }

  const stop = onGone(world, (eid) => {
    for (const item of byEntity.get(eid) ?? []) {
      remove(item)
      onRelease(item, eid)
    }
  })

  return {
    add(eid, item) {
      const offset = offsetOf(world, eid)
      if (typeof item?.removeFromParent !== 'function') reject('item', 'a Container or an Object3D', item)
      remove(item)
      const binding = { item, eid, offset, index: list.length }
      list.push(binding)
      byItem.set(item, binding)
      byEntity.set(eid, (byEntity.get(eid) ?? new Set<Item>()).add(item))
      adapter.take?.(item)
      return item
    },
    remove,
    update(source) {
      const from = source ? readMatrices(world, source) : matrices
      for (let i = 0; i < list.length; i++) adapter.write(list[i], from, byItem)
    },
    dispose() {
      stop()
      for (const item of byItem.keys()) remove(item)
    },
  }
}
