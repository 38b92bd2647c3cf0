import { trackTag } from '../../bitecs/track.js'
import type { Tag } from '../../scene/state/columns.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createSlotSet } from '../../storage/slot-set.js'

export const perFrameFeature = /* @__PURE__ */ defineFeature((scene) => {
  const PerFrame: Tag = {}
  const members = createSlotSet(scene.storage.slots)
  trackTag(scene, PerFrame, members, () => {})
  return { PerFrame, members }
})
