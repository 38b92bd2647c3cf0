/** The clock of a joint move or a tool move. */
import { checkChoice, checkNotNegative } from '#core/checks.js'
import { checkRate } from './rate-limit.js'

/** The options of `moveJoints`. */
export interface MoveOptions {
  /** The least time to take, in seconds: 0 unless given. Speed and acceleration limits may lengthen it. */
  duration?: number
  /** A top speed for every joint, on top of those from `setSpeedLimit`: none unless given. */
  maxSpeed?: number
  /** `'smoothstep'`, the default, starts and ends at rest. Under an acceleration limit, both ramp up and down. */
  easing?: 'linear' | 'smoothstep'
}

export type TimingColumns = {
  readonly elapsed: Float64Array
  readonly duration: Float64Array
  /** As in `Slerp`: 0 for linear, 4 for smoothstep. */
  readonly easing: Uint8Array
}

const SMOOTHSTEP = 4

export function createTiming(slots: number): TimingColumns {
  return {
    elapsed: new Float64Array(slots),
    duration: new Float64Array(slots),
    easing: new Uint8Array(slots),
  }
}

export function readTiming({ duration = 0, easing = 'smoothstep', maxSpeed = Infinity }: MoveOptions): {
  duration: number
  smooth: number
} {
  checkNotNegative('duration', duration)
  checkRate('maxSpeed', maxSpeed)
  return { duration, smooth: checkChoice('easing', easing, ['linear', 'smoothstep']) }
}

export function startClock(clock: TimingColumns, slot: number, duration: number, smooth: number): void {
  clock.elapsed[slot] = 0
  clock.duration[slot] = duration
  clock.easing[slot] = smooth ? SMOOTHSTEP : 0
}

/** Advances a clock, and writes the share of the way that is done to `out[0]`. */
export function tick(
  out: Float64Array,
  { elapsed, duration, easing }: TimingColumns,
  slot: number,
  dt: number,
): Float64Array {
  elapsed[slot] += dt
  // Rounding in the sum of the steps must not cost the move an extra frame.
  if (elapsed[slot] >= duration[slot] * (1 - 1e-12)) elapsed[slot] = duration[slot]
  const t = elapsed[slot] < duration[slot] ? elapsed[slot] / duration[slot] : 1
  out[0] = easing[slot] === SMOOTHSTEP ? t * t * (3 - 2 * t) : t
  return out
}

/** The share of the way that an easing now covers per second, and the most that this changes per second. */
export function readEasing(
  { elapsed, duration, easing }: TimingColumns,
  slot: number,
): { rate: number; ramp: number } {
  const time = duration[slot]
  const t = elapsed[slot] / time
  // Before its first update, a move has given the joints no speed yet.
  if (t === 0) return { rate: 0, ramp: 0 }
  return { rate: (easing[slot] === SMOOTHSTEP ? 6 * t * (1 - t) : 1) / time, ramp: 6 / time ** 2 }
}

export function hasEnded({ elapsed, duration }: TimingColumns, slot: number): boolean {
  return !(elapsed[slot] < duration[slot])
}
