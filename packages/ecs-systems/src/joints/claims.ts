import { createSlotSet } from '../storage/slot-set.js'
import { defineFeature, entityAt, type Store } from '../storage/store.js'

export const JOINT_MOVE = -1

/** By joint, what drives its value: 0 for nothing, `JOINT_MOVE`, or the slot of a tip with an IK target or a tool move. */
export const claimsOf = /* @__PURE__ */ defineFeature(({ layout, onDrop }) => {
  const claims = new Int32Array(layout.capacity + 1)
  onDrop.push((slot) => {
    claims[slot] = 0
  })
  return claims
})

/** The tips that have a tool move. */
export const toolMovesOf = /* @__PURE__ */ defineFeature(({ layout }) => createSlotSet(layout.capacity + 1))

/** The first of `joints` that something other than `owner` drives, or 0. */
export function findClaimed(store: Store, joints: readonly number[], owner: number): number {
  const claims = claimsOf(store)
  return joints.find((slot) => claims[slot] !== 0 && claims[slot] !== owner) ?? 0
}

export function checkUnclaimed(store: Store, joints: readonly number[], owner: number): void {
  const joint = findClaimed(store, joints, owner)
  if (joint === 0) return
  const claim = claimsOf(store)[joint]
  const rival =
    claim === JOINT_MOVE ? 'its JointMove' : `the IkTarget or ToolMove of entity ${entityAt(store, claim)}`
  throw new Error(
    `The joint of entity ${entityAt(store, joint)} is already driven by ${rival}, and the two would fight. Remove that component first.`,
  )
}
