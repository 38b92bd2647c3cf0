import type { Tag } from '../components.js'
import { createSlotSet } from '../storage/slot-set.js'
import { defineFeature } from '../storage/store.js'
import { trackTag } from '../storage/track.js'

export const perFrameFeature = /* @__PURE__ */ defineFeature((store) => {
  const PerFrame: Tag = {}
  const members = createSlotSet(store.layout.capacity + 1)
  trackTag(store, PerFrame, members, () => {})
  return { PerFrame, members }
})
