/** A driver writes parts of entities' poses in every update. Its traits decide which others may share a part with it. */

import type { ComponentRef } from 'bitecs'
import type { SlotSet } from '../../storage/slot-set.js'
import type { Pose } from './pose.js'

/** What a driver does to a part: it gives the first value, replaces another's, or corrects another's. */
export const SETS = 1
export const OVERRIDES = 2
export const ADJUSTS = 4

export interface Traits {
  /** For error messages alone. */
  readonly name: string
  /** The parts of the pose that it writes. */
  readonly parts: number
  readonly effect: number
  /** The effects that others may have on top of its own. */
  readonly allows: number
  /** It ends by itself. It may have ended where a packet came from, so it refuses no bare `addComponent`. */
  readonly transient?: boolean
  /** A driver that it takes turns with: starting either ends the other, so they never fight. */
  readonly twin?: Traits
}

export interface Driver {
  readonly traits: Traits
  /** The parts of `slot` that it writes now, for a driver that does not write all its parts of just its members. */
  partsAt?(slot: number): number
  /** Whether what another driver wrote under it shows at once, for a driver that overrides. It keeps its claim. */
  isSeeThrough?(slot: number): boolean
  /** Overwrites a member's pose, just loaded, with one from columns that may be newer. */
  evaluate?(slot: number, pose: Pose): unknown
  /** Whether another entity moves this member, even while it is `Static`. */
  isTied?(slot: number): boolean
  /** Adapts to `parts` of the local pose being set from outside. */
  follow?(slot: number, pose: Pose, parts: number): void
  /** Adapts to a new parent. `change` maps the old parent's space to the new one's, and turns the entity by `turn`. */
  carry?(slot: number, change: Float64Array, turn: Float64Array): void
}

export interface ComponentDriver extends Driver {
  readonly component: ComponentRef
  readonly members: SlotSet
}
