import type { EntityId } from 'bitecs'
import { readDirection, readRotation } from '#core/arguments.js'
import { checkChoice, reject } from '#core/checks.js'
import { addReference, clearReferencesTo, pointAt } from '../../bitecs/references.js'
import { thaw } from '../../scene/hierarchy/freezing.js'
import { claimParts, defineComponent } from '../../scene/poses/drivers.js'
import { applyMotion, createMotion, mapLine } from '../../scene/poses/line-motion.js'
import { loadPose } from '../../scene/poses/local-pose.js'
import type { Traits } from '../../scene/state/driver.js'
import { SETS } from '../../scene/state/driver.js'
import { defineFeature } from '../../scene/state/feature.js'
import { createPose, POSITION, type Pose, ROTATION } from '../../scene/state/pose.js'
import type { Scene } from '../../scene/state/scene.js'
import { sceneSlot } from '../../scene/state/slots.js'
import { createColumns } from '../../storage/columns.js'
import { has, include } from '../../storage/slot-set.js'
import type { JointKernelColumns } from './columns.js'
import { JOINT_COLUMNS } from './columns.js'
import { createJointKernels } from './kernels.js'
import { loadLine, loadRest, PRISMATIC, storeLine, storeRestPosition, storeRestRotation } from './line.js'
import type { JointFeature } from './system.js'
import { mimicCycle, moveAndPose } from './system.js'
import { loadValue, sourceOf } from './value.js'

export const JOINT: Traits = { name: 'Joint', parts: POSITION | ROTATION, effect: SETS, allows: 0 }

const rest = /* @__PURE__ */ createPose()
const motion = /* @__PURE__ */ createMotion()

export function checkLimits(min: number, max: number): void {
  if (typeof min !== 'number' || !(min < Infinity)) reject('min', 'a number, or -Infinity', min)
  if (typeof max !== 'number' || !(max > -Infinity)) reject('max', 'a number, or Infinity', max)
  if (min > max) reject('min', `no more than \`max\` (${max})`, min)
}

/** The slot of an entity that has a joint. */
export function jointSlot(scene: Scene, eid: EntityId): number {
  const slot = sceneSlot(scene, eid)
  if (!has(jointColumns(scene).joints, slot))
    throw new Error(`Entity ${eid} has no joint. Call addJoint() on it first.`)
  return slot
}

/** Throws unless `eid` can mimic `source`. */
export function checkSource(scene: Scene, eid: EntityId, source: EntityId): void {
  const columns = jointColumns(scene)
  const { sources, closesLoop } = jointFeature(scene)
  const slot = eid & columns.idMask
  let joint = source === eid ? slot : jointSlot(scene, source)
  // Only a joint that others mimic can close a longer cycle, which keeps a long gear train linear to build.
  const steps = sources.holders.has(eid) ? columns.extent[0] : 1
  for (let i = 0; joint && i < steps; i++, joint = sourceOf(columns, joint))
    if (joint === slot) throw mimicCycle(eid, source)
  if (closesLoop?.(slot, source & columns.idMask)) throw mimicCycle(eid, source)
}

/** Writes a joint with no limits about z through the origin, at rest in the entity's current pose. */
export function resetJoint(scene: Scene, slot: number): void {
  const { Joint } = jointColumns(scene)
  include(scene.teleported, slot)
  loadPose(rest, scene, slot)
  for (const column of Object.values(Joint)) column[slot] = 0
  storeRestPosition(Joint, slot, rest.position)
  storeRestRotation(Joint, slot, rest.rotation)
  Joint.axisZ[slot] = Joint.multiplier[slot] = 1
  Joint.min[slot] = -Infinity
  Joint.max[slot] = Infinity
}

function evaluateJoint({ position, rotation }: Pose, columns: JointKernelColumns, slot: number): void {
  loadValue(loadLine(motion, columns.Joint, slot).turn, 3, columns, slot)
  loadRest(position, rotation, columns.Joint, slot)
  applyMotion(position, rotation, motion)
}

function moveRest(columns: JointKernelColumns, slot: number, pose: Pose, parts: number): void {
  loadValue(loadLine(motion, columns.Joint, slot).turn, 3, columns, slot)
  motion.turn[3] *= -1
  rest.position.set(pose.position)
  rest.rotation.set(pose.rotation)
  applyMotion(rest.position, rest.rotation, motion)
  if (parts & POSITION) storeRestPosition(columns.Joint, slot, rest.position)
  if (parts & ROTATION) storeRestRotation(columns.Joint, slot, rest.rotation)
}

export const jointFeature = /* @__PURE__ */ defineFeature((scene): JointFeature => {
  const columns: JointKernelColumns = { ...scene.columns, ...createColumns(scene.storage, JOINT_COLUMNS) }
  const { Joint, joints } = columns
  const sources = addReference(scene, Joint.source, joints)
  const accepted = new Map<number, EntityId>()
  const acceptSource = (slot: number, source: EntityId): void => {
    pointAt(sources, slot, source)
    accepted.set(slot, source)
  }
  const tracked = defineComponent(scene, {
    name: 'Joint',
    component: Joint,
    members: joints,
    driver: {
      traits: JOINT,
      evaluate: (slot, pose) => evaluateJoint(pose, columns, slot),
      isTied: (slot) => Joint.source[slot] !== 0,
      follow: (slot, pose, parts) => moveRest(columns, slot, pose, parts),
      carry(slot, change) {
        if (mapLine(loadLine(motion, Joint, slot), change)) storeLine(Joint, slot, motion)
      },
    },
    reset: (slot) => resetJoint(scene, slot),
    check(joint, _slot, eid) {
      checkChoice('Joint.type', joint.type, [0, PRISMATIC])
      checkLimits(joint.min, joint.max)
      readDirection(motion.turn, 'Joint.axis', [joint.axisX, joint.axisY, joint.axisZ])
      readRotation(rest.rotation, 'Joint.restRotation', [
        joint.restRotationX,
        joint.restRotationY,
        joint.restRotationZ,
        joint.restRotationW,
      ])
      if (joint.source !== 0) checkSource(scene, eid, joint.source)
      claimParts(scene, eid, JOINT)
    },
    changed(slot) {
      acceptSource(slot, Joint.source[slot])
      thaw(scene, slot)
    },
    leave(slot, eid) {
      acceptSource(slot, 0)
      clearReferencesTo(sources, eid)
    },
  })
  const feature: JointFeature = {
    columns,
    kernels: createJointKernels(scene.storage, columns),
    tracked,
    sources,
    accepted,
    acceptSource,
    forgetIfFree: (_source: EntityId, slot: number) => Joint.source[slot] || accepted.delete(slot),
  }
  scene.systems.joints = (_scene, dt) => moveAndPose(scene, feature, dt)
  return feature
})

export function jointColumns(scene: Scene): JointKernelColumns {
  return jointFeature(scene).columns
}

export function runJoints(scene: Scene, dt: number): void {
  moveAndPose(scene, jointFeature(scene), dt)
}
