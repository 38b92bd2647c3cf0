import { type EntityId, hasComponent, type World } from 'bitecs'
import { readDirection, readPairOrVector, write } from '#core/arguments.js'
import { checkChoice, checkFinite, checkNotNegative, checkRoom } from '#core/checks.js'
import { ORIGIN } from '#core/math/quaternion.js'
import type { Numbers, ReadonlyNumbers } from '#core/types.js'
import { attachTracked } from '../../bitecs/track.js'
import { thaw } from '../../scene/hierarchy/freezing.js'
import { claimParts } from '../../scene/poses/drivers.js'
import { createMotion, mapLine } from '../../scene/poses/line-motion.js'
import { checkStorable } from '../../scene/poses/local-pose.js'
import { PARENT, spaceChange, WORLD } from '../../scene/poses/spaces.js'
import { flattened } from '../../scene/poses/world-frame.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { slotOf } from '../../scene/state/slots.js'
import {
  checkLimits,
  checkSource,
  JOINT,
  jointColumns,
  jointFeature,
  jointSlot,
  resetJoint,
  runJoints,
} from './component.js'
import { loadLine, storeLine } from './line.js'
import { loadValue } from './value.js'

/** Whether a joint turns about its line, or slides along it. */
export type JointType = 'revolute' | 'prismatic'

/** Ties a joint to another, as a gear: its value is `multiplier` times the source's, plus `offset`. */
export interface Mimic {
  source: EntityId
  /** 1 unless given. */
  multiplier?: number
  /** 0 unless given. */
  offset?: number
}

/** The options of `addJoint`. */
export interface JointOptions {
  /** `'revolute'` unless given. */
  type?: JointType
  /** A point of the joint's line, in the parent's space: its origin unless given. */
  point?: ReadonlyNumbers
  /** The direction of the line, in the parent's space. */
  axis: ReadonlyNumbers
  /** Radians, or length units for a prismatic joint: 0 unless given. */
  value?: number
  /** Added to the value per second: 0 unless given. */
  velocity?: number
  /** The lowest value: no limit unless given. */
  min?: number
  /** The highest value: no limit unless given. */
  max?: number
  /** A mimic ignores its own velocity and limits. */
  mimic?: Mimic
}

const TYPES: readonly JointType[] = ['revolute', 'prismatic']

const motion = /* @__PURE__ */ createMotion()

function checkMimic(scene: Scene, eid: EntityId, { source, multiplier = 1, offset = 0 }: Mimic): void {
  checkFinite('multiplier', multiplier)
  checkFinite('offset', offset)
  checkSource(scene, eid, source)
}

function storeMimic(scene: Scene, eid: EntityId, mimic: Mimic | null): void {
  const columns = jointColumns(scene)
  const { Joint } = columns
  const slot = eid & columns.idMask
  jointFeature(scene).acceptSource(slot, mimic?.source ?? 0)
  Joint.multiplier[slot] = mimic?.multiplier ?? 1
  Joint.offset[slot] = mimic?.offset ?? 0
}

/**
 * Lets an entity turn about, or slide along, a line in its parent's space. Its local pose now is its
 * rest pose, and each update writes `local = motion(line, value) · rest`, so nothing drifts.
 *
 * @throws RangeError if `axis` is zero, a number is not finite, or `min` is above `max`.
 * @throws Error if the entity has a joint already, or something else drives its rotation.
 */
export function addJoint(world: World, eid: EntityId, options: JointOptions): void {
  const scene = sceneOf(world)
  const slot = slotOf(scene, eid)
  const { Joint } = jointColumns(scene)
  readDirection(motion.turn, 'axis', options?.axis)
  const {
    type = 'revolute',
    point = ORIGIN,
    value = 0,
    velocity = 0,
    min = -Infinity,
    max = Infinity,
    mimic,
  } = options
  readPairOrVector(motion.point, 'point', point)
  checkStorable(scene, 'point', motion.point)
  const code = checkChoice('type', type, TYPES)
  checkFinite('value', value)
  checkFinite('velocity', velocity)
  checkLimits(min, max)
  if (hasComponent(world, eid, Joint)) {
    throw new Error(
      `Entity ${eid} already has a Joint, and a second would fight it. Remove it, or add a child entity for the second.`,
    )
  }
  claimParts(scene, eid, JOINT)
  if (mimic) checkMimic(scene, eid, mimic)

  resetJoint(scene, slot)
  storeLine(Joint, slot, motion)
  Joint.type[slot] = code
  Joint.value[slot] = Math.min(Math.max(value, min), max)
  Joint.velocity[slot] = velocity
  Joint.min[slot] = min
  Joint.max[slot] = max
  if (mimic) storeMimic(scene, eid, mimic)
  thaw(scene, slot)
  attachTracked(scene, eid, jointFeature(scene).tracked)
}

/**
 * Ties a joint to another, or frees it for `null`. It is freed too when its source is removed.
 *
 * @throws Error if either entity has no joint, or the mimics would form a cycle, alone or through a constraint.
 */
export function setMimic(world: World, eid: EntityId, mimic: Mimic | null): void {
  const scene = sceneOf(world)
  const slot = jointSlot(scene, eid)
  if (mimic) checkMimic(scene, eid, mimic)
  loadValue(jointColumns(scene).Joint.value, slot, jointColumns(scene), slot)
  storeMimic(scene, eid, mimic)
  thaw(scene, slot)
}

/** Writes a point of a joint's line and its unit axis, in the world, where the joints above have carried it. */
export function getJointLine(outPoint: Numbers, outAxis: Numbers, world: World, eid: EntityId): void {
  const scene = sceneOf(world)
  const slot = jointSlot(scene, eid)
  const toWorld = spaceChange(scene, slot, PARENT, WORLD)
  if (!mapLine(loadLine(motion, jointColumns(scene).Joint, slot), toWorld)) throw flattened(eid)
  checkRoom(outAxis, 3, 'outAxis')
  write(outPoint, motion.point, 3)
  write(outAxis, motion.turn, 3)
}

/**
 * The joint system alone: moves each value by its velocity over `dt` seconds, and writes the local poses.
 *
 * @throws Error if a direct write to `Joint.source` makes a cycle. It is undone.
 */
export function updateJoints(world: World, dt: number): void {
  const scene = sceneOf(world)
  checkNotNegative('dt', dt)
  runJoints(scene, dt)
}
