/**
 * A two-bone limb has no joint, so its hinge is read from the way that it is bent. A straight one shows
 * none. The solver therefore leaves a trace of the bend in the pose, which a snapshot keeps, and also
 * remembers the last bend, for when a clip straightens the limb.
 */

import { defineFeature } from '../../../scene/state/feature.js'
import type { Scene } from '../../../scene/state/scene.js'
import { whenDropped } from '../../../scene/state/scene.js'

/** Sines of an elbow's angle: the least that a solve leaves, and the most that rounding alone gives. */
export interface BendSizes {
  readonly trace: number
  readonly noise: number
}

const SINGLE: BendSizes = { trace: 2.5e-4, noise: 2e-6 }
const DOUBLE: BendSizes = { trace: 3e-7, noise: 1e-7 }

export function bendSizesOf({ storage }: Scene): BendSizes {
  return storage.precision === 'f32' ? SINGLE : DOUBLE
}

/** By lower bone, three numbers: the side that it last bent to, in its parent's space. Zero for none. */
export const lastBendsOf = /* @__PURE__ */ defineFeature((scene) => {
  const bends = new Float64Array(3 * scene.storage.slots)
  whenDropped(scene, (slot) => bends.fill(0, 3 * slot, 3 * slot + 3))
  return bends
})
