import { copy } from '#core/math/vector.js'

/** What `solveIk` found. */
export interface IkResult {
  /** Whether the final errors are within the tolerance. Parts with a weight of 0 do not count. */
  converged: boolean
  /** The distance from the tip to the target, in the world. */
  positionError: number
  /** The angle from the tip to the target, in radians. */
  rotationError: number
  iterations: number
}

/** Joint values with their error. */
export interface Guess {
  readonly values: Float64Array
  /** The weighted error: for each tip, three of position and three of rotation. */
  readonly error: Float64Array
  /** Its squared length; then the larger of the two errors that the tolerance applies to. */
  readonly size: Float64Array
}

/** A chain's scratch, so that a solve allocates nothing. */
export interface Workspace {
  readonly result: IkResult
  readonly current: Guess
  readonly trial: Guess
  readonly best: Guess
  /** How much of each variable makes a step like one radian. */
  readonly units: Float64Array
  /** The same, made shorter for the joints that `jointWeights` holds back. */
  readonly strides: Float64Array
}

export function createGuess(variables: number, rows = 6): Guess {
  return { values: new Float64Array(variables), error: new Float64Array(rows), size: new Float64Array(2) }
}

export function createWorkspace(variables: number): Workspace {
  return {
    result: { converged: false, positionError: Number.NaN, rotationError: Number.NaN, iterations: 0 },
    current: createGuess(variables),
    trial: createGuess(variables),
    best: createGuess(variables),
    units: new Float64Array(variables),
    strides: new Float64Array(variables),
  }
}

export function copyGuess(out: Guess, guess: Guess): void {
  copy(out.values, guess.values, guess.values.length)
  copy(out.error, guess.error, guess.error.length)
  copy(out.size, guess.size, 2)
}
