import { readFileSync } from 'node:fs'
import { glMatrix, mat4, quat, vec3 } from 'gl-matrix'
import { expect } from 'vitest'
import { createSequence } from './seeded-random.js'

// gl-matrix is the reference in many tests, so what it creates must hold doubles.
glMatrix.setMatrixArrayType(Float64Array)

export const X = [1, 0, 0]
export const Y = [0, 1, 0]
export const Z = [0, 0, 1]
export const IDENTITY = [0, 0, 0, 1]
export const QUARTER = Math.PI / 2

export function distance(a, b) {
  let largest = a.length === b.length ? 0 : Number.NaN
  for (let i = 0; i < b.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]))
  return largest
}

/** q and −q are the same rotation. */
function rotationDistance(a, b) {
  return Math.min(
    distance(a, b),
    distance(
      Array.from(a, (x) => -x),
      b,
    ),
  )
}

function expectWithin(error, tolerance, actual, expected, label = '') {
  if (error <= tolerance) return
  expect.fail(
    `${label} [${Array.from(actual)}] is ${error} from [${Array.from(expected)}], over ${tolerance}`,
  )
}

export function expectClose(actual, expected, tolerance = 1e-12, label?) {
  expectWithin(distance(actual, expected), tolerance, actual, expected, label)
}

export function expectRotation(actual, expected, tolerance = 1e-12, label?) {
  expectWithin(rotationDistance(actual, expected), tolerance, actual, expected, label)
}

/** Many times cheaper than `expect`, for checks that run in every step of a long run. */
export function expectAtMost(actual, bound) {
  if (!(actual <= bound)) expect.fail(`${actual} is over ${bound}`)
}

export function unit(v) {
  const length = Math.hypot(...v)
  return Array.from(v, (x) => x / length)
}

/** A quaternion by gl-matrix. */
export function turn(axis, angle) {
  return quat.setAxisAngle([], unit(axis), angle)
}

/** A rotation about a line, by gl-matrix. */
export function lineMatrix(point, axis, angle) {
  const m = mat4.fromTranslation([], point)
  return mat4.translate(m, mat4.rotate(m, m, angle, axis), vec3.negate([], point))
}

export function readFixture(name) {
  return JSON.parse(readFileSync(new URL(`../fixtures/${name}`, import.meta.url), 'utf8'))
}

/** `LONG=1 npm test` runs the seeded tests with many more rounds. */
export const rounds = (quick, long = 30 * quick) => (process.env.LONG ? long : quick)

export function createRandom(seed) {
  const next = createSequence((seed * 7919 + 1) % 2147483647)
  const between = (low, high) => low + (high - low) * next()
  const vector = (size = 1, length = 3) => Array.from({ length }, () => between(-size, size))
  const pick = (list) => list[Math.floor(next() * list.length)]
  return { next, between, vector, pick, rotation: () => unit(vector(1, 4)), chance: (p) => next() < p }
}
