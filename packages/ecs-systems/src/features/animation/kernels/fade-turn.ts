/**
 * Blends two moving rotations without a pop. The short way between them changes sides as they pass
 * 180° apart, so a fade keeps to the side that it began on. Towards a full turn that side has no
 * steady axis, so from 270° on it keeps the turn that it had then.
 */
import { difference, fromTurn, multiply } from '#core/math/quaternion.js'
import { TURN_DRIFT } from './layout.js'

const HELD_BELOW = -Math.SQRT1_2

const turn = new Float64Array(4)

/** Turns `goal`, in place, back towards `from` by the share `1 − weight[0]`. `kept` is the turn between them. */
export function fadeRotation(
  goal: Float64Array,
  from: Float64Array,
  weight: Float64Array,
  kept: Float64Array,
): void {
  if (!(kept[3] < HELD_BELOW)) {
    difference(turn, goal, from)
    let agreement = 0
    for (let i = 0; i < 4; i++) agreement += turn[i] * kept[i]
    for (let i = 0; i < 4; i++) kept[i] = agreement < 0 ? -turn[i] : turn[i]
  }
  const sine = Math.sqrt(kept[0] ** 2 + kept[1] ** 2 + kept[2] ** 2)
  if (sine === 0) return
  for (let i = 0; i < 3; i++) turn[i] = kept[i] / sine
  turn[3] = 2 * Math.atan2(sine, kept[3]) * (1 - weight[0])
  multiply(goal, goal, fromTurn(turn, turn))
}

/** Whether `turn` is to replace the one kept at `rows[at]`, in steps of four. One that is near tells the side as well. */
export function replacesKept(turn: Float64Array, rows: ArrayLike<number>, at: number): boolean {
  let agreement = 0
  for (let i = 0; i < 4; i++) agreement += turn[i] * rows[at + 4 * i]
  return agreement < TURN_DRIFT || turn[3] < HELD_BELOW
}
