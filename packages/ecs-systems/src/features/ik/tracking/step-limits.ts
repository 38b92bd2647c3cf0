/** Bounds how far tracked joints move in one update. */
import { entityAt } from '../../../bitecs/registry.js'
import { defineFeature } from '../../../scene/state/feature.js'
import type { Scene } from '../../../scene/state/scene.js'
import { accelerationLimitFeature } from '../../joints/acceleration-limit.js'
import { jointFeature } from '../../joints/component.js'
import { PRISMATIC } from '../../joints/line.js'
import { speedLimitFeature } from '../../joints/speed-limit.js'
import { loadGear } from '../../joints/value.js'
import { ikTrackingFeature } from './tracking.js'

/** Keeps a step within its bound after rounding. */
const INSIDE = 1 - 1e-9
/** The most that a joint turns in an update, in radians, for a target that moves a little. */
export const MAX_STEP = 0.2
/** The share of an acceleration limit that braking plans for. The rest is left for following the target. */
const BRAKING = 0.8

/** The offsets in a joint's record of `loadBounds`. */
const STEP = 0
export const SPEED = 1
export const ACCELERATION = 2
const WANTED = 3
export const BOUNDS_SIZE = 4

let bounds = new Float64Array(0)
const gear = new Float64Array(2)

/** Writes at `at` the largest step of a joint at which neither it nor a mimic turns by more than `MAX_STEP`. */
const stepLoaderOf = /* @__PURE__ */ defineFeature((scene) => {
  const { columns, sources } = jointFeature(scene)
  let index = 0
  let leader = 0
  function visit(slot: number): void {
    if (loadGear(gear, columns, slot) !== leader) return
    if (columns.Joint.type[slot] !== PRISMATIC)
      bounds[index] = Math.min(bounds[index], (INSIDE * MAX_STEP) / Math.abs(gear[0]))
    if (sources.holders.size > 0) sources.holders.get(entityAt(scene, slot))?.forEach(visitMimic)
  }
  function visitMimic(slot: number): void {
    if (slot !== leader) visit(slot)
  }
  return (at: number, slot: number): void => {
    index = at
    leader = slot
    bounds[at] = Infinity
    visit(slot)
  }
})

function loadSteps(scene: Scene, joints: readonly number[]): void {
  if (bounds.length < BOUNDS_SIZE * joints.length) bounds = new Float64Array(BOUNDS_SIZE * joints.length)
  const loadStep = stepLoaderOf(scene)
  for (let i = 0; i < joints.length; i++) loadStep(BOUNDS_SIZE * i + STEP, joints[i])
}

/** For each joint, its largest step, speed and acceleration, in shared scratch. */
export function loadBounds(scene: Scene, joints: readonly number[]): Float64Array {
  const speeds = speedLimitFeature(scene)
  const accelerations = accelerationLimitFeature(scene)
  loadSteps(scene, joints)
  for (let i = 0, at = 0; i < joints.length; i++, at += BOUNDS_SIZE) {
    speeds.load(bounds, at + SPEED, joints[i])
    accelerations.load(bounds, at + ACCELERATION, joints[i])
    bounds[at + SPEED] *= INSIDE
    bounds[at + ACCELERATION] *= INSIDE
  }
  return bounds
}

/** The list of `tip` in a column of `IkTracking`. It starts again from zeros if the joints have changed in number. */
export function jointList(column: number[][], tip: number, count: number): number[] {
  if (column[tip]?.length !== count) column[tip] = new Array(count).fill(0)
  return column[tip]
}

/**
 * Writes the velocities that follow the solution as it moves, and close the lags together, no faster than
 * the joints can brake.
 */
function planVelocities(lags: number[], from: Float64Array, to: Float64Array, dt: number): void {
  let share = 1
  for (let i = 0; i < lags.length; i++) {
    const lag = Math.abs(lags[i])
    const change = BRAKING * bounds[BOUNDS_SIZE * i + ACCELERATION] * dt * dt
    if (lag > change) share = Math.min(share, (Math.sqrt(change * (change / 4 + 2 * lag)) - change / 2) / lag)
  }
  for (let i = 0; i < lags.length; i++)
    bounds[BOUNDS_SIZE * i + WANTED] = (to[i] - from[i] - (1 - share) * lags[i]) / dt
}

