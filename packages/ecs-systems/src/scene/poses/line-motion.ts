/** A turn about a line, or a slide along it, in double precision. */
import { mirrors, transformPoint, transformVector } from '#core/math/matrix.js'
import { fromTurn, multiply, rotateAbout } from '#core/math/quaternion.js'
import { normalize } from '#core/math/vector.js'

export interface Motion {
  readonly point: Float64Array
  /** The unit axis, and then the joint's value. */
  readonly turn: Float64Array
  slides: boolean
}

export function createMotion(): Motion {
  return { point: new Float64Array(3), turn: new Float64Array(4), slides: false }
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
