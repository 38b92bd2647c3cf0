import { rotateBack } from '#core/math/quaternion.js'
import {
  createOrientation,
  descend,
  inheritedOrientation,
  reflect,
  resetOrientation,
} from '../../scene/poses/world-frame.js'
import { defineFeature } from '../../scene/state/feature.js'
import type { Scene } from '../../scene/state/scene.js'
import { parentSlot } from '../../scene/state/slots.js'
import { loadVector } from '../../storage/access.js'
import { clear, createSlotSet, has, include, nextMember } from '../../storage/slot-set.js'
import type { SpinKernelColumns } from './columns.js'
import { halfTurn, turnBy } from './kernels.scalar.js'

const orientation = /* @__PURE__ */ createOrientation()
const step = new Float64Array(4)
const unknown: number[] = []

/** Orientations at the start of the step, each worked out once so that a deep chain stays linear. */
const memoOf = /* @__PURE__ */ defineFeature(({ storage }) => ({
  known: createSlotSet(storage.slots),
  orientations: new Float64Array(orientation.length * storage.slots),
}))

function recall(scene: Scene, slot: number): Float64Array {
  const { known, orientations } = memoOf(scene)
  const size = orientation.length
  let count = 0
  let top = slot
  for (; top && !has(known, top); top = parentSlot(scene.columns, top)) unknown[count++] = top
  if (top) for (let i = 0; i < size; i++) orientation[i] = orientations[size * top + i]
  else resetOrientation(orientation)
  while (count > 0) {
    const node = unknown[--count]
    descend(orientation, scene, node)
    include(known, node)
    for (let i = 0; i < size; i++) orientations[size * node + i] = orientation[i]
  }
  return orientation
}

/** Turns the slots in `worldSpins`, whose velocity has to be brought into their parent's axes first. */
export function spinInWorldAxes(scene: Scene, columns: SpinKernelColumns, dt: number): void {
  const { Spin, worldSpins, links } = columns
  if (nextMember(worldSpins, 0) === 0) return
  for (let slot = nextMember(worldSpins, 0); slot; slot = nextMember(worldSpins, slot)) {
    // Its descendants need the orientation that it has before this turn.
    if (links.firstChild[slot] !== 0) recall(scene, slot)
    const parent = inheritedOrientation(recall(scene, parentSlot(scene.columns, slot)), scene, slot)
    reflect(step, parent, rotateBack(step, parent, loadVector(step, Spin, slot)))
    for (let i = 0; i < 3; i++) halfTurn[i] = (step[i] * dt) / 2
    // A NaN in an ancestor must not outlast its repair by getting into this rotation.
    if (!Number.isNaN(parent[3])) turnBy(columns, slot)
  }
  clear(memoOf(scene).known)
}
