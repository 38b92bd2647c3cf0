import { readDirection, readRotation } from '#core/arguments.js'
import { checkChoice } from '#core/checks.js'
import { difference, identity, rotateBack } from '#core/math/quaternion.js'
import { subtract } from '#core/math/vector.js'
import { thaw } from '../hierarchy/freezing.js'
import { createMotion, mapLine } from '../joints/motion.js'
import { storeQuat, storeVector } from '../storage/access.js'
import { listColumn } from '../storage/serialized.js'
import { after, createSlotSet, has } from '../storage/slot-set.js'
import { defineFeature, Stage, type Store } from '../storage/store.js'
import { track } from '../storage/track.js'
import { claimRotation } from '../transform/drivers.js'
import { createPose, loadPose, POSITION, type Pose, ROTATION } from '../transform/pose.js'
import {
  applySteps,
  FIXED,
  FOLLOWER,
  loadStep,
  type RotationChainColumns,
  SEMITANGENTIAL,
  sharePoint,
  storeStep,
} from './steps.js'

const pose = /* @__PURE__ */ createPose()
const whole = /* @__PURE__ */ createPose()
const motion = /* @__PURE__ */ createMotion()

/** Throws unless the steps are valid together. For semitangential ones it moves each point to the shared one. */
export function checkSteps(axes: number, lines: number[], angles: readonly number[]): void {
  if (axes !== SEMITANGENTIAL) return
  if (!sharePoint(lines))
    throw new RangeError(
      "The lines of semitangential steps must share a point. Use 'fixed' or 'follower' axes for these.",
    )
  checkCompound(axes, lines, angles)
}

export function checkCompound(axes: number, lines: readonly number[], angles: readonly number[]): void {
  if (applySteps(whole.position, whole.rotation, axes, lines, angles, angles.length)) return
  throw new RangeError(
    'These angles make half turns about perpendicular axes, which have no semitangential compound.',
  )
}

export function restOf(store: Store, slot: number): number[] {
  loadPose(pose, store, slot)
  return [...pose.position, ...pose.rotation]
}

/** Writes the pose that the steps give. If they have no compound at this instant, `out` stays as it is. */
function evaluate(out: Pose, { axes, lines, angles, rest }: RotationChainColumns, slot: number): boolean {
  for (let i = 0; i < 3; i++) whole.position[i] = rest[slot][i]
  for (let i = 0; i < 4; i++) whole.rotation[i] = rest[slot][3 + i]
  if (!applySteps(whole.position, whole.rotation, axes[slot], lines[slot], angles[slot], angles[slot].length))
    return false
  out.position.set(whole.position)
  out.rotation.set(whole.rotation)
  return true
}

function moveRest(
  { axes, lines, angles, rest }: RotationChainColumns,
  slot: number,
  to: Pose,
  parts: number,
): void {
  const { position, rotation } = whole
  applySteps(position.fill(0), identity(rotation), axes[slot], lines[slot], angles[slot], angles[slot].length)
  rotateBack(position, rotation, subtract(position, to.position, position))
  difference(rotation, rotation, to.rotation)
  if (parts & POSITION) for (let i = 0; i < 3; i++) rest[slot][i] = position[i]
  if (parts & ROTATION) for (let i = 0; i < 4; i++) rest[slot][3 + i] = rotation[i]
}

export function writePose(store: Store, slot: number): void {
  if (!evaluate(pose, chainFeature(store).RotationChain, slot)) return
  storeVector(store.columns.Position, slot, pose.position)
  storeQuat(store.columns.Rotation, slot, pose.rotation)
}

export function runChains(store: Store, dt: number): void {
  const { RotationChain, members } = chainFeature(store)
  const { active, statics } = store.columns
  for (let slot = after(members, 0); slot; slot = after(members, slot)) {
    if (!has(active, slot)) continue
    const angles = RotationChain.angles[slot]
    if (!has(statics, slot))
      for (let i = 0; i < angles.length; i++) angles[i] += RotationChain.velocities[slot][i] * dt
    writePose(store, slot)
  }
}

export const chainFeature = /* @__PURE__ */ defineFeature((store) => {
  const slots = store.layout.capacity + 1
  const RotationChain: RotationChainColumns = {
    axes: new Uint8Array(slots),
    lines: listColumn(),
    angles: listColumn(),
    velocities: listColumn(),
    rest: listColumn(),
  }
  const { lines, angles, velocities, rest } = RotationChain
  const members = createSlotSet(slots)
  const dropSteps = (slot: number): void => {
    for (const column of [lines, angles, velocities, rest]) column[slot] = []
  }
  store.systems[Stage.rotationChains] = runChains
  store.evaluators.push((slot, out) => has(members, slot) && evaluate(out, RotationChain, slot))
  store.drivers.push({
    name: 'RotationChain',
    component: RotationChain,
    drives: (slot) => has(members, slot),
    follow: (slot, to, parts) => moveRest(RotationChain, slot, to, parts),
    carry(slot, change) {
      for (let i = 0; i < angles[slot].length; i++) {
        if (mapLine(loadStep(motion, lines[slot], angles[slot], i), change)) storeStep(lines[slot], i, motion)
      }
    },
  })
  const tracked = track(store, {
    name: 'RotationChain',
    component: RotationChain,
    members,
    reset(slot) {
      dropSteps(slot)
      RotationChain.axes[slot] = FIXED
      rest[slot] = restOf(store, slot)
    },
    check(values, _slot, eid) {
      const chain = values as unknown as Record<keyof RotationChainColumns, number[]>
      const count = chain.angles.length
      checkChoice('RotationChain.axes', values.axes, [FIXED, FOLLOWER, SEMITANGENTIAL])
      if (chain.lines.length !== 6 * count || chain.velocities.length !== count) {
        throw new RangeError(
          `A RotationChain with ${count} angles needs ${count} velocities and ${6 * count} numbers in \`lines\`.`,
        )
      }
      for (let i = 0; i < count; i++)
        readDirection(motion.turn, 'RotationChain.lines', chain.lines.slice(6 * i + 3))
      readRotation(pose.rotation, 'RotationChain.rest', chain.rest.slice(3))
      checkSteps(values.axes, chain.lines, chain.angles)
      claimRotation(store, eid, 'RotationChain', RotationChain)
    },
    changed: (slot) => thaw(store, slot),
    leave: dropSteps,
  })
  return { RotationChain, members, tracked }
})
