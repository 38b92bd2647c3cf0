/** One packed arm and its goal, as a tracker sees them during an update: the tip's error, and its derivatives. */

import { velocityToRate } from '#core/math/tangent.js'
import { loadWorldMatrix, loadWorldOrientation } from '../../../scene/poses/climb.js'
import { createOrientation, toLocalRotation } from '../../../scene/poses/world-frame.js'
import { jointColumns } from '../../joints/component.js'
import type { Chain } from '../arms/chain.js'
import { createGoal, ROTATION_SCALE } from '../arms/goal.js'
import { loadHalfAngle } from '../arms/half-angle.js'
import { LENGTH, MULTIPLIER, OFFSET, packedArmOf, RECORD, SLIDE, TURN, VARIABLE } from './packed-arm.js'

/** A slide adds at most this many times the links' length to the reach, since files write "no limit" as a huge one. */
const LONGEST_SLIDE = 100
/** For each joint: its cosine and sine, the tip's x and y in its frame, and its axis in the tool's. */
const POSED = 7

/** Scratch, which all arms of one size share. */
export interface Pursuit {
  links: Float64Array
  readonly posed: Float64Array
  /** Six weighted rows for each variable, per unit of `mobility`. */
  readonly jacobian: Float64Array
  /** The same, with zeros for the joints that are pinned. */
  readonly freeJacobian: Float64Array
  /** By variable: its value in the world, and its limits. */
  readonly values: Float64Array
  readonly min: Float64Array
  readonly max: Float64Array
  /** How much of it makes a step like one radian, and that over the root of its weight. */
  readonly units: Float64Array
  readonly mobility: Float64Array
  /** The box that a descent stays in. */
  readonly low: Float64Array
  readonly high: Float64Array
  /** The solution that the joints head for, and other values that are tried. */
  readonly aim: Float64Array
  readonly other: Float64Array
  readonly trial: Float64Array
  readonly pinned: Uint8Array
}

export const goal = /* @__PURE__ */ createGoal()

/** Written by `measureError`: the offset in the world, the turn in the tool's axes, and that turn as a quaternion. */
export const offset = new Float64Array(3)
export const turn = new Float64Array(3)
export const turnQuaternion = new Float64Array(4)
/** The weighted error, its squared length, and the larger of the two errors that the tolerance applies to. */
export const error = new Float64Array(8)
export const COST = 6
export const SIZE = 7

/** Written by `loadPursuit`, in the world: the reach, the way from the base to the first joint, and from there to the goal. */
export const lengths = new Float64Array(3)
export const REACH = 0
export const STAND = 1
export const DISTANCE = 2

const halfAngle = new Float64Array(2)
const base = new Float64Array(16)
const baseOrientation = /* @__PURE__ */ createOrientation()
const localGoal = new Float64Array(4)
const rowWeights = new Float64Array(6)
const column = new Float64Array(3)
const turnBack = new Float64Array(3)
const pursuits: Pursuit[][] = []

function createPursuit(links: Float64Array, variables: number): Pursuit {
  const numbers = (each = 1): Float64Array => new Float64Array(each * variables)
  return {
    links,
    posed: new Float64Array((POSED * links.length) / RECORD),
    jacobian: numbers(6),
    freeJacobian: numbers(6),
    values: numbers(),
    min: numbers(),
    max: numbers(),
    units: numbers(),
    mobility: numbers(),
    low: numbers(),
    high: numbers(),
    aim: numbers(),
    other: numbers(),
    trial: numbers(),
    pinned: new Uint8Array(variables),
  }
}

