import type { Chain } from './chain.js'
import { tipOf } from './driven-chains.js'
import { createGoal, ON_JUMPS, readOptions } from './goal.js'
import { loadArm, storeValues } from './load-arm.js'
import { solveArm } from './solve.js'
import { ikTargetColumns, loadTargetGoal } from './target-goal.js'

const goal = /* @__PURE__ */ createGoal()

/** One update of an IK target that shares no joint. */
export function trackChain(chain: Chain, _dt: number): void {
  const { IkTarget } = ikTargetColumns(chain.scene)
  const tip = tipOf(chain)
  IkTarget.converged[tip] = 0
  readOptions(goal).restarts = ON_JUMPS
  if (!loadTargetGoal(goal, chain.scene, tip)) return
  loadArm(chain)
  const result = solveArm(chain, goal)
  storeValues(chain, chain.arm.values)
  IkTarget.converged[tip] = result.converged ? 1 : 0
  IkTarget.positionError[tip] = result.positionError
  IkTarget.rotationError[tip] = result.rotationError
}
