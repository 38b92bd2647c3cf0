/** Rigid motions as a turn about a line and a slide along it. Matrices are 4×4, with no scale. */
import { readDirection, readNumbers, readVector, write, writeFinite } from './arguments.js'
import { checkFinite, checkRoom, reject } from './checks.js'
import { toRigidMatrix } from './math/basis.js'
import {
  conjugate,
  fromTurn,
  multiply,
  normalizeQuat,
  ORIGIN,
  rotateAbout,
  toTurn,
} from './math/quaternion.js'
import { followScrew } from './math/screw.js'
import { copy, cross, normalize } from './math/vector.js'
import { readRigidMatrix } from './matrix-arguments.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

/** A turn about a line, with a slide along it. */
export interface Screw {
  /** A point of the line. */
  point: Numbers
  direction: Numbers
  /** In radians, counter-clockwise when `direction` points at the viewer. */
  angle: number
  /** The distance moved along `direction`. */
  slide: number
}

const rotation = new Float64Array(4)
const position = new Float64Array(4)
const otherRotation = new Float64Array(4)
const otherPosition = new Float64Array(3)
const turn = new Float64Array(4)
const share = new Float64Array(1)
const matrix = new Float64Array(16)

/** A screw that moves nothing, for `fromMatrix` to fill. */
export function create(): Screw {
  return { point: Float64Array.of(0, 0, 0), direction: Float64Array.of(1, 0, 0), angle: 0, slide: 0 }
}

/**
 * The screw of a rigid matrix: a unit direction, the line's point nearest the origin, and an angle
 * in [0, π]. A translation slides along a line through the origin.
 *
 * @throws RangeError if `m` is a mirror, has scale or shear, or is not finite.
 */
export function fromMatrix(out: Screw, m: ReadonlyNumbers): Screw {
  checkRoom(out?.point, 3, 'out.point')
  checkRoom(out.direction, 3, 'out.direction')
  readRigidMatrix(rotation, position, 'm', m)
  // A turn this small is rounding, and its line would lie anywhere.
  if (toTurn(turn, rotation)[3] < 1e-15) {
    turn[3] = 0
    if (normalize(copy(otherPosition, position, 3))) copy(turn, otherPosition, 3)
  }
  const slide = position[0] * turn[0] + position[1] * turn[1] + position[2] * turn[2]
  cross(otherPosition, turn, position)
  for (let i = 0; i < 3; i++) {
    position[i] =
      turn[3] > 0 ? (position[i] - slide * turn[i] + otherPosition[i] / Math.tan(turn[3] / 2)) / 2 : 0
  }
  writeFinite(out.point, position, 3)
  write(out.direction, turn, 3)
  out.angle = turn[3]
  out.slide = slide
  return out
}

/**
 * The rigid matrix of a screw.
 *
 * @throws RangeError if its direction is zero, or a number is not finite.
 */
export function toMatrix<Out extends Numbers>(out: Out, screw: Readonly<Screw>): Out {
  readDirection(turn, 'direction', screw?.direction)
  if (!Number.isFinite(screw.angle)) reject('angle', 'a finite number', screw.angle)
  if (!Number.isFinite(screw.slide)) reject('slide', 'a finite number', screw.slide)
  turn[3] = screw.angle
  rotateAbout(position, fromTurn(rotation, turn), ORIGIN, readVector(otherPosition, 'point', screw.point))
  for (let i = 0; i < 3; i++) position[i] += screw.slide * turn[i]
  return writeFinite(out, toRigidMatrix(matrix, rotation, position), 16)
}

/**
 * Moves from the rigid matrix `a` to `b` along their screw, the short way and at constant speed.
 * A `t` outside [0, 1] goes on along it.
 *
 * @throws RangeError if a matrix is a mirror, has scale or shear, or an argument is not finite.
 */
export function interpolate<Out extends Numbers>(
  out: Out,
  a: ReadonlyNumbers,
  b: ReadonlyNumbers,
  t: number,
): Out {
  checkFinite('t', t)
  share[0] = t
  readRigidMatrix(rotation, position, 'a', a)
  readRigidMatrix(otherRotation, otherPosition, 'b', b)
  followScrew(rotation, position, otherRotation, otherPosition, share)
  return writeFinite(out, toRigidMatrix(matrix, rotation, position), 16)
}

/**
 * The unit dual quaternion of a rigid matrix, as gl-matrix's `quat2`.
 *
 * @throws RangeError if `m` is a mirror, has scale or shear, or is not finite.
 */
export function toQuat2<Out extends Numbers>(out: Out, m: ReadonlyNumbers): Out {
  readRigidMatrix(rotation, position, 'm', m)
  for (let i = 0; i < 4; i++) position[i] = i < 3 ? position[i] / 2 : 0
  multiply(position, position, rotation)
  for (let i = 0; i < 4; i++) {
    matrix[i] = rotation[i]
    matrix[4 + i] = position[i]
  }
  return write(out, matrix, 8)
}

/**
 * The rigid matrix of a `quat2` of any length but zero, such as a blend of several.
 *
 * @throws RangeError if its real part is zero, or it is not finite.
 */
export function fromQuat2<Out extends Numbers>(out: Out, dual: ReadonlyNumbers): Out {
  readNumbers(matrix, 'dual', dual, 8)
  if (!normalizeQuat(copy(rotation, matrix, 4)))
    reject('dual', 'a dual quaternion with a non-zero real part', dual)
  const length =
    matrix[0] * rotation[0] + matrix[1] * rotation[1] + matrix[2] * rotation[2] + matrix[3] * rotation[3]
  for (let i = 0; i < 4; i++) position[i] = 2 * (matrix[4 + i] / length)
  multiply(position, position, conjugate(otherRotation, rotation))
  return writeFinite(out, toRigidMatrix(matrix, rotation, position), 16)
}
