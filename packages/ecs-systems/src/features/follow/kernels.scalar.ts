import { invert, transformPoint } from '#core/math/matrix.js'
import type { Scene } from '../../scene/state/scene.js'
import { parentSlot } from '../../scene/state/slots.js'
import { has } from '../../storage/slot-set.js'
import { loadFrame, loadParentFrame, loadPlace } from '../constraints/frames.js'
import type { FollowColumns, FollowKernelColumns } from './columns.js'
import { FARTHEST } from './range.js'

const frame = new Float64Array(16)
const toParent = new Float64Array(16)
const goal = new Float64Array(3)
const offset = new Float64Array(3)

export function storeGoal(Follow: FollowColumns, slot: number, point: Float64Array): void {
  Follow.goalX[slot] = point[0]
  Follow.goalY[slot] = point[1]
  Follow.goalZ[slot] = point[2]
}

/** Adds the offset of `slot` to `point`, along the axes of the matrix `axes` if there is one. Their lengths do not count. */
export function addOffset(
  point: Float64Array,
  Follow: FollowColumns,
  slot: number,
  axes: Float64Array | null,
): void {
  offset[0] = Follow.offsetX[slot]
  offset[1] = Follow.offsetY[slot]
  offset[2] = Follow.offsetZ[slot]
  for (let i = 0, at = 0; i < 3; i++, at += 4) {
    if (axes === null) point[i] += offset[i]
    else if (offset[i] !== 0) {
      const length = Math.sqrt(
        axes[at] * axes[at] + axes[at + 1] * axes[at + 1] + axes[at + 2] * axes[at + 2],
      )
      for (let row = 0; row < 3; row++) point[row] += (axes[at + row] * offset[i]) / length
    }
  }
}

/** Loads `goal`, in the parent's space. False if the entity is paused, or has no target or a flat parent. */
function findGoal(scene: Scene, columns: FollowKernelColumns, slot: number): boolean {
  const { Follow, frames } = columns
  const target = columns.checkedTarget[slot] & columns.idMask
  if (target === 0 || has(columns.statics, slot)) return false
  const axes = has(columns.turningOffsets, slot) ? loadFrame(frame, frames, target) : null
  addOffset(loadPlace(goal, frames, target), Follow, slot, axes)
  if (parentSlot(scene.columns, slot) === 0) return true
  if (!invert(toParent, loadParentFrame(frame, scene, frames, slot))) return false
  transformPoint(goal, toParent, goal)
  return true
}

/**
 * Moves a range of `followQueue`. It solves `p′ = rate·(goal − p)` exactly for a goal that goes straight during
 * the step. The result is a mean of the position and the two goals, so it cannot overshoot.
 */
export function followTargets(
  scene: Scene,
  columns: FollowKernelColumns,
  from: number,
  to: number,
  dt: number,
): void {
  const { Follow, Position, followQueue } = columns
  const { goalX, goalY, goalZ, hasGoal, halfLife } = Follow
  for (let entry = from; entry < to; entry++) {
    const slot = followQueue[entry]
    const hadGoal = hasGoal[slot] !== 0
    hasGoal[slot] = 0
    if (!findGoal(scene, columns, slot)) continue
    if (!hadGoal) storeGoal(Follow, slot, goal)
    const decay = halfLife[slot] > 0 ? Math.LN2 * (dt / halfLife[slot]) : Infinity
    const closed = -Math.expm1(-decay)
    const kept = 1 - closed
    const lag = decay > 0 ? closed / decay - kept : 0
    const x = goal[0] + kept * (Position.x[slot] - goal[0]) + lag * (goalX[slot] - goal[0])
    const y = goal[1] + kept * (Position.y[slot] - goal[1]) + lag * (goalY[slot] - goal[1])
    const z = goal[2] + kept * (Position.z[slot] - goal[2]) + lag * (goalZ[slot] - goal[2])
    // A NaN in the target must not outlast its repair by getting into this position.
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < FARTHEST)) continue
    hasGoal[slot] = 1
    // With no time passing the old goal stays, so the next step still sees how far the target has come.
    if (decay === 0) continue
    Position.x[slot] = x
    Position.y[slot] = y
    Position.z[slot] = z
    storeGoal(Follow, slot, goal)
  }
}
