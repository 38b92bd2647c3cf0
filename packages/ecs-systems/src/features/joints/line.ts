/** Moves a joint's line and rest pose between its columns and double-precision scratch. */

import { normalize } from '#core/math/vector.js'
import type { Motion } from '../../scene/poses/line-motion.js'
import type { JointColumns } from './columns.js'

export const PRISMATIC = 1

/** Loads all but the value, which the caller puts in `turn[3]`. */
export function loadLine(out: Motion, Joint: JointColumns, slot: number): Motion {
  const { point, turn } = out
  point[0] = Joint.pointX[slot]
  point[1] = Joint.pointY[slot]
  point[2] = Joint.pointZ[slot]
  turn[0] = Joint.axisX[slot]
  turn[1] = Joint.axisY[slot]
  turn[2] = Joint.axisZ[slot]
  if (!normalize(turn)) turn.fill(Number.NaN)
  out.slides = Joint.type[slot] === PRISMATIC
  return out
}

export function storeLine(Joint: JointColumns, slot: number, { point, turn }: Motion): void {
  Joint.pointX[slot] = point[0]
  Joint.pointY[slot] = point[1]
  Joint.pointZ[slot] = point[2]
  Joint.axisX[slot] = turn[0]
  Joint.axisY[slot] = turn[1]
  Joint.axisZ[slot] = turn[2]
}

export function loadRest(
  position: Float64Array,
  rotation: Float64Array,
  Joint: JointColumns,
  slot: number,
): void {
  position[0] = Joint.restX[slot]
  position[1] = Joint.restY[slot]
  position[2] = Joint.restZ[slot]
  rotation[0] = Joint.restRotationX[slot]
  rotation[1] = Joint.restRotationY[slot]
  rotation[2] = Joint.restRotationZ[slot]
  rotation[3] = Joint.restRotationW[slot]
}

export function storeRestPosition(Joint: JointColumns, slot: number, position: Float64Array): void {
  Joint.restX[slot] = position[0]
  Joint.restY[slot] = position[1]
  Joint.restZ[slot] = position[2]
}

export function storeRestRotation(Joint: JointColumns, slot: number, rotation: Float64Array): void {
  Joint.restRotationX[slot] = rotation[0]
  Joint.restRotationY[slot] = rotation[1]
  Joint.restRotationZ[slot] = rotation[2]
  Joint.restRotationW[slot] = rotation[3]
}
