/**
 * A constraint with a weight turns the _pose below_ part of the way. It remembers that pose and the one that
 * it has _shown_. A rotation that is still the shown one has not been rewritten, so the remembered one holds.
 */
import { reject } from '#core/checks.js'
import { difference, fromTurn, multiply, normalizeQuat } from '#core/math/quaternion.js'
import { CARRIED } from '../../scene/state/pose.js'
import { loadQuat } from '../../storage/access.js'
import type { QuaternionColumns, RealArray } from '../../storage/columns.js'

export interface Underlay {
  readonly below: QuaternionColumns
  readonly shown: QuaternionColumns
}

/** The cosine of half of 60°. A turn that changes by more in one update has jumped, and takes the short way. */
const STEADY = 0.866

const now = new Float64Array(4)
const other = new Float64Array(4)

export function checkWeight(name: string, weight: number): void {
  if (!(typeof weight === 'number' && weight >= 0 && weight <= 1))
    reject(name, 'a number from 0 to 1', weight)
}

/** The columns `nameX` to `nameW` of a component. */
export function quaternionView<Name extends string>(
  component: Record<`${NoInfer<Name>}${'X' | 'Y' | 'Z' | 'W'}`, RealArray>,
  name: Name,
): QuaternionColumns {
  return {
    x: component[`${name}X`],
    y: component[`${name}Y`],
    z: component[`${name}Z`],
    w: component[`${name}W`],
  }
}

/** Unlike `storeQuat` it does not scale `q`, so a copy compares equal. */
export function storeExactly(columns: QuaternionColumns, slot: number, q: Float64Array): void {
  columns.x[slot] = q[0]
  columns.y[slot] = q[1]
  columns.z[slot] = q[2]
  columns.w[slot] = q[3]
}

export function clearQuat(q: QuaternionColumns, slot: number): void {
  q.x[slot] = q.y[slot] = q.z[slot] = q.w[slot] = 0
}

/** Loads the pose below `bone`, which is remembered in the slot `member`. */
export function recallBelow(
  out: Float64Array,
  { below, shown }: Underlay,
  member: number,
  Rotation: QuaternionColumns,
  bone: number,
): Float64Array {
  loadQuat(out, Rotation, bone)
  loadQuat(other, shown, member)
  if (out[0] === other[0] && out[1] === other[1] && out[2] === other[2] && out[3] === other[3])
    return loadQuat(out, below, member)
  storeExactly(below, member, out)
  return out
}

export function noteShown(
  { shown }: Underlay,
  member: number,
  Rotation: QuaternionColumns,
  bone: number,
): void {
  storeExactly(shown, member, loadQuat(now, Rotation, bone))
}

/** A setter gives a new pose below. A change of parent that keeps the world pose carries the old one along. */
export function followSetter(
  { below, shown }: Underlay,
  member: number,
  Rotation: QuaternionColumns,
  bone: number,
  parts: number,
): void {
  loadQuat(now, Rotation, bone)
  const isCarried = parts & CARRIED && normalizeQuat(loadQuat(other, shown, member))
  storeExactly(shown, member, now)
  if (isCarried) {
    difference(other, other, loadQuat(now, below, member))
    multiply(now, loadQuat(now, Rotation, bone), other)
  }
  storeExactly(below, member, now)
}

/**
 * Gives `turn` the sign of the way round to go. That is the short way, but a part weight keeps its side from
 * 180° to 270°, since changing sides is a pop. `lastTurn` remembers it.
 */
export function chooseSide(
  turn: Float64Array,
  weight: Float64Array,
  lastTurn: QuaternionColumns,
  member: number,
): void {
  loadQuat(other, lastTurn, member)
  const short = turn[3] < 0 ? -1 : 1
  const agreement =
    short * (turn[0] * other[0] + turn[1] * other[1] + turn[2] * other[2] + turn[3] * other[3])
  const isLong = weight[0] < 1 && agreement < -STEADY && short * turn[3] < Math.SQRT1_2
  for (let i = 0; i < 4; i++) turn[i] *= isLong ? -short : short
  storeExactly(lastTurn, member, turn)
}

/** Replaces `turn` with the share `weight[0]` of it. One with a negative w goes the long way. */
export function shortenTurn(turn: Float64Array, weight: Float64Array): Float64Array {
  const sine = Math.sqrt(turn[0] ** 2 + turn[1] ** 2 + turn[2] ** 2)
  if (weight[0] >= 1 || sine === 0) return turn
  for (let i = 0; i < 3; i++) turn[i] /= sine
  turn[3] = 2 * Math.atan2(sine, turn[3]) * weight[0]
  return fromTurn(turn, turn)
}