/** Sizes that make the tracker indifferent to the unit of length. */
function measureLengths({ links, units, min, max }: Pursuit): void {
  const volume =
    base[0] * (base[5] * base[10] - base[6] * base[9]) +
    base[1] * (base[6] * base[8] - base[4] * base[10]) +
    base[2] * (base[4] * base[9] - base[5] * base[8])
  const scale = Math.cbrt(Math.abs(volume))
  let bones = 0
  let travel = 0
  for (let v = 0; v < units.length; v++) units[v] = 0
  for (let at = RECORD; at < links.length; at += RECORD) {
    const v = links[at + VARIABLE] | 0
    const rate = links[at + SLIDE] * Math.abs(links[at + MULTIPLIER])
    bones += links[at + LENGTH]
    units[v] += rate * scale
    if (rate > 0 && max[v] - min[v] < Infinity) travel += (rate * (max[v] - min[v])) / 2
  }
  const reach = scale * (bones > 1e-9 ? bones + Math.min(travel, LONGEST_SLIDE * bones) : travel)
  lengths[REACH] = reach > 1e-9 ? reach : 1
  lengths[STAND] = scale * links[LENGTH]
  let distance = 0
  for (let i = 0; i < 3; i++) {
    const start = base[i] * links[9] + base[4 + i] * links[10] + base[8 + i] * links[11] + base[12 + i]
    if (goal.weights[i] > 0) distance += (goal.position[i] - start) * (goal.position[i] - start)
  }
  lengths[DISTANCE] = Math.sqrt(distance)
  for (let v = 0; v < units.length; v++) {
    // Nothing is known to be beyond an arm that slides.
    if (units[v] > 0) lengths[DISTANCE] = 0
    units[v] = units[v] > 0 ? lengths[REACH] / units[v] : 1
  }
}

/** Reads a chain as it is now, for the `goal` that is loaded. Weights of another number than the joints' are ignored. */
export function loadPursuit(chain: Chain, jointWeights: readonly number[]): Pursuit {
  const { scene, path, variables } = chain
  const { links } = packedArmOf(chain)
  const count = variables.length
  pursuits[count] ??= []
  pursuits[count][links.length / RECORD] ??= createPursuit(links, count)
  const pursuit = pursuits[count][links.length / RECORD]
  const { values, min, max, units, mobility } = pursuit
  const { Joint } = jointColumns(scene)
  pursuit.links = links
  for (let v = 0; v < count; v++) {
    min[v] = Joint.min[variables[v]]
    max[v] = Joint.max[variables[v]]
    values[v] = Math.min(Math.max(Joint.value[variables[v]], min[v]), max[v])
  }
  loadWorldMatrix(base, scene, path[0])
  toLocalRotation(localGoal, loadWorldOrientation(baseOrientation, scene, path[0]), goal.rotation)
  measureLengths(pursuit)
  for (let i = 0; i < 3; i++) {
    rowWeights[i] = goal.weights[i] / lengths[REACH]
    rowWeights[3 + i] = goal.weights[3 + i] * ROTATION_SCALE
  }
  for (let v = 0; v < count; v++) mobility[v] = units[v]
  if (jointWeights.length === count) {
    let lightest = Infinity
    for (let v = 0; v < count; v++) lightest = Math.min(lightest, jointWeights[v])
    for (let v = 0; v < count; v++) mobility[v] *= Math.sqrt(lightest / jointWeights[v])
  }
  return pursuit
}

function weighError(): void {
  const { weights } = goal
  const x = turnQuaternion[0]
  const y = turnQuaternion[1]
  const z = turnQuaternion[2]
  const w = turnQuaternion[3]
  const sine = Math.sqrt(x * x + y * y + z * z)
  const factor = sine < 1e-4 ? 2 + (sine * sine) / 3 : (2 * Math.atan(sine / Math.abs(w))) / sine
  let cost = 0
  let distance = 0
  let angle = 0
  for (let i = 0; i < 3; i++) {
    turn[i] = turnQuaternion[i] * (w < 0 ? -factor : factor)
    error[i] = offset[i] * rowWeights[i]
    error[3 + i] = turn[i] * rowWeights[3 + i]
    cost += error[i] * error[i] + error[3 + i] * error[3 + i]
    if (weights[i] > 0) distance += offset[i] * offset[i]
    if (weights[3 + i] > 0) angle += turn[i] * turn[i]
  }
  error[COST] = cost
  error[SIZE] = Math.sqrt(Math.max(distance, angle))
}

