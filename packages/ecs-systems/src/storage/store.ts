import { type ComponentRef, type EntityId, hasComponent, type World } from 'bitecs'
import { show } from '#core/checks.js'
import type { Components } from '../components.js'
import type { Backend } from '../kernels/kernels.js'
import type { Driver } from '../transform/drivers.js'
import type { Pose } from '../transform/pose.js'
import type { Columns } from './columns.js'
import { componentsOf, lifeOf } from './context.js'
import type { Listener } from './observers.js'
import { hasPrefabTag } from './prefabs.js'
import type { Reference } from './references.js'
import { has, type SlotSet } from './slot-set.js'

export type OrphanPolicy = 'remove' | 'keep'

export type System = (store: Store, dt: number) => void

/** The order in which the optional systems run, after the joints and before propagation. */
export const Stage = { rotationChains: 0, jointMoves: 1, animation: 2, constraints: 3 } as const

/** The checks that keep constraints from depending on themselves, once a world has any. */
export interface Guard {
  checkWrites(): void
  forbids(slot: number, parent: EntityId): boolean
}

/** All that the plugin keeps for one world. */
export interface Store extends Backend {
  readonly world: World
  readonly components: Components
  readonly orphans: OrphanPolicy
  /** The entity in each slot, kept only under versioning. Otherwise an id is its own slot. */
  readonly ids: Int32Array | null
  /** Counts the transforms that each slot has lost, which tells an entity from a later one with its id. */
  readonly generations: Uint32Array
  /** Static entities that may be ready to freeze. */
  readonly settling: SlotSet
  /** The slots whose pose has jumped since the last fixed step began, and must not be blended. */
  readonly teleported: SlotSet
  /** The slots that got a transform from `addComponent`, as a deserializer's do, since parents were last scanned. */
  readonly newcomers: SlotSet
  /** Each lets go of one component of an entity that is being removed, if it has that. */
  readonly leavers: Listener[]
  readonly drivers: Driver[]
  /** Further components that mean nothing without a transform, and go with it. */
  readonly dependents: ComponentRef[]
  /** Each may overwrite a pose just loaded with a newer one, from columns written since the update. */
  readonly evaluators: ((slot: number, pose: Pose) => void)[]
  readonly references: Reference[]
  /** The systems of the optional features in use, by `Stage`. */
  readonly systems: (System | undefined)[]
  /** The state of the features in use; see `defineFeature`. */
  readonly features: Map<object, unknown>
  /** Called for each slot that loses its transform. */
  readonly onDrop: ((slot: number) => void)[]
  /** Brings `Parent.eid` in line with a user's relation, for one slot or, with 0, for all. */
  mirror: ((slot: number) => void) | null
  guard: Guard | null
  /** The entity that `addComponent` last gave a component since the update, for a refused `setComponent` to undo. */
  justAdded: EntityId
  transformCount: number
  /** Work that is rationed per frame: see `hierarchy/late-order.ts` and `hierarchy/direct-writes.ts`. */
  orderGaps: number
  orderWork: number
  scanWork: number
  removedUnscanned: boolean
}

// Resetting or deleting a world lets its store go.
const stores = new WeakMap<object, Store>()

export function findStore(world: World): Store | undefined {
  return stores.get(lifeOf(world))
}

export function keepStore(store: Store): void {
  stores.set(lifeOf(store.world), store)
}

export function storeOf(world: World): Store {
  const store = findStore(world)
  if (!store)
    throw new Error(
      'This world has no transforms. Call installTransforms(world) first, and again after resetWorld().',
    )
  return store
}

/**
 * Makes an accessor for state that a world gets on first use. A bundle that never calls the
 * accessor holds none of the feature's code.
 */
export function defineFeature<State>(create: (store: Store) => State): (store: Store) => State {
  return (store) => {
    let state = store.features.get(create) as State | undefined
    if (state === undefined) {
      state = create(store)
      store.features.set(create, state)
    }
    return state
  }
}

export function entityAt(store: Store, slot: number): EntityId {
  return store.ids ? store.ids[slot] : slot
}

export function parentSlot(columns: Columns, slot: number): number {
  return columns.links.parent[slot] & columns.idMask
}

/** The slot of `eid` if it is a live entity with a transform, and otherwise 0. */
export function findSlot(store: Store, eid: EntityId): number {
  const slot = eid & store.columns.idMask
  return has(store.columns.transforms, slot) && entityAt(store, slot) === eid ? slot : 0
}

export function isAlive(store: Store, eid: EntityId): boolean {
  // `entityExists` also sees other worlds that share the entity index, and misses some versioned ids.
  return componentsOf(store.world, eid) !== undefined
}

/** The slot of a live entity, with or without a transform. */
export function liveSlot(store: Store, eid: EntityId): number {
  if (!isAlive(store, eid)) throw new RangeError(`Entity ${show(eid)} does not exist in this world.`)
  const slot = eid & store.columns.idMask
  const { capacity } = store.layout
  if (slot > capacity) {
    throw new RangeError(
      `Entity ${eid} is beyond the capacity of ${capacity}. Raise \`capacity\` in installTransforms().`,
    )
  }
  if (store.ids && !has(store.columns.transforms, slot)) store.ids[slot] = eid
  return slot
}

export function isPrefab(store: Store, eid: EntityId): boolean {
  return hasPrefabTag(store.world, eid)
}

/** The slot of a live entity that has a transform, and so takes part in updates. */
export function sceneSlot(store: Store, eid: EntityId): number {
  const slot = findSlot(store, eid)
  if (slot) return slot
  liveSlot(store, eid)
  if (isPrefab(store, eid)) throw new Error(`Entity ${eid} is a prefab. Use an instance of it here.`)
  throw new Error(`Entity ${eid} has no transform. Call addTransform() on it first.`)
}

/** The slot of a live entity or prefab that has a transform. */
export function slotOf(store: Store, eid: EntityId): number {
  const slot = findSlot(store, eid)
  if (slot) return slot
  liveSlot(store, eid)
  if (!isPrefab(store, eid)) return sceneSlot(store, eid)
  if (hasComponent(store.world, eid, store.components.Position)) return eid & store.columns.idMask
  throw new Error(`Prefab ${eid} has no transform. Call addTransform() on it first.`)
}
