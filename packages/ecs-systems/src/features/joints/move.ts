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
import { chooseRamps, createPace, describeLimits, handoverOf, needsPlan, type Pace } from './pace.js'
import { definePlans } from './plan.js'
import {
  createTiming,
  hasEnded,
  type MoveOptions,
  readEasing,
  readTiming,
  startClock,
  type TimingColumns,
  tick,
} from './timing.js'
import { addTrack, sampleTrack } from './track.js'
import { keepInProportion, leastTime, planTrapezoid } from './trapezoid.js'
import { sourceOf } from './value.js'

export type JointMoveColumns = TimingColumns & {
  readonly start: Float64Array
  readonly goal: Float64Array
}

/** The steepest slope of smoothstep. */
const SMOOTH_PEAK = 1.5

const share = new Float64Array(1)
const sample = new Float64Array(3)

function runJointMoves(scene: Scene, dt: number): void {
  const { JointMove, tracked, plans } = jointMoveFeature(scene)
  const { members } = tracked
  const { Joint, joints, statics } = jointColumns(scene)
  if (nextMember(members, 0) === 0) return
  for (let slot = nextMember(members, 0); slot; slot = nextMember(members, slot)) {
    if (has(statics, slot)) continue
    tick(share, JointMove, slot, dt)
    const track = plans.tracksOf(slot)
    if (track.length > 0) Joint.value[slot] = sampleTrack(sample, track, 0, JointMove.elapsed, slot)[0]
    else
      Joint.value[slot] =
        JointMove.goal[slot] - (1 - share[0]) * (JointMove.goal[slot] - JointMove.start[slot])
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
  const plans = definePlans(scene, 'JointMovePlan')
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
    changed: plans.drop,
    leave(slot) {
      if (claims[slot] === JOINT_MOVE) claims[slot] = 0
      plans.drop(slot)
    },
  })
  return { JointMove, tracked, plans }
})

/** Writes the speed and the ramp of a joint that has a joint move. */
export function readJointMove(pace: Pace, scene: Scene): void {
  const { JointMove, tracked, plans } = jointMoveFeature(scene)
  const { slot } = pace
  if (!has(tracked.members, slot) || hasEnded(JointMove, slot) || has(scene.columns.statics, slot)) return
  const track = plans.tracksOf(slot)
  if (track.length > 0) {
    sampleTrack(sample, track, 0, JointMove.elapsed, slot)
    pace.speed = sample[1]
    pace.ramp = sample[2]
  } else {
    const distance = JointMove.goal[slot] - JointMove.start[slot]
    const { rate, ramp } = readEasing(JointMove, slot)
    pace.speed = rate * distance
    pace.ramp = ramp * Math.abs(distance)
  }
}

/** Reads how the joints are moving, and returns the tips whose tool moves give way. It throws if another driver does not. */
function takeOver(scene: Scene, paces: readonly Pace[]): number[] {
  const { tools } = handoverOf(scene)
  const claims = claimsOf(scene)
  tools?.claimJoints()
  const tips = [...new Set(paces.map(({ slot }) => claims[slot]))].filter(
    (tip) => tip > 0 && has(toolMovesOf(scene), tip) && tools?.readPaces(paces, tip),
  )
  const others = paces.map(({ slot }) => slot).filter((slot) => !tips.includes(claims[slot]))
  checkUnclaimed(scene, others, JOINT_MOVE)
  for (const pace of paces) readJointMove(pace, scene)
  return tips
}

/** The time that a move takes, and each joint's track, which is empty if it can follow its easing. */
function planMove(
  paces: readonly Pace[],
  goals: ReadonlyNumbers,
  duration: number,
  smooth: number,
): { time: number; tracks: number[][] } {
  const distances = paces.map(({ value }, i) => Math.abs(goals[i] - value))
  const tracks = paces.map((): number[] => [])
  let time = duration
  if (needsPlan(paces, distances, smooth) && chooseRamps(paces, distances, duration)) {
    if (paces.every(({ speed }) => speed === 0)) keepInProportion(paces, distances)
    for (const [i, pace] of paces.entries()) time = Math.max(time, leastTime(pace, goals[i], pace.ramp))
    for (const [i, pace] of paces.entries())
      addTrack(tracks[i], pace.ramp, planTrapezoid(pace, goals[i], 0, time))
  } else {
    for (const [i, { topSpeed }] of paces.entries())
      time = Math.max(time, ((smooth ? SMOOTH_PEAK : 1) * distances[i]) / topSpeed)
  }
  return { time, tracks }
}

/**
 * Moves joints to their goals so that all arrive together, as soon as their speed and acceleration limits
 * and `duration` allow. It sets their velocity to 0. It replaces a move that is under way and carries its
 * speed on, while the same call again leaves that move alone. Each joint has the `JointMove` component
 * until it arrives; remove that to stop it at once.
 *
 * @returns The time until the joints arrive, in seconds.
 * @throws RangeError if the lists differ in length, or a goal is outside its joint's limits.
 * @throws Error if a joint is a mimic, or is driven by an IK target, or by a tool move that has other joints too.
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
  const { duration, smooth } = readTiming(options)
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
  }
  const paces = slots.map((slot) => createPace(scene, slot, options.maxSpeed))
  const tips = takeOver(scene, paces)
  const { JointMove, tracked, plans } = jointMoveFeature(scene)
  const requests = paces.map((pace, i) => [goals[i], duration, smooth, ...describeLimits(pace)])
  const timeLeft = (slot: number): number => JointMove.duration[slot] - JointMove.elapsed[slot]
  const isRepeated = slots.every(
    (slot, i) =>
      has(tracked.members, slot) && plans.isFor(slot, requests[i]) && timeLeft(slot) === timeLeft(slots[0]),
  )
  if (isRepeated && timeLeft(slots[0]) > 0) return timeLeft(slots[0])

  const { time, tracks } = planMove(paces, goals, duration, smooth)
  for (const tip of tips) handoverOf(scene).tools?.stop(tip)
  for (const [i, slot] of slots.entries()) {
    JointMove.start[slot] = paces[i].value
    JointMove.goal[slot] = goals[i]
    Joint.velocity[slot] = 0
    claimsOf(scene)[slot] = JOINT_MOVE
    startClock(JointMove, slot, time, smooth)
    plans.store(slot, requests[i], tracks[i])
    attachTracked(scene, joints[i], tracked)
  }
  return time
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