/** Slows all joints alike, which keeps the direction of the step, and so the tool near its path. */
function capVelocities(count: number, isSmallMove: boolean, dt: number): void {
  let excess = 1
  for (let at = 0; at < BOUNDS_SIZE * count; at += BOUNDS_SIZE) {
    const speed = Math.abs(bounds[at + WANTED])
    excess = Math.max(excess, speed / bounds[at + SPEED])
    if (isSmallMove) excess = Math.max(excess, (speed * dt) / bounds[at + STEP])
  }
  for (let i = 0; i < count; i++) bounds[BOUNDS_SIZE * i + WANTED] /= excess
}

function accelerate(velocities: number[], dt: number): void {
  let excess = 1
  for (let i = 0, at = 0; i < velocities.length; i++, at += BOUNDS_SIZE)
    excess = Math.max(
      excess,
      Math.abs(bounds[at + WANTED] - velocities[i]) / (bounds[at + ACCELERATION] * dt),
    )
  for (let i = 0, at = 0; i < velocities.length; i++, at += BOUNDS_SIZE)
    bounds[at + WANTED] = velocities[i] + (bounds[at + WANTED] - velocities[i]) / excess
}

/** Leaves each joint able to stop before its limits, however long the next updates are. */
function brakeForLimits(scene: Scene, joints: readonly number[], from: Float64Array, dt: number): void {
  const { min, max } = jointFeature(scene).columns.Joint
  for (let i = 0, at = 0; i < joints.length; i++, at += BOUNDS_SIZE) {
    const velocity = bounds[at + WANTED]
    const room = Math.max(velocity > 0 ? max[joints[i]] - from[i] : from[i] - min[joints[i]], 0)
    // The root of v·dt + v²/2a = room.
    const safe =
      room < Infinity ? (2 * room) / (dt + Math.sqrt(dt * dt + (2 * room) / bounds[at + ACCELERATION])) : room
    const top = Math.min(safe, bounds[at + SPEED])
    bounds[at + WANTED] = Math.min(Math.max(velocity, -top), top)
  }
}

function capStep(count: number, from: Float64Array, to: Float64Array): void {
  let excess = 1
  for (let i = 0; i < count; i++)
    excess = Math.max(excess, Math.abs(to[i] - from[i]) / bounds[BOUNDS_SIZE * i + STEP])
  if (excess > 1) for (let i = 0; i < count; i++) to[i] = from[i] + (to[i] - from[i]) / excess
}

/**
 * Cuts the step of the independent `joints` from the values `from` to the solution `to`, in place.
 * A small move of the target turns none by more than `MAX_STEP`. If `tip` has `IkTracking.speedLimits`,
 * they also keep to their speed and acceleration limits, and hold still for a `dt` of 0.
 * Their velocities and lags are kept in the `IkTracking` of `tip`.
 */
export function limitStep(
  scene: Scene,
  tip: number,
  joints: readonly number[],
  from: Float64Array,
  to: Float64Array,
  isSmallMove: boolean,
  dt: number,
): void {
  const { IkTracking } = ikTrackingFeature(scene)
  const count = joints.length
  const velocities = jointList(IkTracking.velocities, tip, count)
  const lags = jointList(IkTracking.lags, tip, count)
  if (!IkTracking.speedLimits[tip]) {
    loadSteps(scene, joints)
    for (let i = 0; i < count; i++) lags[i] = to[i]
    if (isSmallMove) capStep(count, from, to)
    for (let i = 0; i < count; i++) {
      lags[i] -= to[i]
      if (dt > 0) velocities[i] = (to[i] - from[i]) / dt
    }
    return
  }
  if (dt === 0) {
    for (let i = 0; i < count; i++) to[i] = from[i]
    return
  }
  loadBounds(scene, joints)
  planVelocities(lags, from, to, dt)
  capVelocities(count, isSmallMove, dt)
  accelerate(velocities, dt)
  brakeForLimits(scene, joints, from, dt)
  const { min, max } = jointFeature(scene).columns.Joint
  for (let i = 0; i < count; i++) {
    velocities[i] = bounds[BOUNDS_SIZE * i + WANTED]
    const value = Math.min(Math.max(from[i] + velocities[i] * dt, min[joints[i]]), max[joints[i]])
    if (Math.abs(to[i] - value) < 1e-13) {
      lags[i] = 0
    } else {
      lags[i] = to[i] - value
      to[i] = value
    }
  }
}
