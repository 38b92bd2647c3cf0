import { rotateBack } from '#core/math/quaternion.js'
import { halfTurn, turnBy } from '../kernels/scalar/spin.js'
import { loadVector } from '../storage/access.js'
import { after, clear, createSlotSet, has, include } from '../storage/slot-set.js'
import { defineFeature, parentSlot, type Store } from '../storage/store.js'
import {
  createOrientation,
  descend,
  inheritedOrientation,
  reflect,
  resetOrientation,
} from '../transform/frame.js'

const orientation = /* @__PURE__ */ createOrientation()
const step = new Float64Array(4)
const unknown: number[] = []

/** Orientations at the start of the step, each worked out once so that a deep chain stays linear. */
const memoOf = /* @__PURE__ */ defineFeature(({ layout }) => ({
  known: createSlotSet(layout.capacity + 1),
  orientations: new Float64Array(orientation.length * (layout.capacity + 1)),
}))

function recall(store: Store, slot: number): Float64Array {
  const { known, orientations } = memoOf(store)
  const size = orientation.length
  let count = 0
  let top = slot
  for (; top && !has(known, top); top = parentSlot(store.columns, top)) unknown[count++] = top
  if (top) for (let i = 0; i < size; i++) orientation[i] = orientations[size * top + i]
  else resetOrientation(orientation)
  while (count > 0) {
    const node = unknown[--count]
    descend(orientation, store, node)
    include(known, node)
    for (let i = 0; i < size; i++) orientations[size * node + i] = orientation[i]
  }
  return orientation
}

/** Turns the slots in `worldSpins`, whose velocity has to be brought into their parent's axes first. */
export function spinInWorldAxes(store: Store, dt: number): void {
  const { Spin, worldSpins, links } = store.columns
  if (after(worldSpins, 0) === 0) return
  for (let slot = after(worldSpins, 0); slot; slot = after(worldSpins, slot)) {
    // Its descendants need the orientation that it has before this turn.
    if (links.firstChild[slot] !== 0) recall(store, slot)
    const parent = inheritedOrientation(recall(store, parentSlot(store.columns, slot)), store, slot)
    reflect(step, parent, rotateBack(step, parent, loadVector(step, Spin, slot)))
    for (let i = 0; i < 3; i++) halfTurn[i] = (step[i] * dt) / 2
    // A NaN in an ancestor must not outlast its repair by getting into this rotation.
    if (!Number.isNaN(parent[3])) turnBy(store.columns, slot)
  }
  clear(memoOf(store).known)
}
