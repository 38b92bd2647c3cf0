/** A path through keyed rotations whose rotation vector is a cubic between each two keys. */
import { readNumbers, readRotation, write } from './arguments.js'
import { checkFinite, reject } from './checks.js'
import { difference, exp, log, multiply } from './math/quaternion.js'
import { drift, rateToVelocity, velocityToRate } from './math/tangent.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

/** Made by `create`. Its fields are not for outside use. */
export interface Spline {
  readonly times: Float64Array
  readonly segments: readonly Segment[]
}

interface Segment {
  readonly start: Float64Array
  /** The rotation vector to the next key, and its rates at both ends. */
  readonly turn: Float64Array
  readonly startRate: Float64Array
  readonly endRate: Float64Array
}

const vector = (): Float64Array => new Float64Array(3)

/**
 * Finds the angular velocity at each inner key that makes the acceleration continuous there, by
 * Gauss-Seidel sweeps. Returns false if they do not settle, which only the quadratic term can cause.
 */
function relax(times: Float64Array, segments: readonly Segment[], quadratic: boolean): boolean {
  const span = (i: number): number => times[i + 1] - times[i]
  segments.forEach(({ turn, startRate, endRate }, i) => {
    for (let k = 0; k < 3; k++) startRate[k] = endRate[k] = turn[k] / span(i)
  })
  const [behind, bend] = [vector(), vector()]
  for (let sweep = 0; sweep < 200; sweep++) {
    let settled = true
    for (let i = 1; i < segments.length; i++) {
      const [before, after, early, late] = [segments[i - 1], segments[i], span(i - 1), span(i)]
      rateToVelocity(behind, before.turn, before.startRate)
      if (quadratic) drift(bend, before.turn, before.endRate)
      for (let k = 0; k < 3; k++) {
        const pull =
          (6 * (before.turn[k] / early) - 2 * behind[k]) / early +
          (6 * (after.turn[k] / late) - 2 * after.endRate[k]) / late
        const velocity = (pull - bend[k]) / (4 / early + 4 / late)
        settled &&= Math.abs(velocity - after.startRate[k]) * Math.min(early, late) < 1e-13
        after.startRate[k] = velocity
      }
      velocityToRate(before.endRate, before.turn, after.startRate)
    }
    if (settled) return true
  }
  return false
}

/**
 * A smooth path through `quats` at the given times, taking the short way between neighbours. Its
 * angular velocity is continuous. So is its acceleration, as in SciPy's `RotationSpline`, unless large
 * turns at very uneven times allow no such path.
 *
 * @throws RangeError if there are fewer than two keys, the lengths differ, or the times do not rise.
 */
export function create(times: ReadonlyNumbers, quats: readonly ReadonlyNumbers[]): Spline {
  if (!(quats?.length >= 2)) reject('quats', 'a list of at least two quaternions', quats)
  if (times?.length !== quats.length)
    reject('times', `${quats.length} numbers, one for each quaternion`, times)
  const keyTimes = readNumbers(new Float64Array(times.length), 'times', times, times.length)
  if (keyTimes.some((time, i) => time - keyTimes[i - 1] < 1e-100)) reject('times', 'rising', times)
  const keys = Array.from(quats, (q) => readRotation(new Float64Array(4), 'quats', q))
  const segments = keys.slice(0, -1).map((start, i): Segment => {
    const turn = log(vector(), difference(new Float64Array(4), start, keys[i + 1]))
    return { start, turn, startRate: vector(), endRate: vector() }
  })
  if (!relax(keyTimes, segments, true)) relax(keyTimes, segments, false)
  return { times: keyTimes, segments }
}

const quat = new Float64Array(4)

/**
 * The rotation at `time`. Before the first key and after the last, it holds that key.
 *
 * @throws RangeError if `time` is not finite.
 */
export function sample<Out extends Numbers>(out: Out, spline: Spline, time: number): Out {
  checkFinite('time', time)
  const { times, segments } = spline
  let low = 0
  for (let high = segments.length; high - low > 1; ) {
    const middle = (low + high) >> 1
    if (times[middle] <= time) low = middle
    else high = middle
  }
  const { start, turn, startRate, endRate } = segments[low]
  const span = times[low + 1] - times[low]
  const t = Math.min(Math.max((time - times[low]) / span, 0), 1)
  for (let i = 0; i < 3; i++) {
    quat[i] = t * t * (3 - 2 * t) * turn[i] + span * t * (1 - t) * ((1 - t) * startRate[i] - t * endRate[i])
  }
  return write(out, multiply(quat, start, exp(quat, quat)), 4)
}
