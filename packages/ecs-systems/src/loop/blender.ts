/**
 * Makes the matrices between two ticks. It blends the poses into columns of its own and runs the joint
 * and propagation kernels on those, so the simulation is never touched.
 */
import type { RealArray } from '../components.js'
import { adoptParents } from '../hierarchy/direct-writes.js'
import { settleOrder } from '../hierarchy/late-order.js'
import { sourceOf } from '../joints/value.js'
import { storeQuat, storeVector } from '../storage/access.js'
import { after, clear, createSlotSet, exclude, has, include } from '../storage/slot-set.js'
import { defineFeature, parentSlot, Stage, type Store } from '../storage/store.js'
import { historyOf } from '../transform/history.js'
import { POSITION, ROTATION, SCALE, WHOLE_POSE } from '../transform/pose.js'
import { plannedPose, planRebase } from '../transform/rebase.js'
import { perFrameFeature } from './per-frame.js'
import { blendedColumns, createViews } from './views.js'

type Column = RealArray | Int32Array

const JOINT_VALUE = 16
const EVERYTHING = WHOLE_POSE | JOINT_VALUE
/** The part that each of the blended columns belongs to. */
const PARTS = [
  ...[POSITION, POSITION, POSITION],
  ...[ROTATION, ROTATION, ROTATION, ROTATION],
  ...[SCALE, SCALE, SCALE],
  JOINT_VALUE,
]

/** Copies the start of some columns. It keeps its views, which would otherwise be garbage each frame. */
function createCopier(from: readonly Column[], to: readonly Column[]): (length: number) => void {
  let views: Column[] = []
  let covered = 0
  return (length) => {
    if (length > covered) {
      covered = length + (length >> 3)
      views = from.map((column) => column.subarray(0, covered))
    }
    for (let i = 0; i < views.length; i++) to[i].set(views[i])
  }
}

const waiting: number[] = []

export const blenderOf = /* @__PURE__ */ defineFeature((store) => {
  const { columns: scene, teleported } = store
  const { past, drawn, alpha, kernels, blend } = createViews(store)
  const [now, before] = [scene, past].map((view) => Object.values(blendedColumns(view)))
  const savePoses = createCopier(now.slice(0, -1), before)
  const saveValues = createCopier([scene.Joint.value], [past.Joint.value])
  const copyJointBits = createCopier([scene.joints.bits], [drawn.joints.bits])
  const copyJointSummary = createCopier([scene.joints.summary], [drawn.joints.summary])
  const slots = store.layout.capacity + 1
  const partlyJumped = createSlotSet(slots)
  const jumpedParts = new Uint8Array(slots)
  /** Joints that changed their parent in this tick. Their line has moved, so they are blended by their pose. */
  const carriedJoints = createSlotSet(slots)
  const perFrame = perFrameFeature(store).members
  const pastStore: Store = { ...store, columns: past, evaluators: [] }

  function forgetPast(slot: number, parts: number): void {
    for (let i = 0; i < PARTS.length; i++) if (parts & PARTS[i]) before[i][slot] = now[i][slot]
  }

  function forgetJumpsAbove(bottom: number): void {
    for (let slot = bottom; slot; slot = parentSlot(scene, slot))
      forgetPast(slot, has(teleported, slot) || has(perFrame, slot) ? EVERYTHING : jumpedParts[slot])
  }

  Object.assign(historyOf(store), {
    jump(slot: number, parts: number): void {
      include(partlyJumped, slot)
      jumpedParts[slot] |= parts
    },
    carry(slot: number, parent: number): void {
      forgetJumpsAbove(slot)
      forgetJumpsAbove(parent)
      try {
        planRebase(pastStore, slot, parent)
      } catch {
        // The parent was flat a tick ago, so no pose under it was where the entity was.
        this.jump(slot, EVERYTHING)
        return
      }
      storeVector(past.Position, slot, plannedPose.position)
      storeQuat(past.Rotation, slot, plannedPose.rotation)
      storeVector(past.Scale, slot, plannedPose.scale)
      if (has(scene.joints, slot)) include(carriedJoints, slot)
    },
  })

  function hasNewLookAt(): boolean {
    const lookAt = store.drivers.find(({ name }) => name === 'LookAt')
    for (let slot = after(teleported, 0); lookAt && slot; slot = after(teleported, slot))
      if (lookAt.drives(slot)) return true
    return false
  }

  /** A mimic is drawn from its source as that is drawn, so it jumps when its source does. */
  function drawMimics(): void {
    const { mimics } = drawn
    const { value, multiplier, offset } = drawn.Joint
    for (let first = after(mimics, 0); first; first = after(mimics, first)) {
      let count = 0
      for (let slot = first; has(mimics, slot); slot = sourceOf(scene, slot)) {
        exclude(mimics, slot)
        waiting[count++] = slot
      }
      while (count > 0) {
        const slot = waiting[--count]
        const source = sourceOf(scene, slot)
        if (source) value[slot] = multiplier[slot] * value[source] + offset[slot]
      }
    }
  }

  return {
    matrices: drawn.WorldMatrix.data,
    alpha,

    /** Gives what has jumped no past to come from, and what is gone a matrix of zeros. */
    takeInJumps(betweenTicks: boolean): void {
      adoptParents(store)
      if (betweenTicks && after(teleported, 0) && hasNewLookAt()) store.systems[Stage.constraints]?.(store, 0)
      for (let slot = after(teleported, 0); slot; slot = after(teleported, slot)) {
        exclude(teleported, slot)
        forgetPast(slot, EVERYTHING)
        if (!has(scene.transforms, slot)) drawn.WorldMatrix.data.fill(0, 16 * slot, 16 * slot + 16)
      }
      for (let slot = after(partlyJumped, 0); slot; slot = after(partlyJumped, slot)) {
        exclude(partlyJumped, slot)
        forgetPast(slot, jumpedParts[slot])
        jumpedParts[slot] = 0
      }
    },

    /** Call before a tick. */
    remember(): void {
      clear(carriedJoints)
      savePoses(scene.extent[0] + 1)
      if (after(scene.joints, 0)) saveValues(scene.extent[0] + 1)
    },

    render(): void {
      settleOrder(store)
      for (let slot = after(perFrame, 0); slot; slot = after(perFrame, slot)) forgetPast(slot, EVERYTHING)
      copyJointBits((scene.extent[0] >> 5) + 1)
      copyJointSummary((scene.extent[0] >> 10) + 1)
      for (let slot = after(carriedJoints, 0); slot; slot = after(carriedJoints, slot))
        exclude(drawn.joints, slot)
      blend()
      // With no time passing, this only clamps the values that were written between ticks.
      kernels.advanceJoints(0)
      drawMimics()
      kernels.poseJoints()
      kernels.propagate()
    },
  }
})
