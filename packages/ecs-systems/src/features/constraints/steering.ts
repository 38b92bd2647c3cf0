/** Turns an entity at a rate, by a way that stays within its swing-twist limit. */
import { approach } from '#core/math/arc.js'
import { difference, exp, fromTurn, log, multiply, toTurn } from '#core/math/quaternion.js'
import { limit, split, twistOf } from '#core/math/swing-twist.js'
import { copy, cross } from '#core/math/vector.js'

const FULL_TURN = 2 * Math.PI

const [swing, twist, direct, from, way, wayAfter] = /* @__PURE__ */ Array.from(
  { length: 6 },
  () => new Float64Array(4),
)

/**
 * Writes the swing as a rotation vector, and then the twist from the middle of its range. A limit is
 * convex in these coordinates, so a straight line between two allowed rotations never leaves it.
 */
function toCoordinates(out: Float64Array, q: Float64Array, limits: Float64Array): Float64Array {
  const offset = twistOf(twist, q, limits)[3] - (limits[4] + limits[5]) / 2
  split(swing, twist, q, limits)
  log(out, swing)[3] = offset - FULL_TURN * Math.round(offset / FULL_TURN)
  return out
}

function fromCoordinates(out: Float64Array, coordinates: Float64Array, limits: Float64Array): void {
  copy(twist, limits, 3)[3] = coordinates[3] + (limits[4] + limits[5]) / 2
  multiply(out, exp(swing, coordinates), fromTurn(twist, twist))
}

/** Writes the coordinates of `goal` less those of `q`, and leaves the latter in `from`. */
function findWay(out: Float64Array, q: Float64Array, goal: Float64Array, limits: Float64Array): void {
  toCoordinates(out, goal, limits)
  toCoordinates(from, q, limits)
  for (let i = 0; i < 4; i++) out[i] -= from[i]
  if (limits[5] - limits[4] >= FULL_TURN) out[3] -= FULL_TURN * Math.round(out[3] / FULL_TURN)
}

/**
 * Turns `q`, in place, towards `goal` by at most `reach[0]`. Both are measured from rest, and are brought
 * within `limits`. It turns as it would with no limit while that is allowed and makes headway. Otherwise
 * it takes the straight line in coordinates, so it never waits at an edge for a goal on the other side.
 */
export function steer(q: Float64Array, goal: Float64Array, limits: Float64Array, reach: Float64Array): void {
  limit(q, limits)
  approach(copy(direct, q, 4), goal, reach)
  limit(goal, limits)
  const arrives = toTurn(twist, difference(twist, q, goal))[3] <= reach[0]
  const free = limits[3] >= Math.PI && limits[5] - limits[4] >= FULL_TURN
  findWay(wayAfter, direct, goal, limits)
  findWay(way, q, goal, limits)
  const squared = way[0] ** 2 + way[1] ** 2 + way[2] ** 2 + way[3] ** 2
  const left = Math.sqrt(wayAfter[0] ** 2 + wayAfter[1] ** 2 + wayAfter[2] ** 2 + wayAfter[3] ** 2)
  if (arrives || free || (left <= Math.sqrt(squared) - reach[0] / 2 && !limit(direct, limits))) {
    copy(q, arrives ? goal : direct, 4)
    return
  }
  // A swing that circles the axis also turns about it. This bounds the angle that the line sweeps.
  cross(swing, from, way)
  const circling = Math.sqrt(swing[0] ** 2 + swing[1] ** 2 + swing[2] ** 2)
  const share = reach[0] / Math.max(Math.sqrt(squared + Math.abs(way[3]) * circling), reach[0], 1e-300)
  for (let i = 0; i < 4; i++) from[i] += share * way[i]
  fromCoordinates(q, from, limits)
}
