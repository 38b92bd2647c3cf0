import { decompose } from '#core/affine.js'
import { readNumbers, readVector } from '#core/arguments.js'
import { checkChoice, reject } from '#core/checks.js'
import { invert, mirrors, multiplyMatrices, translationOf } from '#core/math/matrix.js'
import { multiply } from '#core/math/quaternion.js'
import type { ReadonlyNumbers } from '#core/types.js'
import { reflect } from '../../../scene/poses/world-frame.js'
import type { Arm } from './arm.js'

/** The options of `solveIk`. */
export interface IkOptions {
  /** In length units and in radians: 1e-5 unless given. */
  tolerance?: number
  /** How much the position counts: 1 unless given. Three numbers weigh the world's axes apart. */
  positionWeight?: number | ReadonlyNumbers
  /**
   * How much the rotation counts: 1 unless given, and 0 to solve for the position alone. Three numbers
   * weigh the tool's own axes apart, so `[1, 1, 0]` lets it roll about its z.
   */
  rotationWeight?: number | ReadonlyNumbers
  /**
   * How costly it is to move each of `chain.joints`: all alike unless given. Where the arm has a choice,
   * a joint with twice the weight takes half the share of the motion. Each is finite and above 0.
   */
  jointWeights?: ReadonlyNumbers
  /** The budget of a solve, restarts included: 4,000 unless given. */
  maxIterations?: number
  /**
   * Whether to try again from other joint values, which can flip the arm. `'auto'`, the default, does so
   * unless the target looks tracked: near the tip, with the arm all but in its best pose for it.
   */
  restarts?: 'auto' | 'always' | 'never'
  /** Picks the restarts: 1 unless given. */
  seed?: number
}

/** The codes of `restarts`, which follow `RESTARTS` below. */
export const AUTO = 0
export const ALWAYS = 1
export const NEVER = 2
/** Restarts only for a target that has jumped, and never for one that drifts out of reach. */
export const ON_JUMPS = 3
/** For an arm that is known to be stuck, where a slow descent could use up a small budget before any restart. */
export const AT_ONCE = 4

/** A radian counts as much as this share of the arm's reach. */
export const ROTATION_SCALE = 0.3
/** Stopping well inside the tolerance leaves room for the rounding of single-precision matrices. */
export const MARGIN = 0.25

/** A target and how to solve for it. */
export interface Goal {
  readonly position: Float64Array
  readonly rotation: Float64Array
  readonly weights: Float64Array
  readonly tolerance: Float64Array
  jointWeights: ReadonlyNumbers | undefined
  maxIterations: number
  restarts: number
  seed: number
}

const RESTARTS: readonly IkOptions['restarts'][] = ['auto', 'always', 'never']
const DEFAULTS: IkOptions = {}

const target = new Float64Array(16)
const local = new Float64Array(16)
const vector = new Float64Array(3)
const scale = new Float64Array(3)

export function createGoal(): Goal {
  const numbers = (length: number): Float64Array => new Float64Array(length)
  return {
    position: numbers(3),
    rotation: numbers(4),
    weights: numbers(6),
    tolerance: numbers(1),
    jointWeights: undefined,
    maxIterations: 0,
    restarts: AUTO,
    seed: 1,
  }
}

function readWeight(
  weights: Float64Array,
  start: number,
  name: string,
  weight: number | ReadonlyNumbers = 1,
): void {
  if (typeof weight === 'number') vector[0] = vector[1] = vector[2] = weight
  else readVector(vector, name, weight)
  for (let i = 0; i < 3; i++) {
    if (!(vector[i] >= 0 && vector[i] < Infinity)) reject(name, 'finite and not negative', weight)
    weights[start + i] = vector[i]
  }
}

export function readOptions(out: Goal, options: IkOptions = DEFAULTS): Goal {
  const { tolerance = 1e-5, maxIterations = 4000, restarts = 'auto', seed = 1 } = options
  if (!(Number.isFinite(tolerance) && tolerance > 0))
    reject('tolerance', 'a finite number above 0', tolerance)
  if (!(Number.isInteger(maxIterations) && maxIterations >= 0))
    reject('maxIterations', 'a whole number, 0 or more', maxIterations)
  if (!Number.isInteger(seed)) reject('seed', 'a whole number', seed)
  const { weights } = out
  readWeight(weights, 0, 'positionWeight', options.positionWeight)
  readWeight(weights, 3, 'rotationWeight', options.rotationWeight)
  const heaviest = Math.max(weights[0], weights[1], weights[2], weights[3], weights[4], weights[5])
  if (heaviest === 0) reject('positionWeight', 'above 0 if `rotationWeight` is 0', options.positionWeight)
  for (let i = 0; i < 6; i++) weights[i] /= heaviest
  out.tolerance[0] = tolerance
  out.jointWeights = options.jointWeights
  out.maxIterations = maxIterations
  out.restarts = checkChoice('restarts', restarts, RESTARTS)
  out.seed = seed | 0
  return out
}

/** Checks the goal's `jointWeights`, and shortens the first `count` of `strides` by them. The lightest stays as it is. */
export function applyJointWeights(strides: Float64Array, count: number, { jointWeights }: Goal): void {
  if (jointWeights === undefined) return
  let lightest = Infinity
  let valid = jointWeights?.length === count
  for (let v = 0; valid && v < count; v++) {
    valid = Number.isFinite(jointWeights[v]) && jointWeights[v] > 0
    lightest = Math.min(lightest, jointWeights[v])
  }
  if (!valid) reject('jointWeights', `${count} finite numbers above 0, one for each joint`, jointWeights)
  for (let v = 0; v < count; v++) strides[v] *= Math.sqrt(lightest / jointWeights[v])
}

/** Takes the mirrors of an orientation out of a matrix. */
function unmirror(m: Float64Array, orientation: Float64Array): Float64Array {
  for (let i = 0; i < 12; i++) m[i] *= orientation[4 + (i >> 2)]
  return m
}

/** Sets the goal to a world matrix, whose scale does not matter. */
export function readTarget(out: Goal, arm: Arm, name: string, worldMatrix: ReadonlyNumbers): Goal {
  readNumbers(target, name, worldMatrix, 16)
  translationOf(out.position, target)
  const { orientation, baseOrientation } = arm
  const { weights } = out
  const tipMirrors = orientation[4] * orientation[5] * orientation[6] < 0
  if (mirrors(target) && !tipMirrors && weights[3] + weights[4] + weights[5] > 0) {
    reject(name, 'free of mirrors, as the tip is', worldMatrix)
  }
  if (mirrors(target) === tipMirrors) {
    unmirror(target, orientation)
    // A pose that the tip can have is free of shear in the base's space, however the base is stretched.
    if (invert(local, arm.base)) {
      unmirror(multiplyMatrices(local, local, target), baseOrientation)
      if (Number.isFinite(local[0] + local[5] + local[10]) && decompose(out.rotation, vector, scale, local)) {
        multiply(out.rotation, baseOrientation, reflect(out.rotation, baseOrientation, out.rotation))
        return out
      }
    }
  }
  decompose(out.rotation, vector, scale, target)
  return out
}
