/** How a joint is moving when a new move takes it over, and what that move may ask of it. */

import { defineFeature } from '../../scene/state/feature.js'
import type { Scene } from '../../scene/state/scene.js'
import { accelerationLimitFeature } from './acceleration-limit.js'
import { jointColumns } from './component.js'
import { limitOf } from './rate-limit.js'
import { speedLimitFeature } from './speed-limit.js'
import { loadValue } from './value.js'

export interface Pace {
  readonly slot: number
  readonly value: number
  readonly min: number
  readonly max: number
  speed: number
  topSpeed: number
  readonly topAcceleration: number
  /** The acceleration to plan with: the last move's, until `chooseRamps` sets the new one's. */
  ramp: number
}

/** What a joint move needs of the tool move that it replaces. */
export interface ToolHandover {
  /** Makes loaded tool moves claim their joints, which otherwise waits for an update. */
  claimJoints(): void
  /** Writes the speeds and ramps of the move's joints, and tells whether all are among `paces`. */
  readPaces(paces: readonly Pace[], tip: number): boolean
  stop(tip: number): void
}

export const handoverOf = /* @__PURE__ */ defineFeature((): { tools: ToolHandover | null } => ({
  tools: null,
}))

/** A joint with no acceleration limit takes up a new speed in about this many seconds. */
const RAMP_TIME = 0.25

const value = new Float64Array(1)

/** The pace of a joint that no move drives. Only one with an acceleration limit has to brake from its velocity. */
export function createPace(scene: Scene, slot: number, maxSpeed = Infinity): Pace {
  const columns = jointColumns(scene)
  const { min, max, velocity } = columns.Joint
  const limit = limitOf(accelerationLimitFeature(scene), slot)
  loadValue(value, 0, columns, slot)
  const isFree = velocity[slot] > 0 ? value[0] < max[slot] : value[0] > min[slot]
  return {
    slot,
    value: value[0],
    min: min[slot],
    max: max[slot],
    speed: limit < Infinity && isFree ? velocity[slot] : 0,
    topSpeed: Math.min(limitOf(speedLimitFeature(scene), slot), maxSpeed),
    topAcceleration: limit,
    ramp: 0,
  }
}

/** A pace's limits as finite numbers, for a plan's request. */
export function describeLimits(pace: Pace): number[] {
  return [1 / pace.topSpeed, 1 / pace.topAcceleration]
}

/** Whether an easing would break an acceleration limit, or lose a speed that should be carried on. */
export function needsPlan(paces: readonly Pace[], distances: readonly number[], smooth: number): boolean {
  return paces.some(({ speed, topAcceleration }, i) =>
    topAcceleration < Infinity ? speed !== 0 || distances[i] > 0 : speed !== 0 && smooth,
  )
}

/**
 * Sets each ramp to the joint's acceleration limit, or to a stand-in for it. That is never below the last
 * move's, so that a goal which is sent again can be met as it was going to be. Returns false if neither a
 * limit nor the duration holds the joints back, so that the move takes no time.
 */
export function chooseRamps(paces: readonly Pace[], distances: readonly number[], duration: number): boolean {
  let time = duration
  for (const [i, { speed, topSpeed, topAcceleration }] of paces.entries()) {
    const cruising = (1.5 * distances[i] + RAMP_TIME * Math.abs(speed)) / topSpeed
    const ramping = 2 * Math.sqrt(distances[i] / topAcceleration) + Math.abs(speed) / topAcceleration
    time = Math.max(time, cruising, ramping)
  }
  if (time === 0) return false
  const longest = Math.max(...distances)
  for (const pace of paces) {
    const speed = Math.abs(pace.speed)
    // The steepest acceleration of a cubic that takes `time`.
    const timely = (6 * longest) / time ** 2 + (4 * speed) / time
    const wanted = duration === 0 && pace.topSpeed < Infinity ? pace.topSpeed / RAMP_TIME : timely
    const standIn = Math.max(pace.ramp, speed / RAMP_TIME, wanted, Number.EPSILON)
    pace.ramp = pace.topAcceleration < Infinity ? pace.topAcceleration : standIn
    // Only a joint whose limits changed under way cannot brake in time. Its range then comes first.
    const room = pace.speed > 0 ? pace.max - pace.value : pace.value - pace.min
    if (room > 0) pace.ramp = Math.max(pace.ramp, speed ** 2 / (2 * room))
    else pace.speed = 0
  }
  return true
}
