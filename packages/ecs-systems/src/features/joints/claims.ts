import { entityAt } from '../../bitecs/registry.js'
import { defineFeature } from '../../scene/state/feature.js'
import { type Scene, whenDropped } from '../../scene/state/scene.js'
import { createSlotSet } from '../../storage/slot-set.js'

export const JOINT_MOVE = -1

/**
 * By joint, what drives its value: 0 for nothing, `JOINT_MOVE`, or the slot of a tip with an IK target or a
 * tool move. IK targets that share joints use the first of their tips.
 */
export const claimsOf = /* @__PURE__ */ defineFeature((scene) => {
  const claims = new Int32Array(scene.storage.slots)
  whenDropped(scene, (slot) => {
    claims[slot] = 0
  })
  return claims
})

/** The tips that have a tool move. */
export const toolMovesOf = /* @__PURE__ */ defineFeature(({ storage }) => createSlotSet(storage.slots))

/** The first of `joints` that something other than `owner` drives, or 0. */
export function findClaimed(scene: Scene, joints: readonly number[], owner: number): number {
  const claims = claimsOf(scene)
  return joints.find((slot) => claims[slot] !== 0 && claims[slot] !== owner) ?? 0
}

export function checkUnclaimed(scene: Scene, joints: readonly number[], owner: number): void {
  const joint = findClaimed(scene, joints, owner)
  if (joint === 0) return
  const claim = claimsOf(scene)[joint]
  const rival =
    claim === JOINT_MOVE ? 'its JointMove' : `the IkTarget or ToolMove of entity ${entityAt(scene, claim)}`
  throw new Error(
    `The joint of entity ${entityAt(scene, joint)} is already driven by ${rival}, and the two would fight. Remove that component first.`,
  )
}
