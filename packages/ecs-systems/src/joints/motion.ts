/** A joint's motion in double precision: `local = motion(line, value) · rest`. */
import { mirrors, transformPoint, transformVector } from '#core/math/matrix.js'
import { fromTurn, multiply, rotateAbout } from '#core/math/quaternion.js'
import { normalize } from '#core/math/vector.js'
import type { JointColumns } from '../components.js'

export const PRISMATIC = 1

export interface Motion {
  readonly point: Float64Array
  /** The unit axis, and then the joint's value. */
  readonly turn: Float64Array
  slides: boolean
}

export function createMotion(): Motion {
  return { point: new Float64Array(3), turn: new Float64Array(4), slides: false }
}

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

const quat = new Float64Array(4)

/** Moves a pose in place. */
export function applyMotion(
  position: Float64Array,
  rotation: Float64Array,
  { point, turn, slides }: Motion,
): void {
  if (slides) {
    for (let i = 0; i < 3; i++) position[i] += turn[i] * turn[3]
    return
  }
  rotateAbout(position, fromTurn(quat, turn), position, point)
  multiply(rotation, quat, rotation)
}

/** Maps the line into another space, where a mirror reverses a turn. False if that leaves it no direction. */
export function mapLine({ point, turn, slides }: Motion, change: Float64Array): boolean {
  transformPoint(point, change, point)
  transformVector(turn, change, turn)
  if (!slides && mirrors(change)) for (let i = 0; i < 3; i++) turn[i] *= -1
  return normalize(turn)
}
