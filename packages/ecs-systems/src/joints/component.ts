import type { EntityId } from 'bitecs'
import { readDirection, readRotation } from '#core/arguments.js'
import { checkChoice, reject } from '#core/checks.js'
import { thaw } from '../hierarchy/freezing.js'
import { addReference, pointAt, release } from '../storage/references.js'
import { has, include } from '../storage/slot-set.js'
import { defineFeature, type Store, sceneSlot } from '../storage/store.js'
import { track } from '../storage/track.js'
import { claimRotation } from '../transform/drivers.js'
import { createPose, loadPose, POSITION, type Pose, ROTATION } from '../transform/pose.js'
import {
  applyMotion,
  createMotion,
  loadLine,
  mapLine,
  PRISMATIC,
  storeLine,
  storeRestPosition,
  storeRestRotation,
} from './motion.js'
import { loadValue, sourceOf } from './value.js'

const rest = /* @__PURE__ */ createPose()
const motion = /* @__PURE__ */ createMotion()

export function checkLimits(min: number, max: number): void {
  if (typeof min !== 'number' || !(min < Infinity)) reject('min', 'a number, or -Infinity', min)
  if (typeof max !== 'number' || !(max > -Infinity)) reject('max', 'a number, or Infinity', max)
  if (min > max) reject('min', `no more than \`max\` (${max})`, min)
}

/** The slot of an entity that has a joint. */
export function jointSlot(store: Store, eid: EntityId): number {
  const slot = sceneSlot(store, eid)
  if (!has(store.columns.joints, slot))
    throw new Error(`Entity ${eid} has no joint. Call addJoint() on it first.`)
  return slot
}

export function mimicCycle(eid: EntityId, source: EntityId, outcome = ''): Error {
  return new Error(`Entity ${eid} cannot mimic entity ${source}: that would make a cycle.${outcome}`)
}

/** Throws unless `eid` can mimic `source`. */
export function checkSource(store: Store, eid: EntityId, source: EntityId): void {
  const { columns } = store
  const { sources, closesLoop } = jointFeature(store)
  const slot = eid & columns.idMask
  let joint = source === eid ? slot : jointSlot(store, source)
  // Only a joint that others mimic can close a longer cycle, which keeps a long gear train linear to build.
  const steps = sources.holders.has(eid) ? columns.extent[0] : 1
  for (let i = 0; joint && i < steps; i++, joint = sourceOf(columns, joint))
    if (joint === slot) throw mimicCycle(eid, source)
  if (closesLoop?.(slot, source & columns.idMask)) throw mimicCycle(eid, source)
}

/** Writes a joint with no limits about z through the origin, at rest in the entity's current pose. */
export function resetJoint(store: Store, slot: number): void {
  const { Joint } = store.columns
  include(store.teleported, slot)
  loadPose(rest, store, slot)
  storeRestPosition(Joint, slot, rest.position)
  storeRestRotation(Joint, slot, rest.rotation)
  Joint.value[slot] = Joint.velocity[slot] = Joint.offset[slot] = Joint.type[slot] = Joint.source[slot] = 0
  Joint.pointX[slot] = Joint.pointY[slot] = Joint.pointZ[slot] = Joint.axisX[slot] = Joint.axisY[slot] = 0
  Joint.axisZ[slot] = Joint.multiplier[slot] = 1
  Joint.min[slot] = -Infinity
  Joint.max[slot] = Infinity
}

function moveRest({ columns }: Store, slot: number, pose: Pose, parts: number): void {
  loadValue(loadLine(motion, columns.Joint, slot).turn, 3, columns, slot)
  motion.turn[3] *= -1
  rest.position.set(pose.position)
  rest.rotation.set(pose.rotation)
  applyMotion(rest.position, rest.rotation, motion)
  if (parts & POSITION) storeRestPosition(columns.Joint, slot, rest.position)
  if (parts & ROTATION) storeRestRotation(columns.Joint, slot, rest.rotation)
}

export const jointFeature = /* @__PURE__ */ defineFeature((store) => {
  const { Joint, joints } = store.columns
  const sources = addReference(store, Joint.source, joints)
  /** By mimic, the source that was last checked: what a refused write to the column goes back to. */
  const accepted = new Map<number, EntityId>()
  const acceptSource = (slot: number, source: EntityId): void => {
    pointAt(sources, slot, source)
    accepted.set(slot, source)
  }
  store.drivers.push({
    name: 'Joint',
    component: Joint,
    drives: (slot) => has(joints, slot),
    follow: (slot, pose, parts) => moveRest(store, slot, pose, parts),
    carry(slot, change) {
      if (mapLine(loadLine(motion, Joint, slot), change)) storeLine(Joint, slot, motion)
    },
  })
  const tracked = track(store, {
    name: 'Joint',
    component: Joint,
    members: joints,
    reset: (slot) => resetJoint(store, slot),
    check(joint, _slot, eid) {
      checkChoice('Joint.type', joint.type, [0, PRISMATIC])
      checkLimits(joint.min, joint.max)
      readDirection(motion.turn, 'Joint.axis', [joint.axisX, joint.axisY, joint.axisZ])
      const { restRotationX, restRotationY, restRotationZ, restRotationW } = joint
      readRotation(rest.rotation, 'Joint.restRotation', [
        restRotationX,
        restRotationY,
        restRotationZ,
        restRotationW,
      ])
      if (joint.source !== 0) checkSource(store, eid, joint.source)
      claimRotation(store, eid, 'Joint', Joint)
    },
    changed(slot) {
      acceptSource(slot, Joint.source[slot])
      thaw(store, slot)
    },
    leave(slot, eid) {
      acceptSource(slot, 0)
      release(sources, eid)
    },
  })
  return {
    tracked,
    sources,
    accepted,
    acceptSource,
    forgetIfFree: (_source: EntityId, slot: number) => Joint.source[slot] || accepted.delete(slot),
    /** Set once a world has constraints: whether one would depend on itself if `slot` mimicked `source`. */
    closesLoop: null as ((slot: number, source: number) => boolean) | null,
  }
})
