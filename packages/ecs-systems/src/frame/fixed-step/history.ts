/** The poses and joint values of one tick ago, and the jumps that must not be blended from them. */
import { adoptParents } from '../../scene/hierarchy/direct-writes.js'
import { plannedPose, planRebase } from '../../scene/poses/rebase.js'
import type { SceneColumns } from '../../scene/state/columns.js'
import { POSITION, ROTATION, SCALE, WHOLE_POSE } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { parentSlot } from '../../scene/state/slots.js'
import { storeQuat, storeVector } from '../../storage/access.js'
import type { RealArray } from '../../storage/columns.js'
import {
  clear,
  createSlotSet,
  exclude,
  has,
  include,
  nextMember,
  type SlotSet,
} from '../../storage/slot-set.js'
import type { BlendKernelColumns } from './columns.js'
import { createCopier } from './copier.js'
import { perFrameFeature } from './per-frame.js'

export interface History {
  /** Joints that changed their parent in this tick. Their line has moved, so they are blended by their pose. */
  readonly carriedJoints: SlotSet
  /** Makes the present the past. Call before a tick. */
  remember(): void
  /** Gives what has jumped no past to come from, and what is gone a matrix of zeros. */
  takeInJumps(betweenTicks: boolean): void
  /** Gives what moves once a frame no past either. Call before drawing. */
  forgetPerFrame(): void
}

const JOINT_VALUE = 16
const EVERYTHING = WHOLE_POSE | JOINT_VALUE
/** The part that each of the pose's columns belongs to. */
const PARTS = [
  ...[POSITION, POSITION, POSITION],
  ...[ROTATION, ROTATION, ROTATION, ROTATION],
  ...[SCALE, SCALE, SCALE],
]

function poseColumns({
  Position,
  Rotation,
  Scale,
}: Pick<SceneColumns, 'Position' | 'Rotation' | 'Scale'>): RealArray[] {
  return [Position, Rotation, Scale].flatMap((component) => Object.values(component))
}

export function createHistory(scene: Scene, columns: BlendKernelColumns): History {
  const { teleported } = scene
  const { past, drawn, joints, Joint } = columns
  const now = poseColumns(columns)
  const before = poseColumns(past)
  const savePoses = createCopier(now, before)
  const saveValues = createCopier([Joint.value], [past.value])
  const slots = scene.storage.slots
  const partlyJumped = createSlotSet(slots)
  const jumpedParts = new Uint8Array(slots)
  const carriedJoints = createSlotSet(slots)
  const perFrame = perFrameFeature(scene).members
  const { Position, Rotation, Scale } = past
  const pastScene: Scene = { ...scene, columns: { ...scene.columns, Position, Rotation, Scale }, drivers: [] }

  function forgetPast(slot: number, parts: number): void {
    for (let i = 0; i < PARTS.length; i++) if (parts & PARTS[i]) before[i][slot] = now[i][slot]
    if (parts & JOINT_VALUE && has(joints, slot)) past.value[slot] = Joint.value[slot]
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
    if (has(joints, slot)) include(carriedJoints, slot)
  }

  scene.hooks.jumping = noteJump
  scene.hooks.carrying = carryPast

  return {
    carriedJoints,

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

    remember(): void {
      clear(carriedJoints)
      savePoses(columns.extent[0] + 1)
      if (nextMember(joints, 0)) saveValues(columns.extent[0] + 1)
    },

    forgetPerFrame(): void {
      for (let slot = nextMember(perFrame, 0); slot; slot = nextMember(perFrame, slot))
        forgetPast(slot, EVERYTHING)
    },
  }
}
