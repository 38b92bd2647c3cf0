/** What a kind of constraint tells the schedule. See docs/kernels-constraints.md. */
import type { Reference } from '../../bitecs/registry.js'
import type { SlotSet } from '../../storage/slot-set.js'

/** Constraints that move the same entity run in the order of their stages. */
export const MOVES = 0
export const SOLVES = 1
export const AIMS = 2
export const LIMITS = 3

/** Takes what must be final before a member runs. Slot 0 is ignored. */
export interface Needs {
  /** The whole world matrix of `slot`. */
  frame(slot: number): void
  /** Its world position alone. Its own rotation has no part in that, so two entities may face each other. */
  place(slot: number): void
}

/** Does the members from `queue[from]` up to `queue[to]`, of which none needs another. */
export type RunBatch = (from: number, to: number, dt: number) => void

export interface Constraint {
  readonly name: string
  readonly members: SlotSet
  readonly stage: number
  /** The parts of a pose that it changes. */
  readonly parts: number
  /** The columns of the entities that its members follow. */
  readonly targets: readonly Reference[]
  /** Of the kind `queue`. The schedule fills it. */
  readonly queue: Int32Array
  readonly run: RunBatch
  /** Whether `run` reads what it needs from `frames`. Otherwise it climbs to the root itself. */
  readonly readsFrames?: boolean
  /** Whether it writes joints' values, and leaves their poses to the schedule. Its members are then chains' tips. */
  readonly movesJoints?: boolean
  listNeeds?(member: number, needs: Needs): void
  /** The member that moves `slot`, or 0. Without this, each member moves just itself. */
  moverOf?(slot: number): number
  /** If `member` is solved together with others, the one whose job does that for all of them. Otherwise 0. */
  leaderOf?(member: number): number
  /** Takes in direct writes before a plan is used, and calls `replan` if a member's needs or moves have changed. */
  refresh?(): void
  /** Brings one member up to date, and says whether it has anything to move. */
  prepare?(member: number): boolean
  /** Whether a member keeps nothing from one update to the next, so that running it between ticks does no harm. */
  isMemoryless?(member: number): boolean
  /** Runs when an update starts, before any system has written a pose. */
  start?(): void
  /** Runs after them all, and may call users' observers. */
  finish?(): void
}

/** The `queue` and `run` of a constraint that works on one member at a time. */
export function oneByOne(
  queue: Int32Array,
  apply: (member: number, dt: number) => void,
): Pick<Constraint, 'queue' | 'run'> {
  return {
    queue,
    run(from, to, dt) {
      for (let entry = from; entry < to; entry++) apply(queue[entry], dt)
    },
  }
}
