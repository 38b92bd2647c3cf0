import type { ReadonlyNumbers } from '#core/types.js'
import { checkChain, type IkChain } from '../arms/chain.js'
import { createGoal, readOptions, readTarget } from '../arms/goal.js'
import { loadFiniteArm } from '../arms/load-arm.js'
import { geometry, loadGeometry } from './geometry.js'
import { solveParallelAxes } from './parallel-axes.js'
import { collectSolutions } from './solution-list.js'
import { solveSphericalWrist } from './spherical-wrist.js'
import { accuracy } from './subproblems.js'

/** In length units and in radians. */
const TOLERANCE = 9e-8

const goal = /* @__PURE__ */ readOptions(/* @__PURE__ */ createGoal(), { restarts: 'always' })

/**
 * Every way for a six-joint arm to put its tip on a world matrix, in closed form. The arm needs three
 * neighbouring axes that meet, as in a spherical wrist, or that are parallel, as in a UR5. Nothing moves.
 *
 * @returns New arrays of values for `chain.joints`: one for each branch within the limits, at the turn
 * nearest the current values, and the nearest branch first. At a singularity one stands for its whole
 * family. The list is empty if the target is out of reach.
 * @throws RangeError if the target is not finite, or is mirrored while the tip is not.
 * @throws Error if the arm is of another kind, or its entities are gone or rearranged, or hold a NaN.
 */
export function findIkSolutions(chain: IkChain, targetWorldMatrix: ReadonlyNumbers): ReadonlyNumbers[] {
  const checked = checkChain(chain)
  const arm = loadFiniteArm(checked)
  readTarget(goal, arm, 'targetWorldMatrix', targetWorldMatrix)
  const fault = loadGeometry(arm, goal)
  if (fault)
    throw new Error(
      `The chain from entity ${chain.base} to entity ${chain.tip} has no closed form, because ${fault}. Use solveIk().`,
    )
  // Far from the origin, rounding alone is more than the tolerance.
  const extent = arm.reach[0] + Math.abs(arm.start[12]) + Math.abs(arm.start[13]) + Math.abs(arm.start[14])
  goal.tolerance[0] = Math.max(TOLERANCE, 1e-14 * extent)
  accuracy.flaw = geometry.flaw
  accuracy.doubtful = false
  accuracy.freeAngles = accuracy.failures = 0
  return collectSolutions(checked, goal, geometry.spherical ? solveSphericalWrist : solveParallelAxes)
}
