/** What the rest of the plugin can ask about moves, with none of the tracker's code in its bundle. */
import type { Scene } from '../../scene/state/scene.js'

/** The stamp of a slot is `stamps[slot >> STAMP_SHIFT]`. */
export const STAMP_SHIFT = 0

/**
 * A reader notes `update`, and later finds what changed since by `((stamp - noted) | 0) > 0`, which stays
 * right when the count wraps. Nothing is known of the time before the world was tracked.
 */
export interface MovedStamps {
  /** The number of propagations since `trackMoved`. */
  readonly update: number
  /** The one in which each matrix last changed. A removal zeroes the matrix at once, and counts for the next. */
  readonly stamps: Uint32Array
  /** The latest stamp of each 32 slots. */
  readonly groupStamps: Uint32Array
  /** Rewrites the users' list to hold what has moved since `update` was `noted`. */
  listSince(noted: number): void
}

export const trackers = /* @__PURE__ */ new WeakMap<Scene, MovedStamps>()

/** Undefined unless the world has called `trackMoved`. */
export function movedSince(scene: Scene): MovedStamps | undefined {
  return trackers.get(scene)
}
