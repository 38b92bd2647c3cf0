/** Reads callers' matrices that are meant to be rotations or rigid motions. */

import { readNumbers } from './arguments.js'
import { reject, show } from './checks.js'
import { fromColumns, isMirror } from './math/basis.js'
import { hasPerspective, translationOf } from './math/matrix.js'
import type { ReadonlyNumbers } from './types.js'

/** Lets a matrix that was printed with three digits through, but not one with a scale. */
const TOLERANCE = 0.01

const basis = new Float64Array(9)
const matrix = new Float64Array(16)

/** Whether the columns of a 3×3 matrix have length 1 and are at right angles. */
export function isOrthonormal(m: Float64Array, tolerance: number): boolean {
  const ax = m[0]
  const ay = m[1]
  const az = m[2]
  const bx = m[3]
  const by = m[4]
  const bz = m[5]
  const cx = m[6]
  const cy = m[7]
  const cz = m[8]
  return (
    Math.abs(ax * ax + ay * ay + az * az - 1) <= tolerance &&
    Math.abs(bx * bx + by * by + bz * bz - 1) <= tolerance &&
    Math.abs(cx * cx + cy * cy + cz * cz - 1) <= tolerance &&
    Math.abs(ax * bx + ay * by + az * bz) <= tolerance &&
    Math.abs(bx * cx + by * cy + bz * cz) <= tolerance &&
    Math.abs(cx * ax + cy * ay + cz * az) <= tolerance
  )
}

export function rejectMirror(name: string, m: ReadonlyNumbers): never {
  throw new RangeError(
    `\`${name}\` is a mirror, not a rotation: the determinant of ${show(m)} is negative. Split it with affine.decompose().`,
  )
}

function toQuat(out: Float64Array, name: string, m: ReadonlyNumbers): Float64Array {
  if (isMirror(basis)) rejectMirror(name, m)
  if (!isOrthonormal(basis, TOLERANCE))
    reject(name, 'free of scale and shear (see rotation.nearest and affine.decompose)', m)
  return fromColumns(out, basis)
}

export function readRotationMatrix(out: Float64Array, name: string, m: ReadonlyNumbers): Float64Array {
  readNumbers(basis, name, m, 9)
  return toQuat(out, name, m)
}

export function readRigidMatrix(
  rotation: Float64Array,
  position: Float64Array,
  name: string,
  m: ReadonlyNumbers,
): void {
  readNumbers(matrix, name, m, 16)
  if (hasPerspective(matrix)) reject(name, 'column-major, with a last row of 0, 0, 0, 1', m)
  for (let i = 0; i < 3; i++) for (let j = 0; j < 3; j++) basis[3 * i + j] = matrix[4 * i + j]
  toQuat(rotation, name, m)
  translationOf(position, matrix)
}