/** Poses the arm at `values`, by carrying the tip's point and quaternion back to the base, and measures its error. */
export function measureError({ links, posed }: Pursuit, values: Float64Array): void {
  let x = 0
  let y = 0
  let z = 0
  let qx = 0
  let qy = 0
  let qz = 0
  let qw = 1
  for (let at = links.length - RECORD, out = posed.length - POSED; ; at -= RECORD, out -= POSED) {
    const px = links[at] * x + links[at + 3] * y + links[at + 6] * z + links[at + 9]
    const py = links[at + 1] * x + links[at + 4] * y + links[at + 7] * z + links[at + 10]
    z = links[at + 2] * x + links[at + 5] * y + links[at + 8] * z + links[at + 11]
    const lx = links[at + TURN]
    const ly = links[at + TURN + 1]
    const lz = links[at + TURN + 2]
    const lw = links[at + TURN + 3]
    const rx = lw * qx + lx * qw + ly * qz - lz * qy
    const ry = lw * qy + ly * qw + lz * qx - lx * qz
    const rz = lw * qz + lz * qw + lx * qy - ly * qx
    const rw = lw * qw - lx * qx - ly * qy - lz * qz
    if (at === 0) {
      for (let i = 0; i < 3; i++)
        offset[i] = goal.position[i] - (base[i] * px + base[4 + i] * py + base[8 + i] * z + base[12 + i])
      turnQuaternion[0] = rw * localGoal[0] - rx * localGoal[3] - ry * localGoal[2] + rz * localGoal[1]
      turnQuaternion[1] = rw * localGoal[1] - ry * localGoal[3] - rz * localGoal[0] + rx * localGoal[2]
      turnQuaternion[2] = rw * localGoal[2] - rz * localGoal[3] - rx * localGoal[1] + ry * localGoal[0]
      turnQuaternion[3] = rw * localGoal[3] + rx * localGoal[0] + ry * localGoal[1] + rz * localGoal[2]
      break
    }
    const value = links[at + MULTIPLIER] * values[links[at + VARIABLE] | 0] + links[at + OFFSET]
    halfAngle[0] = links[at + SLIDE] > 0 ? 0 : value
    loadHalfAngle(halfAngle, 0)
    const halfSine = halfAngle[0]
    const halfCosine = halfAngle[1]
    const cosine = 1 - 2 * halfSine * halfSine
    const sine = 2 * halfSine * halfCosine
    x = cosine * px - sine * py
    y = sine * px + cosine * py
    if (links[at + SLIDE] > 0) z += value
    qx = halfCosine * rx - halfSine * ry
    qy = halfCosine * ry + halfSine * rx
    qz = halfCosine * rz + halfSine * rw
    qw = halfCosine * rw - halfSine * rz
    posed[out] = cosine
    posed[out + 1] = sine
    posed[out + 2] = x
    posed[out + 3] = y
    posed[out + 4] = 2 * (rx * rz - rw * ry)
    posed[out + 5] = 2 * (ry * rz + rw * rx)
    posed[out + 6] = 1 - 2 * (rx * rx + ry * ry)
  }
  weighError()
}

/** With even weights the plain angular velocity already gives the exact gradient. Others need the rate of the turn itself. */
function weighUnevenly(jacobian: Float64Array): void {
  for (let i = 0; i < 3; i++) turnBack[i] = -turn[i]
  for (let at = 3; at < jacobian.length; at += 6) {
    for (let i = 0; i < 3; i++) column[i] = jacobian[at + i]
    velocityToRate(column, turnBack, column)
    for (let i = 0; i < 3; i++) jacobian[at + i] = column[i] * rowWeights[3 + i]
  }
}

/** Writes the Jacobian at the values that were measured last. */
export function linearizeError({ links, posed, jacobian, mobility }: Pursuit): void {
  for (let i = 0; i < jacobian.length; i++) jacobian[i] = 0
  const isEven = rowWeights[3] === rowWeights[4] && rowWeights[4] === rowWeights[5]
  // Each row of the frames is carried down the arm on its own.
  for (let row = 0; row < 3; row++) {
    let a = base[row] * rowWeights[row]
    let b = base[4 + row] * rowWeights[row]
    let c = base[8 + row] * rowWeights[row]
    const angular = isEven ? rowWeights[3] : 1
    for (let at = 0, from = POSED; from < posed.length; from += POSED) {
      const x = a * links[at] + b * links[at + 1] + c * links[at + 2]
      const y = a * links[at + 3] + b * links[at + 4] + c * links[at + 5]
      c = a * links[at + 6] + b * links[at + 7] + c * links[at + 8]
      a = posed[from] * x + posed[from + 1] * y
      b = posed[from] * y - posed[from + 1] * x
      at += RECORD
      const v = links[at + VARIABLE] | 0
      const to = 6 * v + row
      const multiplier = links[at + MULTIPLIER] * mobility[v]
      if (links[at + SLIDE] > 0) {
        jacobian[to] += multiplier * c
      } else {
        jacobian[to] += multiplier * (y * posed[from + 2] - x * posed[from + 3])
        jacobian[to + 3] += multiplier * angular * posed[from + 4 + row]
      }
    }
  }
  if (!isEven) weighUnevenly(jacobian)
}
