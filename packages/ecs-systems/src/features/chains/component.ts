import { readDirection, readRotation } from '#core/arguments.js'
import { checkChoice } from '#core/checks.js'
import { difference, identity, rotateBack } from '#core/math/quaternion.js'
import { subtract } from '#core/math/vector.js'
import { numberList } from '../../bitecs/serialized.js'
import { thaw } from '../../scene/hierarchy/freezing.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { createMotion, mapLine } from '../../scene/poses/line-motion.js'
import { loadPose } from '../../scene/poses/local-pose.js'
import type { Traits } from '../../scene/state/driver.js'
import { SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createPose, POSITION, type Pose, ROTATION } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { storeQuat, storeVector } from '../../storage/access.js'
import { createSlotSet, has, nextMember } from '../../storage/slot-set.js'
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

export const CHAIN: Traits = { name: 'RotationChain', parts: POSITION | ROTATION, effect: SETS, allows: 0 }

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

export function restOf(scene: Scene, slot: number): number[] {
  loadPose(pose, scene, slot)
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

export function writePose(scene: Scene, slot: number): void {
  if (!evaluate(pose, chainFeature(scene).RotationChain, slot)) return
  storeVector(scene.columns.Position, slot, pose.position)
  storeQuat(scene.columns.Rotation, slot, pose.rotation)
}

export function runChains(scene: Scene, dt: number): void {
  const { RotationChain, members } = chainFeature(scene)
  const { active, statics } = scene.columns
  for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
    if (!has(active, slot)) continue
    const angles = RotationChain.angles[slot]
    if (!has(statics, slot))
      for (let i = 0; i < angles.length; i++) angles[i] += RotationChain.velocities[slot][i] * dt
    writePose(scene, slot)
  }
}

export const chainFeature = /* @__PURE__ */ defineFeature((scene) => {
  const slots = scene.storage.slots
  const RotationChain: RotationChainColumns = {
    axes: new Uint8Array(slots),
    lines: numberList(),
    angles: numberList(),
    velocities: numberList(),
    rest: numberList(),
  }
  const { lines, angles, velocities, rest } = RotationChain
  const members = createSlotSet(slots)
  const dropSteps = (slot: number): void => {
    for (const column of [lines, angles, velocities, rest]) column[slot] = []
  }
  scene.systems.chains = runChains
  const tracked = defineComponent(scene, {
    name: 'RotationChain',
    component: RotationChain,
    members,
    driver: {
      traits: CHAIN,
      evaluate: (slot, pose) => evaluate(pose, RotationChain, slot),
      follow: (slot, to, parts) => moveRest(RotationChain, slot, to, parts),
      carry(slot, change) {
        for (let i = 0; i < angles[slot].length; i++) {
          if (mapLine(loadStep(motion, lines[slot], angles[slot], i), change))
            storeStep(lines[slot], i, motion)
        }
      },
    },
    reset(slot) {
      dropSteps(slot)
      RotationChain.axes[slot] = FIXED
      rest[slot] = restOf(scene, slot)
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
      claimParts(scene, eid, CHAIN)
    },
    changed: (slot) => thaw(scene, slot),
    leave: dropSteps,
  })
  return { RotationChain, members, tracked }
})
