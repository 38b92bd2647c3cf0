import { readRotation, readVector, write } from './arguments.js'
import { checkFinite, checkRoom, reject } from './checks.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

type BodyOrder = 'XYZ' | 'XZY' | 'YXZ' | 'YZX' | 'ZXY' | 'ZYX' | 'XYX' | 'XZX' | 'YXY' | 'YZY' | 'ZXZ' | 'ZYZ'

/**
 * Upper case for axes that turn with the body, lower case for fixed axes, as in SciPy.
 * The angles come in the order of the letters.
 */
export type Order = BodyOrder | Lowercase<BodyOrder>

const TURN = 2 * Math.PI

const quat = new Float64Array(4)
const first = new Float64Array(3)
const second = new Float64Array(3)
const previous = new Float64Array(3)
/** The order as turns about the fixed axes `i`, `j` and then `i` again or `k`. Body axes are those, reversed. */
const axes = { i: 0, j: 0, k: 0, repeats: false, handedness: 1, start: 0 }

function readOrder(order: Order): void {
  const valid = typeof order === 'string' && order.length === 3
  const origin = valid && order.charCodeAt(0) < 97 ? 88 : 120
  axes.start = origin === 88 ? 2 : 0
  const i = valid ? order.charCodeAt(axes.start) - origin : -1
  const j = valid ? order.charCodeAt(1) - origin : -1
  const last = valid ? order.charCodeAt(2 - axes.start) - origin : -1
  if (Math.min(i, j, last) < 0 || Math.max(i, j, last) > 2 || i === j || j === last) {
    reject('order', "an Euler order such as 'XYZ' (body axes) or 'zxz' (fixed axes)", order)
  }
  axes.i = i
  axes.j = j
  axes.k = 3 - i - j
  axes.repeats = last === i
  axes.handedness = j === (i + 1) % 3 ? 1 : -1
}

/**
 * The quaternion of three Euler angles, in radians.
 *
 * @throws RangeError if an angle is not finite, or `order` is unknown.
 */
export function toQuat<Out extends Numbers>(out: Out, angles: ReadonlyNumbers, order: Order): Out {
  readOrder(order)
  readVector(first, 'angles', angles)
  const { i, j, k, repeats, handedness, start } = axes
  const sinA = Math.sin(first[start] / 2)
  const cosA = Math.cos(first[start] / 2)
  const sinB = Math.sin(first[1] / 2)
  const cosB = Math.cos(first[1] / 2)
  const sinC = Math.sin(first[2 - start] / 2)
  const cosC = Math.cos(first[2 - start] / 2)
  if (repeats) {
    quat[i] = cosB * (sinA * cosC + cosA * sinC)
    quat[j] = sinB * (cosA * cosC + sinA * sinC)
    quat[k] = handedness * sinB * (cosA * sinC - sinA * cosC)
    quat[3] = cosB * (cosA * cosC - sinA * sinC)
  } else {
    quat[i] = sinA * cosB * cosC - handedness * cosA * sinB * sinC
    quat[j] = cosA * sinB * cosC + handedness * sinA * cosB * sinC
    quat[k] = cosA * cosB * sinC - handedness * sinA * sinB * cosC
    quat[3] = cosA * cosB * cosC + handedness * sinA * sinB * sinC
  }
  return write(out, quat, 4)
}

/**
 * Puts the principal solution in `first`, by Bernardes and Viollet's method: `a`, `b` give half the sum
 * of the outer angles and `c`, `d` half their difference. At gimbal lock one pair vanishes; the third
 * angle is then `previous[2]`, and it returns false.
 */
function solve(q: ReadonlyNumbers, order: Order): boolean {
  readOrder(order)
  readRotation(quat, 'q', q)
  const { repeats, handedness, start } = axes
  const x = quat[axes.i]
  const y = quat[axes.j]
  const z = handedness * quat[axes.k]
  const a = repeats ? quat[3] : quat[3] - y
  const b = repeats ? x : x + z
  const c = repeats ? y : y + quat[3]
  const d = repeats ? z : z - x
  const sum = Math.sqrt(a * a + b * b)
  const difference = Math.sqrt(c * c + d * d)
  first[1] = repeats
    ? 2 * Math.atan2(difference, sum)
    : Math.atan2(2 * (quat[3] * y - x * z), sum * difference)
  const lastSign = repeats ? 1 : handedness
  // No test for an exact lock survives rounding, and single precision rounds more.
  if (Math.min(sum, difference) > (q instanceof Float32Array ? 2e-7 : 2e-14)) {
    first[start] = Math.atan2(b * c - a * d, a * c + b * d) + 0
    first[2 - start] = lastSign * Math.atan2(b * c + a * d, a * c - b * d) + 0
    return true
  }
  // All that is known is `total = angle about i + coupling · last angle`.
  const total = sum > difference ? 2 * Math.atan2(b, a) : -2 * Math.atan2(d, c)
  const coupling = sum > difference ? lastSign : -lastSign
  const angle = start === 0 ? total - coupling * previous[2] : coupling * (total - previous[2])
  first[0] = angle + TURN * Math.round(-angle / TURN) + 0
  first[2] = previous[2]
  return false
}

function solveOther(): void {
  for (let i = 0; i < 3; i += 2) second[i] = first[i] > 0 ? first[i] - Math.PI : first[i] + Math.PI
  second[1] = axes.repeats ? -first[1] : (first[1] < 0 ? -Math.PI : Math.PI) - first[1]
}

function nearest(unique: boolean): Float64Array {
  solveOther()
  let advantage = 0
  for (let i = 0; i < 3; i++) {
    first[i] += TURN * Math.round((previous[i] - first[i]) / TURN)
    second[i] += TURN * Math.round((previous[i] - second[i]) / TURN)
    advantage += (first[i] - previous[i]) ** 2 - (second[i] - previous[i]) ** 2
  }
  return unique && advantage > 0 ? second : first
}

/**
 * The Euler angles of `q`. The outer two are in [−π, π]; the middle one is in [−π/2, π/2], or in [0, π]
 * if the first letter repeats. At gimbal lock the third is 0.
 *
 * @param near - Earlier angles. The result is then the solution nearest to them, unwrapped, and keeps
 * their third angle through gimbal lock. It may be `out`.
 * @throws RangeError if `q` is zero, a number is not finite, or `order` is unknown.
 */
export function fromQuat<Out extends Numbers>(
  out: Out,
  q: ReadonlyNumbers,
  order: Order,
  near?: ReadonlyNumbers,
): Out {
  if (near === undefined) previous[2] = 0
  else readVector(previous, 'near', near)
  const unique = solve(q, order)
  return write(out, near === undefined ? first : nearest(unique), 3)
}

/**
 * Writes both sets of Euler angles that give `q`, the one of `fromQuat` first.
 *
 * @param lockedAngle - At gimbal lock the third angle is free, and both sets take this one.
 * @returns False at gimbal lock.
 * @throws RangeError if `q` is zero, a number is not finite, or `order` is unknown.
 */
export function solutions(
  outFirst: Numbers,
  outSecond: Numbers,
  q: ReadonlyNumbers,
  order: Order,
  lockedAngle = 0,
): boolean {
  checkRoom(outFirst, 3, 'outFirst')
  checkRoom(outSecond, 3, 'outSecond')
  checkFinite('lockedAngle', lockedAngle)
  previous[2] = lockedAngle
  const unique = solve(q, order)
  solveOther()
  write(outFirst, first, 3)
  write(outSecond, unique ? second : first, 3)
  return unique
}
