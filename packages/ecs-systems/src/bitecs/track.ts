/** Ties a component's columns to bitecs's observers. */
import { type ComponentRef, type EntityId, observe, onGet, onSet } from 'bitecs'
import { reject } from '#core/checks.js'
import { exclude, has, include, type SlotSet } from '../storage/slot-set.js'
import { componentsOf } from './context.js'
import { attachPrepared, detach } from './entities.js'
import { watchComponent } from './observers.js'
import { isNewOnPrefab } from './prefabs.js'
import { type Listener, liveSlot, type Registry } from './registry.js'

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

/** The slot of an entity that just got `component`, which it loses again if it is past the capacity or `check` throws. */
export function slotOrRollBack(
  registry: Registry,
  eid: EntityId,
  component: ComponentRef,
  check?: Listener,
): number {
  try {
    const slot = liveSlot(registry, eid)
    check?.(eid)
    return slot
  } catch (error) {
    detach(registry, eid, component)
    throw error
  }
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

/** Calls `added` when an entity gets the component, and `removed` when it loses it or any entity is removed. */
export function watch(
  registry: Registry,
  component: ComponentRef,
  added: Listener | null,
  removed: Listener,
): void {
  watchComponent(registry.world, component, added, removed)
  registry.removalListeners.push(removed)
}

/** Runs a check that follows `addComponent` or `setComponent`. If it throws, a component that was just added goes again. */
export function rollBackIfInvalid(
  registry: Registry,
  eid: EntityId,
  component: ComponentRef,
  check: () => void,
): void {
  try {
    check()
  } catch (error) {
    const newest = [...(componentsOf(registry.world, eid) ?? [])].pop()
    if (registry.justAdded === eid && newest === component) detach(registry, eid, component)
    throw error
  } finally {
    registry.justAdded = 0
  }
}

/**
 * Keeps `members` in step with the component, and makes `setComponent`, `getComponent` and prefabs work.
 * `checkAdded` may throw to refuse a bare `addComponent`.
 */
export function trackComponent(registry: Registry, tracked: Tracked, checkAdded: Listener): Tracked {
  const { world } = registry
  const { name, component, members } = tracked
  const { idMask } = registry.columns
  function enter(eid: EntityId): void {
    if (has(members, eid & idMask)) return
    const slot = slotOrRollBack(registry, eid, component, checkAdded)
    tracked.reset(slot)
    include(members, slot)
    registry.justAdded = eid
  }
  watch(registry, component, enter, (eid) => {
    if (!has(members, eid & idMask)) return
    exclude(members, eid & idMask)
    tracked.leave?.(eid & idMask, eid)
  })
  observe(world, onGet(component), (eid) => readValues(component, eid & idMask))
  observe(world, onSet(component), (eid, data: Values) =>
    rollBackIfInvalid(registry, eid, component, () => {
      const slot = liveSlot(registry, eid)
      if (!has(members, slot) && isNewOnPrefab(world, eid, component)) tracked.reset(slot)
      const values = mergeValues(readValues(component, slot), name, component, data)
      tracked.check?.(values, slot, eid)
      for (const key in values) component[key][slot] = values[key]
      if (has(members, slot)) tracked.changed?.(slot)
    }),
  )
  return tracked
}

/**
 * Gives an entity the component with the values that its columns hold now, so that users' observers
 * see them and the defaults do not overwrite them.
 */
export function attachTracked(registry: Registry, eid: EntityId, { component, members }: Tracked): void {
  const slot = eid & registry.columns.idMask
  if (has(registry.columns.transforms, slot)) include(members, slot)
  else isNewOnPrefab(registry.world, eid, component)
  attachPrepared(registry, eid, component)
}

/** Keeps `members` in step with a tag, and calls `changed` when an entity gets or loses it. */
export function trackTag(
  registry: Registry,
  tag: ComponentRef,
  members: SlotSet,
  changed: (slot: number) => void,
): void {
  function enter(eid: EntityId): void {
    const slot = slotOrRollBack(registry, eid, tag)
    include(members, slot)
    changed(slot)
  }
  watch(registry, tag, enter, (eid) => {
    const slot = eid & registry.columns.idMask
    if (!has(members, slot)) return
    exclude(members, slot)
    changed(slot)
  })
}
