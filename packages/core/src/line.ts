import { isOrdinary, readDirection, readVector, writeFinite } from './arguments.js'
import { checkFinite, checkGiven, checkRoom, reject } from './checks.js'
import { transformPoint } from './math/matrix.js'
import { fromTurn, rotate, rotateAbout } from './math/quaternion.js'
import { add, normalize, subtract } from './math/vector.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

const pivot = new Float64Array(3)
const heading = new Float64Array(3)
const quat = new Float64Array(4)
const position = new Float64Array(3)
const matrix = new Float64Array(16)

/**
 * The 4×4 matrix that turns by `angle` radians about the line through `point` along `direction`,
 * counter-clockwise when `direction` points at the viewer.
 *
 * @throws RangeError if `direction` is zero, or an argument is not finite.
 */
export function rotationMatrix<Out extends Numbers>(
  out: Out,
  point: ReadonlyNumbers,
  direction: ReadonlyNumbers,
  angle: number,
): Out {
  checkFinite('angle', angle)
  checkGiven('point', point)
  checkGiven('direction', direction)
  const a = point[0]
  const b = point[1]
  const c = point[2]
  const u = direction[0]
  const v = direction[1]
  const w = direction[2]
  const squared = u * u + v * v + w * w
  if (!isOrdinary(squared))
    return rotationMatrix(out, point, readDirection(heading, 'direction', direction), angle)
  // Half angles give 1 − cos without cancellation.
  const halfSine = Math.sin(angle / 2) / Math.sqrt(squared)
  const sine = 2 * halfSine * Math.cos(angle / 2)
  const versine = 2 * halfSine * halfSine
  const x = v * c - w * b
  const y = w * a - u * c
  const z = u * b - v * a
  const shiftX = versine * (w * y - v * z) - sine * x
  const shiftY = versine * (u * z - w * x) - sine * y
  const shiftZ = versine * (v * x - u * y) - sine * z
  if (0 * shiftX * shiftY * shiftZ !== 0) reject('point', '3 finite numbers that do not overflow', point)
  checkRoom(out, 16)
  out[0] = 1 - versine * (v * v + w * w)
  out[1] = versine * u * v + sine * w
  out[2] = versine * u * w - sine * v
  out[3] = 0
  out[4] = versine * u * v - sine * w
  out[5] = 1 - versine * (u * u + w * w)
  out[6] = versine * v * w + sine * u
  out[7] = 0
  out[8] = versine * u * w + sine * v
  out[9] = versine * v * w - sine * u
  out[10] = 1 - versine * (u * u + v * v)
  out[11] = 0
  out[12] = shiftX
  out[13] = shiftY
  out[14] = shiftZ
  out[15] = 1
  return out
}

/**
 * Turns the point `p` by `angle` radians about the line through `point` along `direction`.
 *
 * @throws RangeError if `direction` is zero, or an argument is not finite.
 */
export function rotatePoint<Out extends Numbers>(
  out: Out,
  p: ReadonlyNumbers,
  point: ReadonlyNumbers,
  direction: ReadonlyNumbers,
  angle: number,
): Out {
  checkFinite('angle', angle)
  readVector(pivot, 'point', point)
  readDirection(quat, 'direction', direction)[3] = angle
  fromTurn(quat, quat)
  readVector(position, 'p', p)
  return writeFinite(out, rotateAbout(position, quat, position, pivot), 3)
}

function through(a: ReadonlyNumbers, b: ReadonlyNumbers): Float64Array {
  if (!normalize(subtract(heading, readVector(heading, 'b', b), readVector(pivot, 'a', a))))
    reject('b', 'a different point from `a`', b)
  return heading
}

/**
 * `rotationMatrix` for the line from the point `a` to the point `b`.
 *
 * @throws RangeError if the points are the same, or an argument is not finite.
 */
export function rotationMatrixThrough<Out extends Numbers>(
  out: Out,
  a: ReadonlyNumbers,
  b: ReadonlyNumbers,
  angle: number,
): Out {
  return rotationMatrix(out, a, through(a, b), angle)
}

/**
 * `rotatePoint` for the line from the point `a` to the point `b`.
 *
 * @throws RangeError if the points are the same, or an argument is not finite.
 */
export function rotatePointThrough<Out extends Numbers>(
  out: Out,
  p: ReadonlyNumbers,
  a: ReadonlyNumbers,
  b: ReadonlyNumbers,
  angle: number,
): Out {
  return rotatePoint(out, p, a, through(a, b), angle)
}

/**
 * Turns many points about one line, with one matrix. `points` holds x, y and z of each in turn.
 *
 * @throws RangeError if `points` is not whole triples, `out` is too short, `direction` is zero, or a number is not finite.
 */
export function rotatePoints<Out extends Numbers>(
  out: Out,
  points: ReadonlyNumbers,
  point: ReadonlyNumbers,
  direction: ReadonlyNumbers,
  angle: number,
): Out {
  if (points?.length % 3 !== 0) reject('points.length', 'a multiple of 3', points?.length)
  checkRoom(out, points.length)
  for (let i = 0; i < points.length; i++)
    if (!Number.isFinite(points[i])) reject(`points[${i}]`, 'a finite number', points[i])
  rotationMatrix(matrix, point, direction, angle)
  for (let i = 0; i < points.length; i += 3) {
    for (let j = 0; j < 3; j++) position[j] = points[i + j]
    transformPoint(position, matrix, position)
    for (let j = 0; j < 3; j++) out[i + j] = position[j]
  }
  return out
}

/**
 * Two turns about fixed parallel lines equal one turn, by the sum of their angles, about a third.
 * This writes the point of that line which is level with `firstPoint`. If the first turn carries
 * the second line along, swap the two.
 *
 * @throws RangeError if the angles add up to whole turns, which leaves a translation and no centre.
 */
export function centerOfTurns<Out extends Numbers>(
  out: Out,
  direction: ReadonlyNumbers,
  firstPoint: ReadonlyNumbers,
  firstAngle: number,
  secondPoint: ReadonlyNumbers,
  secondAngle: number,
): Out {
  checkFinite('firstAngle', firstAngle)
  checkFinite('secondAngle', secondAngle)
  readDirection(quat, 'direction', direction)[3] = -firstAngle / 2
  subtract(
    position,
    readVector(position, 'secondPoint', secondPoint),
    readVector(pivot, 'firstPoint', firstPoint),
  )
  const sine = Math.sin(firstAngle / 2 + secondAngle / 2)
  if (Math.abs(sine) <= 4e-16 * (Math.abs(firstAngle) + Math.abs(secondAngle))) {
    throw new RangeError(
      `Turns by ${firstAngle} and ${secondAngle} add up to a translation, which has no centre.`,
    )
  }
  // The sine rule, in the triangle of the three centres.
  const reach = Math.sin(secondAngle / 2) / sine
  const along = position[0] * quat[0] + position[1] * quat[1] + position[2] * quat[2]
  for (let i = 0; i < 3; i++) position[i] = reach * (position[i] - along * quat[i])
  return writeFinite(out, add(position, pivot, rotate(position, fromTurn(quat, quat), position)), 3)
}
