import { type ComponentRef, type EntityId, hasComponent } from 'bitecs'
import { has } from '../storage/slot-set.js'
import { entityAt, type Store } from '../storage/store.js'
import type { Pose } from './pose.js'

/** A component whose system writes an entity's rotation. Two on one entity would fight. */
export interface Driver {
  readonly name: string
  readonly component: ComponentRef
  /** `rival` names the driver that asks, if one does. */
  drives(slot: number, rival?: string): boolean
  /** Adapts to `parts` of the local pose being set from outside. */
  follow?(slot: number, pose: Pose, parts: number): void
  /** Adapts to a new parent. `change` maps the old parent's space to the new one's, and turns the entity by `turn`. */
  carry?(slot: number, change: Float64Array, turn: Float64Array): void
}

/** By name, the drivers whose result a later one may adjust without a fight. */
const ADJUSTS: Record<string, readonly string[] | undefined> = {
  LookAt: ['Animator'],
  solveTwoBone: ['Animator'],
  SwingTwistLimit: ['Spin', 'Slerp', 'Animator', 'LookAt', 'solveTwoBone'],
}

/** A prefab is in no set, so its components tell. */
export function isDriven(store: Store, slot: number, driver: Driver, rival?: string): boolean {
  return has(store.columns.transforms, slot)
    ? driver.drives(slot, rival)
    : hasComponent(store.world, entityAt(store, slot), driver.component)
}

/** Throws if a driver other than `component`, and among those that `matter`, drives the rotation of `eid`. */
export function claimRotation(
  store: Store,
  eid: EntityId,
  name: string,
  component: ComponentRef,
  matter?: (name: string) => boolean,
): void {
  const { drivers } = store
  for (let i = 0; i < drivers.length; i++) {
    const other = drivers[i].name
    if (drivers[i].component === component || !isDriven(store, eid & store.columns.idMask, drivers[i], name))
      continue
    if (ADJUSTS[name]?.includes(other) || ADJUSTS[other]?.includes(name) || matter?.(other) === false)
      continue
    throw new Error(
      `Entity ${eid} already has its rotation driven by ${other}, and ${name} would fight it. ` +
        'Remove that component, or put one of the two on a parent or child entity.',
    )
  }
}

/** Whether a driver writes the position too. */
export const movesPosition = (name?: string): boolean => name === 'Joint' || name === 'RotationChain'
