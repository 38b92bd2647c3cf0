import type { EntityId, World } from 'bitecs'
import { checkNotNegative, reject } from '#core/checks.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { detach } from '../../bitecs/entities.js'
import { entityAt } from '../../bitecs/registry.js'
import { attachTracked } from '../../bitecs/track.js'
import { defineComponent } from '../../scene/poses/drivers.js'
import { defineFeature } from '../../scene/state/feature.js'
import { type Scene, sceneOf } from '../../scene/state/scene.js'
import { sceneSlot } from '../../scene/state/slots.js'
import { createSlotSet, has, nextMember } from '../../storage/slot-set.js'
import { checkUnclaimed, claimsOf, JOINT_MOVE, toolMovesOf } from './claims.js'
import { jointColumns, jointSlot, runJoints } from './component.js'
import { topSpeed } from './speed-limit.js'
import {
  createTiming,
  hasEnded,
  type MoveOptions,
  readTiming,
  startClock,
  type TimingColumns,
  tick,
} from './timing.js'
import { loadValue, sourceOf } from './value.js'

export type JointMoveColumns = TimingColumns & {
  readonly start: Float64Array
  readonly goal: Float64Array
}

/** The steepest slope of smoothstep. */
const SMOOTH_PEAK = 1.5

const share = new Float64Array(1)

function runJointMoves(scene: Scene, dt: number): void {
  const { JointMove, tracked } = jointMoveFeature(scene)
  const { members } = tracked
  const { Joint, joints, statics } = jointColumns(scene)
  if (nextMember(members, 0) === 0) return
  for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
    if (has(statics, slot)) continue
    tick(share, JointMove, slot, dt)
    Joint.value[slot] = JointMove.goal[slot] - (1 - share[0]) * (JointMove.goal[slot] - JointMove.start[slot])
  }
  // Only now, since an observer may start the next move for all the joints at once.
  for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
    if (hasEnded(JointMove, slot) || !has(joints, slot)) detach(scene, entityAt(scene, slot), JointMove)
  }
  runJoints(scene, 0)
}

export const jointMoveFeature = /* @__PURE__ */ defineFeature((scene) => {
  const slots = scene.storage.slots
  const JointMove: JointMoveColumns = {
    start: new Float64Array(slots),
    goal: new Float64Array(slots),
    ...createTiming(slots),
  }
  const claims = claimsOf(scene)
  scene.systems.jointMoves = runJointMoves
  const tracked = defineComponent(scene, {
    name: 'JointMove',
    component: JointMove,
    needsTransform: true,
    members: createSlotSet(slots),
    reset(slot) {
      JointMove.start[slot] = JointMove.goal[slot] = jointColumns(scene).Joint.value[slot]
      startClock(JointMove, slot, 0, 0)
      claims[slot] ||= JOINT_MOVE
    },
    leave(slot) {
      if (claims[slot] === JOINT_MOVE) claims[slot] = 0
    },
  })
  return { JointMove, tracked }
})

/**
 * Moves joints to their goals so that all arrive together, as soon as the speed limits and `duration`
 * allow. It sets their velocity to 0, and replaces a move that is under way. Each joint has the
 * `JointMove` component until it arrives; remove that to stop it.
 *
 * @returns The time that the move takes, in seconds.
 * @throws RangeError if the lists differ in length, or a goal is outside its joint's limits.
 * @throws Error if a joint is a mimic, or an IK target or a tool move drives it.
 */
export function moveJoints(
  world: World,
  joints: readonly EntityId[],
  goals: ReadonlyNumbers,
  options: MoveOptions = {},
): number {
  const scene = sceneOf(world)
  const columns = jointColumns(scene)
  const { Joint } = columns
  if (!(joints?.length > 0) || new Set(joints).size < joints.length)
    reject('joints', 'a list of different joints', joints)
  if (goals?.length !== joints.length) reject('goals', `${joints.length} numbers, one for each joint`, goals)
  const slots = Array.from(joints, (eid) => jointSlot(scene, eid))
  const starts = new Float64Array(slots.length)
  let { duration, smooth } = readTiming(options)
  for (const [i, slot] of slots.entries()) {
    if (sourceOf(columns, slot))
      throw new Error(`Entity ${joints[i]} mimics entity ${Joint.source[slot]}. Move that joint instead.`)
    if (!(Number.isFinite(goals[i]) && goals[i] >= Joint.min[slot] && goals[i] <= Joint.max[slot])) {
      reject(
        `goals[${i}]`,
        `within the limits of its joint, ${Joint.min[slot]} to ${Joint.max[slot]}`,
        goals[i],
      )
    }
    loadValue(starts, i, columns, slot)
    duration = Math.max(
      duration,
      ((smooth ? SMOOTH_PEAK : 1) * Math.abs(goals[i] - starts[i])) /
        Math.min(topSpeed(scene, slot), options.maxSpeed ?? Infinity),
    )
  }
  checkUnclaimed(scene, slots, JOINT_MOVE)

  const { JointMove, tracked } = jointMoveFeature(scene)
  for (const [i, slot] of slots.entries()) {
    JointMove.start[slot] = starts[i]
    JointMove.goal[slot] = goals[i]
    Joint.velocity[slot] = 0
    claimsOf(scene)[slot] = JOINT_MOVE
    startClock(JointMove, slot, duration, smooth)
    attachTracked(scene, joints[i], tracked)
  }
  return duration
}

/** Whether `moveJoints` is moving this joint, or `moveTool` this tip. */
export function isMoving(world: World, eid: EntityId): boolean {
  const scene = sceneOf(world)
  const slot = sceneSlot(scene, eid)
  return has(jointMoveFeature(scene).tracked.members, slot) || has(toolMovesOf(scene), slot)
}

/** The joint move system alone: advances every `moveJoints` by `dt` seconds. */
export function updateJointMoves(world: World, dt: number): void {
  checkNotNegative('dt', dt)
  runJointMoves(sceneOf(world), dt)
}
