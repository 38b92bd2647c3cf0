/** Ties a component's columns to bitecs's observers. */
import {
  type ComponentRef,
  type EntityId,
  hasComponent,
  observe,
  onAdd,
  onGet,
  onRemove,
  onSet,
} from 'bitecs'
import { reject } from '#core/checks.js'
import { attach, detach } from './entities.js'
import { exclude, has, include, type SlotSet } from './slot-set.js'
import { isPrefab, liveSlot, type Store } from './store.js'

/** One entity's entries in a component's columns, as `getComponent` gives them. */
export type Values = Record<string, number>

export interface Tracked {
  readonly name: string
  readonly component: ComponentRef
  /** The slots that have the component. Prefabs are not among them. */
  readonly members: SlotSet
  /** Writes the defaults over whatever an earlier entity left in the slot. */
  reset(slot: number): void
  /** Throws if the values that `setComponent` would leave are not valid together. */
  check?(values: Values, slot: number, eid: EntityId): void
  /** Follows `setComponent`. */
  changed?(slot: number): void
  leave?(slot: number, eid: EntityId): void
}

/** The slot of an entity that just got `component`, which it loses again if it is past the capacity. */
export function admit(store: Store, eid: EntityId, component: ComponentRef): number {
  if ((eid & store.columns.idMask) > store.layout.capacity) detach(store, eid, component)
  return liveSlot(store, eid)
}

export function readValues(component: ComponentRef, slot: number): Values {
  const values: Values = {}
  for (const key in component) {
    const value = component[key][slot]
    values[key] = Array.isArray(value) ? value.slice() : value
  }
  return values
}

function fits(column: ArrayLike<unknown>, key: string, value: unknown): boolean {
  if (Array.isArray(column)) return Array.isArray(value) && value.every(Number.isFinite)
  if (typeof value !== 'number') return false
  if (key === 'min' || key.startsWith('max')) return !Number.isNaN(value)
  if (column instanceof Float32Array) return Number.isFinite(Math.fround(value))
  return column instanceof Float64Array ? Number.isFinite(value) : Number.isInteger(value)
}

/** Lays the data given to `setComponent` over `values`. */
export function mergeValues(values: Values, name: string, component: ComponentRef, data: Values): Values {
  if (typeof data !== 'object' || data === null) reject(name, 'an object of its columns', data)
  for (const [key, value] of Object.entries(data)) {
    if (!Object.hasOwn(component, key)) {
      throw new RangeError(
        `${name} has no column \`${key}\`. Its columns are ${Object.keys(component).join(', ')}.`,
      )
    }
    if (!fits(component[key], key, value))
      reject(`${name}.${key}`, 'finite, and of the type of its column', value)
    values[key] = (Array.isArray(value) ? value.slice() : value) as number
  }
  return values
}

/** Keeps `members` in step with the component, and makes `setComponent`, `getComponent` and prefabs work. */
export function track(store: Store, tracked: Tracked): Tracked {
  const { world } = store
  const { name, component, members } = tracked
  const { idMask } = store.columns
  observe(world, onAdd(component), (eid) => {
    const slot = admit(store, eid, component)
    if (has(members, slot)) return
    tracked.reset(slot)
    include(members, slot)
  })
  observe(world, onRemove(component), (eid) => {
    if (!has(members, eid & idMask)) return
    exclude(members, eid & idMask)
    tracked.leave?.(eid & idMask, eid)
  })
  observe(world, onGet(component), (eid) => readValues(component, eid & idMask))
  observe(world, onSet(component), (eid, data: Values) => {
    const slot = liveSlot(store, eid)
    const values = mergeValues(readValues(component, slot), name, component, data)
    tracked.check?.(values, slot, eid)
    for (const key in values) component[key][slot] = values[key]
    if (has(members, slot)) tracked.changed?.(slot)
  })
  return tracked
}

/**
 * Gives an entity the component with the values that its columns hold now, so that users' observers
 * see them and the defaults do not overwrite them.
 */
export function join(store: Store, eid: EntityId, { component, members }: Tracked): void {
  if (!isPrefab(store, eid)) include(members, eid & store.columns.idMask)
  if (!hasComponent(store.world, eid, component)) attach(store, eid, component)
}

/** Keeps `members` in step with a tag, and calls `changed` when an entity gets or loses it. */
export function trackTag(
  store: Store,
  tag: ComponentRef,
  members: SlotSet,
  changed: (slot: number) => void,
): void {
  observe(store.world, onAdd(tag), (eid) => {
    const slot = admit(store, eid, tag)
    include(members, slot)
    changed(slot)
  })
  observe(store.world, onRemove(tag), (eid) => {
    const slot = eid & store.columns.idMask
    if (!has(members, slot)) return
    exclude(members, slot)
    changed(slot)
  })
}
