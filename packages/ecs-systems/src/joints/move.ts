import type { EntityId, World } from 'bitecs'
import { checkNotNegative, reject } from '#core/checks.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { detach } from '../storage/entities.js'
import { after, createSlotSet, has } from '../storage/slot-set.js'
import { defineFeature, entityAt, Stage, type Store, sceneSlot, storeOf } from '../storage/store.js'
import { join, track } from '../storage/track.js'
import { checkUnclaimed, claimsOf, JOINT_MOVE, toolMovesOf } from './claims.js'
import { jointSlot } from './component.js'
import { topSpeed } from './speed-limit.js'
import { runJoints } from './system.js'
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

function runJointMoves(store: Store, dt: number): void {
  const { JointMove, tracked } = jointMoveFeature(store)
  const { members } = tracked
  const { Joint, joints, statics } = store.columns
  if (after(members, 0) === 0) return
  for (let slot = after(members, 0); slot; slot = after(members, slot)) {
    if (has(statics, slot)) continue
    tick(share, JointMove, slot, dt)
    Joint.value[slot] = JointMove.goal[slot] - (1 - share[0]) * (JointMove.goal[slot] - JointMove.start[slot])
  }
  // Only now, since an observer may start the next move for all the joints at once.
  for (let slot = after(members, 0); slot; slot = after(members, slot)) {
    if (hasEnded(JointMove, slot) || !has(joints, slot)) detach(store, entityAt(store, slot), JointMove)
  }
  runJoints(store, 0)
}

export const jointMoveFeature = /* @__PURE__ */ defineFeature((store) => {
  const slots = store.layout.capacity + 1
  const JointMove: JointMoveColumns = {
    start: new Float64Array(slots),
    goal: new Float64Array(slots),
    ...createTiming(slots),
  }
  const claims = claimsOf(store)
  store.systems[Stage.jointMoves] = runJointMoves
  store.dependents.push(JointMove)
  const tracked = track(store, {
    name: 'JointMove',
    component: JointMove,
    members: createSlotSet(slots),
    reset(slot) {
      JointMove.start[slot] = JointMove.goal[slot] = store.columns.Joint.value[slot]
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
  const store = storeOf(world)
  const { columns } = store
  const { Joint } = columns
  if (!(joints?.length > 0) || new Set(joints).size < joints.length)
    reject('joints', 'a list of different joints', joints)
  if (goals?.length !== joints.length) reject('goals', `${joints.length} numbers, one for each joint`, goals)
  const slots = Array.from(joints, (eid) => jointSlot(store, eid))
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
      ((smooth ? SMOOTH_PEAK : 1) * Math.abs(goals[i] - starts[i])) / topSpeed(store, slot, options.maxSpeed),
    )
  }
  checkUnclaimed(store, slots, JOINT_MOVE)

  const { JointMove, tracked } = jointMoveFeature(store)
  for (const [i, slot] of slots.entries()) {
    JointMove.start[slot] = starts[i]
    JointMove.goal[slot] = goals[i]
    Joint.velocity[slot] = 0
    claimsOf(store)[slot] = JOINT_MOVE
    startClock(JointMove, slot, duration, smooth)
    join(store, joints[i], tracked)
  }
  return duration
}

/** Whether `moveJoints` is moving this joint, or `moveTool` this tip. */
export function isMoving(world: World, eid: EntityId): boolean {
  const store = storeOf(world)
  const slot = sceneSlot(store, eid)
  return has(jointMoveFeature(store).tracked.members, slot) || has(toolMovesOf(store), slot)
}

/** The joint move system alone: advances every `moveJoints` by `dt` seconds. */
export function updateJointMoves(world: World, dt: number): void {
  checkNotNegative('dt', dt)
  runJointMoves(storeOf(world), dt)
}
