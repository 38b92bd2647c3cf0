/**
 * Makes the matrices between two ticks. It blends the poses into columns of its own and runs the joint
 * and propagation kernels on those, so the simulation is never touched.
 */
import { jointColumns } from '../../features/joints/component.js'
import { sourceOf } from '../../features/joints/value.js'
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { settleOrder } from '../../scene/hierarchy/late-order.js'
import { plannedPose, planRebase } from '../../scene/poses/rebase.js'
import type { SceneColumns } from '../../scene/state/columns.js'
import { defineFeature } from '../../scene/state/feature.js'
import { POSITION, ROTATION, SCALE, WHOLE_POSE } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { parentSlot } from '../../scene/state/slots.js'
import { storeQuat, storeVector } from '../../storage/access.js'
import type { RealArray } from '../../storage/columns.js'
import { createColumns } from '../../storage/columns.js'
import { clear, createSlotSet, exclude, has, include, nextMember } from '../../storage/slot-set.js'
import type { BlendKernelColumns } from './columns.js'
import { BLEND_COLUMNS } from './columns.js'
import { createDrawingKernels } from './kernels.js'
import { perFrameFeature } from './per-frame.js'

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

function poseColumns({
  Position,
  Rotation,
  Scale,
}: Pick<SceneColumns, 'Position' | 'Rotation' | 'Scale'>): RealArray[] {
  return [Position, Rotation, Scale].flatMap((component) => Object.values(component))
}

const waiting: number[] = []

export const blenderOf = /* @__PURE__ */ defineFeature((scene) => {
  const { storage, teleported } = scene
  const columns: BlendKernelColumns = { ...jointColumns(scene), ...createColumns(storage, BLEND_COLUMNS) }
  const { past, drawn, alpha } = columns
  const kernels = createDrawingKernels(storage, columns)
  const now = [...poseColumns(columns), columns.Joint.value]
  const before = [...poseColumns(past), past.value]
  const savePoses = createCopier(now.slice(0, -1), before)
  const saveValues = createCopier([columns.Joint.value], [past.value])
  const copyJointBits = createCopier([columns.joints.bits], [drawn.joints.bits])
  const copyJointSummary = createCopier([columns.joints.summary], [drawn.joints.summary])
  const slots = scene.storage.slots
  const partlyJumped = createSlotSet(slots)
  const jumpedParts = new Uint8Array(slots)
  /** Joints that changed their parent in this tick. Their line has moved, so they are blended by their pose. */
  const carriedJoints = createSlotSet(slots)
  const perFrame = perFrameFeature(scene).members
  const { Position, Rotation, Scale } = past
  const pastScene: Scene = { ...scene, columns: { ...scene.columns, Position, Rotation, Scale }, drivers: [] }

  function forgetPast(slot: number, parts: number): void {
    for (let i = 0; i < PARTS.length; i++) if (parts & PARTS[i]) before[i][slot] = now[i][slot]
  }

  function forgetJumpsAbove(bottom: number): void {
    for (let slot = bottom; slot; slot = parentSlot(columns, slot))
      forgetPast(slot, has(teleported, slot) || has(perFrame, slot) ? EVERYTHING : jumpedParts[slot])
  }

  function noteJump(slot: number, parts: number): void {
    include(partlyJumped, slot)
    jumpedParts[slot] |= parts
  }

  function carryPast(slot: number, parent: number): void {
    forgetJumpsAbove(slot)
    forgetJumpsAbove(parent)
    try {
      planRebase(pastScene, slot, parent)
    } catch {
      // The parent was flat a tick ago, so no pose under it was where the entity was.
      noteJump(slot, EVERYTHING)
      return
    }
    storeVector(past.Position, slot, plannedPose.position)
    storeQuat(past.Rotation, slot, plannedPose.rotation)
    storeVector(past.Scale, slot, plannedPose.scale)
    if (has(columns.joints, slot)) include(carriedJoints, slot)
  }

  scene.hooks.jumping = noteJump
  scene.hooks.carrying = carryPast

  /** A mimic is drawn from its source as that is drawn, so it jumps when its source does. */
  function drawMimics(): void {
    const { mimics, value } = drawn
    const { multiplier, offset } = columns.Joint
    for (let first = nextMember(mimics, 0); first; first = nextMember(mimics, first)) {
      let count = 0
      for (let slot = first; has(mimics, slot); slot = sourceOf(columns, slot)) {
        exclude(mimics, slot)
        waiting[count++] = slot
      }
      while (count > 0) {
        const slot = waiting[--count]
        const source = sourceOf(columns, slot)
        if (source) value[slot] = multiplier[slot] * value[source] + offset[slot]
      }
    }
  }

  return {
    matrices: drawn.matrices,
    alpha,

    /** Gives what has jumped no past to come from, and what is gone a matrix of zeros. */
    takeInJumps(betweenTicks: boolean): void {
      adoptParents(scene)
      if (betweenTicks) scene.hooks.settleNewcomers?.()
      for (let slot = nextMember(teleported, 0); slot; slot = nextMember(teleported, slot)) {
        exclude(teleported, slot)
        forgetPast(slot, EVERYTHING)
        if (!has(columns.transforms, slot)) drawn.matrices.fill(0, 16 * slot, 16 * slot + 16)
      }
      for (let slot = nextMember(partlyJumped, 0); slot; slot = nextMember(partlyJumped, slot)) {
        exclude(partlyJumped, slot)
        forgetPast(slot, jumpedParts[slot])
        jumpedParts[slot] = 0
      }
    },

    /** Call before a tick. */
    remember(): void {
      clear(carriedJoints)
      savePoses(columns.extent[0] + 1)
      if (nextMember(columns.joints, 0)) saveValues(columns.extent[0] + 1)
    },

    render(): void {
      settleOrder(scene)
      for (let slot = nextMember(perFrame, 0); slot; slot = nextMember(perFrame, slot))
        forgetPast(slot, EVERYTHING)
      copyJointBits((columns.extent[0] >> 5) + 1)
      copyJointSummary((columns.extent[0] >> 10) + 1)
      for (let slot = nextMember(carriedJoints, 0); slot; slot = nextMember(carriedJoints, slot))
        exclude(drawn.joints, slot)
      kernels.blend()
      // With no time passing, this only clamps the values that were written between ticks.
      kernels.advanceJoints(0)
      drawMimics()
      kernels.poseJoints()
      kernels.propagate()
    },
  }
})
