import { defineFeature } from '../storage/store.js'

/** What a fixed step, if the world has one, must hear of in order to draw smooth paths. */
export interface History {
  /** `slot` is about to get `parent`, and to stay where it is in the world. */
  carry?(slot: number, parent: number): void
  /** `parts` of the local pose of `slot` jump in this tick. */
  jump?(slot: number, parts: number): void
}

export const historyOf = /* @__PURE__ */ defineFeature((): History => ({}))
