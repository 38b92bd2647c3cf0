/** How far a body's tips are from their goals, and how each variable changes that. */

import { difference, log, rotateBack } from '#core/math/quaternion.js'
import { velocityToRate } from '#core/math/tangent.js'
import { copy } from '#core/math/vector.js'
import { differentiate, poseArm } from '../arms/arm.js'
import { ROTATION_SCALE } from '../arms/goal.js'
import type { Guess } from '../arms/workspace.js'
import type { Body, Branch } from './body.js'
import { carryTip, carryVelocity, differentiateBase, FREEDOMS, placeBase } from './floating-base.js'

const linear = new Float64Array(3)
const angular = new Float64Array(3)
const back = new Float64Array(3)
let armValues = new Float64Array(16)

function poseBranch({ base }: Body, branch: Branch, values: Float64Array): void {
  const { indices } = branch
  const { arm } = branch.chain
  if (armValues.length < indices.length) armValues = new Float64Array(2 * indices.length)
  for (let i = 0; i < indices.length; i++) armValues[i] = indices[i] < 0 ? arm.values[i] : values[indices[i]]
  poseArm(arm, armValues)
  copy(branch.position, arm.position, 3)
  copy(branch.rotation, arm.orientation, 4)
  if (base.floats) carryTip(base, branch.position, branch.rotation)
}

/** Poses the body at a guess, and measures its error. With `even`, every weight above 0 counts as 1. */
export function evaluateBody(body: Body, { values, error, size }: Guess, even: boolean): void {
  const { branches, base, reach } = body
  if (base.floats) placeBase(base, values)
  for (let b = 0; b < branches.length; b++) poseBranch(body, branches[b], values)
  size[0] = size[1] = 0
  for (let b = 0; b < branches.length; b++) {
    const { goal, partner, counts, position, rotation, turn } = branches[b]
    const { weights } = goal
    for (let i = 0; i < 6; i++) error[6 * b + i] = 0
    if (!counts) continue
    if (partner) {
      copy(goal.position, partner.position, 3)
      copy(goal.rotation, partner.rotation, 4)
    }
    log(turn, difference(turn, rotation, goal.rotation))
    let distance = 0
    let angle = 0
    for (let i = 0; i < 3; i++) {
      const offset = goal.position[i] - position[i]
      error[6 * b + i] = (offset * (even ? Math.sign(weights[i]) : weights[i])) / reach[0]
      error[6 * b + 3 + i] = turn[i] * (even ? Math.sign(weights[3 + i]) : weights[3 + i]) * ROTATION_SCALE
      size[0] += error[6 * b + i] ** 2 + error[6 * b + 3 + i] ** 2
      if (weights[i] > 0) distance += offset * offset
      if (weights[3 + i] > 0) angle += turn[i] * turn[i]
    }
    size[1] = Math.max(size[1], Math.sqrt(Math.max(distance, angle)) / goal.tolerance[0])
  }
}

/** Adds `linear` and `angular`, times `sign`, to six numbers of the Jacobian. */
function addVelocity(jacobian: Float64Array, start: number, sign: number): void {
  for (let i = 0; i < 3; i++) {
    jacobian[start + i] += sign * linear[i]
    jacobian[start + 3 + i] += sign * angular[i]
  }
}

/** Adds the velocities of a tip, in the world, to the six rows from `row` on. */
function addBranch(body: Body, { chain, indices, position }: Branch, row: number, sign: number): void {
  const { jacobian, base, variables } = body
  const rows = 6 * body.branches.length
  const own = differentiate(chain.arm)
  for (let v = 0; v < indices.length; v++) {
    if (indices[v] < 0) continue
    for (let i = 0; i < 3; i++) {
      linear[i] = own[6 * v + i]
      angular[i] = own[6 * v + 3 + i]
    }
    if (base.floats) carryVelocity(base, linear, angular)
    addVelocity(jacobian, rows * indices[v] + row, sign)
  }
  for (let freedom = 0; base.floats && freedom < FREEDOMS; freedom++) {
    differentiateBase(linear, angular, base, freedom, position)
    addVelocity(jacobian, rows * (variables.length + freedom) + row, sign)
  }
}

/** Brings the rows of a branch into the axes and the scale of its error. */
function weighRows(body: Body, { goal, rotation, turn }: Branch, row: number, even: boolean): void {
  const { jacobian, units, reach, free } = body
  const { weights } = goal
  const rows = 6 * body.branches.length
  // With equal weights the plain angular velocity already gives the exact gradient.
  const unequal = weights[3] !== weights[4] || weights[4] !== weights[5]
  for (let i = 0; i < 3; i++) back[i] = -turn[i]
  for (let v = 0, at = row; v < units.length; v++, at += rows) {
    if (!free[v]) continue
    for (let i = 0; i < 3; i++) angular[i] = jacobian[at + 3 + i]
    rotateBack(angular, rotation, angular)
    if (unequal) velocityToRate(angular, back, angular)
    for (let i = 0; i < 3; i++) {
      jacobian[at + i] *= (units[v] * (even ? Math.sign(weights[i]) : weights[i])) / reach[0]
      jacobian[at + 3 + i] =
        angular[i] * units[v] * (even ? Math.sign(weights[3 + i]) : weights[3 + i]) * ROTATION_SCALE
    }
  }
}

/** The Jacobian of the guess just evaluated. Only the columns of free variables hold. */
export function linearizeBody(body: Body, even: boolean): void {
  const { branches, jacobian } = body
  for (let i = 0; i < jacobian.length; i++) jacobian[i] = 0
  for (let b = 0; b < branches.length; b++) {
    const branch = branches[b]
    if (!branch.counts) continue
    addBranch(body, branch, 6 * b, 1)
    if (branch.partner) addBranch(body, branch.partner, 6 * b, -1)
    weighRows(body, branch, 6 * b, even)
  }
}

/** Writes each branch's result for `body.values`. */
export function measureBranches(body: Body): void {
  const { branches, best } = body
  best.values.set(body.values)
  evaluateBody(body, best, false)
  for (let b = 0; b < branches.length; b++) {
    const { goal, counts, position, turn, result } = branches[b]
    let distance = 0
    let angle = 0
    let weighedDistance = 0
    let weighedAngle = 0
    for (let i = 0; counts && i < 3; i++) {
      const squared = (goal.position[i] - position[i]) ** 2
      distance += squared
      angle += turn[i] ** 2
      if (goal.weights[i] > 0) weighedDistance += squared
      if (goal.weights[3 + i] > 0) weighedAngle += turn[i] ** 2
    }
    result.converged = !counts || Math.sqrt(Math.max(weighedDistance, weighedAngle)) <= goal.tolerance[0]
    result.positionError = Math.sqrt(distance)
    result.rotationError = Math.sqrt(angle)
  }
}
