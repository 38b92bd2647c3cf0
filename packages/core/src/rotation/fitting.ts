/** The rotation that fits some data best, by least squares. */
import { checkWeights, readNumbers, readRotation, readVector, write } from '../arguments.js'
import { reject } from '../checks.js'
import { isMirror } from '../math/basis.js'
import { bestQuaternion } from '../math/eigen.js'
import { rescale } from '../math/vector.js'
import { rejectMirror } from '../matrix-arguments.js'
import type { Numbers, ReadonlyNumbers } from '../types.js'

const quat = new Float64Array(4)
const from = new Float64Array(3)
const to = new Float64Array(3)
const matrix = new Float64Array(9)
const gain = new Float64Array(16)

/** The rotation `R` that maximises `trace(Rᵀ·matrix)`, by Davenport's eigenproblem. */
function fitMatrix(): Float64Array {
  const trace = matrix[0] + matrix[4] + matrix[8]
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++)
      gain[4 * i + j] = matrix[3 * i + j] + matrix[3 * j + i] - (i === j ? trace : 0)
    const j = (i + 1) % 3
    const k = (i + 2) % 3
    gain[4 * i + 3] = gain[12 + i] = matrix[3 * j + k] - matrix[3 * k + j]
  }
  gain[15] = trace
  return bestQuaternion(quat, gain)
}

/**
 * The rotation nearest to a 3×3 matrix that has drifted, or that holds scale or shear.
 *
 * @throws RangeError if `m` is a mirror, zero or not finite.
 */
export function nearest<Out extends Numbers>(out: Out, m: ReadonlyNumbers): Out {
  if (!rescale(readNumbers(matrix, 'm', m, 9), 9)) reject('m', 'a non-zero matrix', m)
  if (isMirror(matrix)) rejectMirror('m', m)
  return write(out, fitMatrix(), 4)
}

/**
 * The weighted mean of rotations: the one whose matrix is nearest to theirs. The signs of the
 * quaternions do not matter. Where several means tie, it is the smallest rotation.
 *
 * @param weights - One for each rotation: all alike unless given.
 * @throws RangeError if there are none, one is zero or not finite, or the weights do not match them.
 */
export function mean<Out extends Numbers>(
  out: Out,
  quats: readonly ReadonlyNumbers[],
  weights?: ReadonlyNumbers,
): Out {
  if (!(quats?.length > 0)) reject('quats', 'a list of at least one quaternion', quats)
  const heaviest = checkWeights(weights, quats.length)
  gain.fill(0)
  for (let n = 0; n < quats.length; n++) {
    readRotation(quat, 'quats', quats[n])
    const weight = weights ? weights[n] / heaviest : 1
    for (let i = 0; i < 16; i++) gain[i] += weight * (quat[i >> 2] * quat[i & 3])
  }
  return write(out, bestQuaternion(quat, gain), 4)
}

function largestElement(name: string, vectors: readonly ReadonlyNumbers[]): number {
  let largest = Number.MIN_VALUE
  for (let n = 0; n < vectors.length; n++) {
    readVector(from, name, vectors[n])
    largest = Math.max(largest, Math.abs(from[0]), Math.abs(from[1]), Math.abs(from[2]))
  }
  return largest
}

/**
 * The rotation that best takes each of `fromVectors` to its partner in `toVectors`. Longer vectors
 * count for more. Where they leave a choice, as a single pair does, it is the smallest rotation.
 *
 * @param weights - One for each pair: all alike unless given.
 * @throws RangeError if the lists are empty, differ in length, are not finite, or are all zero.
 */
export function align<Out extends Numbers>(
  out: Out,
  fromVectors: readonly ReadonlyNumbers[],
  toVectors: readonly ReadonlyNumbers[],
  weights?: ReadonlyNumbers,
): Out {
  if (!(fromVectors?.length > 0)) reject('fromVectors', 'a list of at least one vector', fromVectors)
  if (toVectors?.length !== fromVectors.length)
    reject('toVectors', `the same length as \`fromVectors\` (${fromVectors.length})`, toVectors)
  const heaviest = checkWeights(weights, fromVectors.length)
  const fromSize = largestElement('fromVectors', fromVectors)
  const toSize = largestElement('toVectors', toVectors)
  matrix.fill(0)
  for (let n = 0; n < fromVectors.length; n++) {
    readVector(from, 'fromVectors', fromVectors[n])
    readVector(to, 'toVectors', toVectors[n])
    const weight = weights ? weights[n] / heaviest : 1
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++) matrix[3 * i + j] += weight * (from[i] / fromSize) * (to[j] / toSize)
  }
  if (!rescale(matrix, 9))
    throw new RangeError(
      '`fromVectors` and `toVectors` are zero or cancel out, so no rotation fits better than another.',
    )
  return write(out, fitMatrix(), 4)
}
