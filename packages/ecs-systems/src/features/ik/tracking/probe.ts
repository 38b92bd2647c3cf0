/** When a stuck tracker tries poses nearby, and which. Chains and groups go by the same rules. */
import type { Ranges } from './posture.js'

/** How far from the stuck pose a probe may end, in radians: enough to bend a knee the other way, and too little to flip. */
const PROBE_RANGE = 1.2
/** A stuck arm probes in each of its first few updates, and then in one of so many. */
const EAGER_PROBES = 4
const PROBE_PERIOD = 8

export function isProbeDue(stuckUpdates: number): boolean {
  return stuckUpdates <= EAGER_PROBES || stuckUpdates % PROBE_PERIOD === 0
}

/** Writes the box round `stuck` that a probe stays in. */
export function boundProbe(
  low: Float64Array,
  high: Float64Array,
  stuck: Float64Array,
  { units, min, max }: Ranges,
): void {
  for (let v = 0; v < stuck.length; v++) {
    low[v] = Math.max(stuck[v] - PROBE_RANGE * units[v], min[v])
    high[v] = Math.min(stuck[v] + PROBE_RANGE * units[v], max[v])
  }
}

/**
 * Moves joint `v` of `values` well away from a limit that it is at, and otherwise off a straight pose, where the
 * error has no slope. The first attempt bends it to the side on which it has more room.
 */
export function displace(
  values: Float64Array,
  v: number,
  { units, min, max }: Ranges,
  attempt: number,
): void {
  const above = max[v] - values[v]
  const below = values[v] - min[v]
  const bits = attempt === 1 ? 0 : Math.imul(Math.imul(attempt, 0x9e3779b9) ^ (v + 1), 0x85ebca6b) >>> 29
  const isAtLimit = Math.min(above, below) < 0.1 * units[v]
  const size = isAtLimit ? 0.6 - 0.15 * (bits & 3) + (bits & 4 ? 0.4 : 0) : bits & 4 ? -0.15 : 0.15
  values[v] = Math.min(Math.max(values[v] + (above < below ? -size : size) * units[v], min[v]), max[v])
}
