import { invert, transformPoint } from '#core/math/matrix.js'
import { add } from '#core/math/vector.js'
import type { Scene } from '../../scene/state/scene.js'
import { findSlot } from '../../scene/state/slots.js'
import type { ColumnsOf } from '../../storage/columns.js'
import { has } from '../../storage/slot-set.js'
import { loadParentFrame, loadPlace } from '../constraints/frames.js'
import type { FOLLOW_COLUMNS } from './columns.js'

const frame = new Float64Array(16)
const toParent = new Float64Array(16)
const goal = new Float64Array(3)
const offset = new Float64Array(3)

/**
 * Moves a range of `followQueue`. It solves `p′ = rate·(goal − p)` exactly for a goal that goes straight during
 * the step. The result is a mean of the position and the two goals, so it cannot overshoot.
 */
export function followTargets(
  scene: Scene,
  { Follow, followQueue }: ColumnsOf<typeof FOLLOW_COLUMNS>,
  frames: Float64Array,
  from: number,
  to: number,
  dt: number,
): void {
  const { Position, statics } = scene.columns
  const { goalX, goalY, goalZ, hasGoal, halfLife } = Follow
  for (let entry = from; entry < to; entry++) {
    const slot = followQueue[entry]
    const target = findSlot(scene, Follow.target[slot])
    if (
      target === 0 ||
      has(statics, slot) ||
      !invert(toParent, loadParentFrame(frame, scene, frames, slot))
    ) {
      hasGoal[slot] = 0
      continue
    }
    const decay = halfLife[slot] > 0 ? (Math.LN2 * dt) / halfLife[slot] : Infinity
    if (decay === 0) continue
    offset[0] = Follow.offsetX[slot]
    offset[1] = Follow.offsetY[slot]
    offset[2] = Follow.offsetZ[slot]
    transformPoint(goal, toParent, add(goal, loadPlace(goal, frames, target), offset))
    // A NaN in the target must not outlast its repair by getting into this position.
    if (!Number.isFinite(goal[0] + goal[1] + goal[2])) continue
    const closed = -Math.expm1(-decay)
    const kept = 1 - closed
    const lag = hasGoal[slot] ? closed / decay - kept : 0
    Position.x[slot] = goal[0] + kept * (Position.x[slot] - goal[0]) + lag * (goalX[slot] - goal[0])
    Position.y[slot] = goal[1] + kept * (Position.y[slot] - goal[1]) + lag * (goalY[slot] - goal[1])
    Position.z[slot] = goal[2] + kept * (Position.z[slot] - goal[2]) + lag * (goalZ[slot] - goal[2])
    goalX[slot] = goal[0]
    goalY[slot] = goal[1]
    goalZ[slot] = goal[2]
    hasGoal[slot] = 1
  }
}
