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

/** A place where users read the list, which may come round after any number of propagations. */
export interface MovedReader {
  /** Has the list hold what moved since the last call of either function. */
  list(): void
  skip(): void
}

/** It does nothing while the world is not tracked. */
export function createMovedReader(scene: Scene): MovedReader {
  let noted = 0
  function skip(): void {
    noted = movedSince(scene)?.update ?? 0
  }
  skip()
  return {
    list() {
      movedSince(scene)?.listSince(noted)
      skip()
    },
    skip,
  }
}
