import type { ComponentRef, EntityId } from 'bitecs'
import type { Store } from '../storage/store.js'
import type { Pose } from './pose.js'

/** A component whose system writes an entity's rotation. Two on one entity would fight. */
export interface Driver {
  readonly name: string
  readonly component: ComponentRef
  drives(slot: number): boolean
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

/** Throws if anything but `component` drives the rotation of `eid`. */
export function claimRotation(store: Store, eid: EntityId, name: string, component: ComponentRef): void {
  const { drivers } = store
  for (let i = 0; i < drivers.length; i++) {
    if (drivers[i].component === component || !drivers[i].drives(eid & store.columns.idMask)) continue
    if (ADJUSTS[name]?.includes(drivers[i].name) || ADJUSTS[drivers[i].name]?.includes(name)) continue
    throw new Error(
      `Entity ${eid} already has its rotation driven by ${drivers[i].name}, and ${name} would fight it. ` +
        'Remove that component, or put one of the two on a parent or child entity.',
    )
  }
}
