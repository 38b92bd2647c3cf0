import { readNumbers, write } from './arguments.js'
import { checkRoom } from './checks.js'
import { createBasis, fromColumns, isMirror } from './math/basis.js'
import { hasPerspective } from './math/matrix.js'
import { cross, normalize, orthonormalize, perpendicular } from './math/vector.js'
import type { Numbers, ReadonlyNumbers } from './types.js'

/** Columns whose cosine is below this are at right angles, to the rounding of single precision. */
const SHEAR_TOLERANCE = 1e-5

const matrix = new Float64Array(16)
const basis = /* @__PURE__ */ createBasis()
const quat = new Float64Array(4)
const position = new Float64Array(3)
const scale = new Float64Array(3)

/** Rebuilds a basis that is sheared or has zero columns, keeping the first column that has a direction. */
function squareUp(): void {
  const { columns } = basis
  const first = scale[0] !== 0 ? 0 : scale[1] !== 0 ? 1 : scale[2] !== 0 ? 2 : -1
  if (first < 0) columns[0][0] = 1
  const kept = columns[Math.max(first, 0)]
  const next = columns[(Math.max(first, 0) + 1) % 3]
  const last = columns[(Math.max(first, 0) + 2) % 3]
  if (!orthonormalize(next, kept)) {
    if (!orthonormalize(last, kept)) perpendicular(last, kept)
    cross(next, last, kept)
  }
  cross(last, kept, next)
}

/**
 * Splits a 4×4 matrix into a unit quaternion, a position and a scale. A mirror gets a negative x
 * scale, and a flattened axis a scale of zero.
 *
 * @returns False if the parts do not rebuild `m`, because it has shear or perspective. They are
 * still finite, and the position is exact.
 * @throws RangeError if `m` is not 16 finite numbers.
 */
export function decompose(
  outRotation: Numbers,
  outPosition: Numbers,
  outScale: Numbers,
  m: ReadonlyNumbers,
): boolean {
  checkRoom(outRotation, 4, 'outRotation')
  checkRoom(outPosition, 3, 'outPosition')
  checkRoom(outScale, 3, 'outScale')
  readNumbers(matrix, 'm', m, 16)
  const axes = basis.matrix
  let regular = true
  for (let i = 0; i < 3; i++) {
    const column = basis.columns[i]
    for (let j = 0; j < 3; j++) column[j] = matrix[4 * i + j]
    if (!normalize(column)) regular = false
    scale[i] = column[0] * matrix[4 * i] + column[1] * matrix[4 * i + 1] + column[2] * matrix[4 * i + 2]
    position[i] = matrix[12 + i]
  }
  let cosine = 0
  for (let i = 0; i < 9; i += 3) {
    const j = (i + 3) % 9
    cosine = Math.max(
      cosine,
      Math.abs(axes[i] * axes[j] + axes[i + 1] * axes[j + 1] + axes[i + 2] * axes[j + 2]),
    )
  }
  if (isMirror(axes)) {
    scale[0] = -scale[0]
    for (let j = 0; j < 3; j++) axes[j] = -axes[j]
  }
  const sheared = cosine > SHEAR_TOLERANCE
  if (sheared || !regular) squareUp()
  write(outRotation, fromColumns(quat, axes), 4)
  write(outPosition, position, 3)
  write(outScale, scale, 3)
  return !sheared && !hasPerspective(matrix)
}
