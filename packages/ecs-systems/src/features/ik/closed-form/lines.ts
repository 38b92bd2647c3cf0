/** A joint as a line in space and a turn about it. */
import { set, Vector } from './vectors.js'

export interface Line {
  readonly axis: Vector
  readonly point: Vector
  /** Which of the arm's joints it is. */
  joint: number
  /** 1 if the joint's value grows with the angle, and −1 if it falls. */
  sense: number
  /** The turn away from the joint's current value. */
  cosine: number
  sine: number
  angle: number
}

export function createLine(): Line {
  return {
    axis: new Vector(),
    point: new Vector(),
    joint: 0,
    sense: 1,
    cosine: Number.NaN,
    sine: Number.NaN,
    angle: Number.NaN,
  }
}

export function setAngle(line: Line, angle: number): void {
  line.cosine = Math.cos(angle)
  line.sine = Math.sin(angle)
  line.angle = angle
}

/** Turns a direction by the line's angle, or back if `sense` is −1. `out` may be `v`. */
export function turnVector(out: Vector, line: Line, sense: number, v: Vector): Vector {
  const { axis, cosine } = line
  const sine = sense * line.sine
  const x = v.x
  const y = v.y
  const z = v.z
  const along = (axis.x * x + axis.y * y + axis.z * z) * (1 - cosine)
  out.x = cosine * x + sine * (axis.y * z - axis.z * y) + along * axis.x
  out.y = cosine * y + sine * (axis.z * x - axis.x * z) + along * axis.y
  out.z = cosine * z + sine * (axis.x * y - axis.y * x) + along * axis.z
  return out
}

export function turnPoint(out: Vector, line: Line, sense: number, p: Vector): Vector {
  const { axis, point, cosine } = line
  const sine = sense * line.sine
  const x = p.x - point.x
  const y = p.y - point.y
  const z = p.z - point.z
  const along = (axis.x * x + axis.y * y + axis.z * z) * (1 - cosine)
  out.x = point.x + cosine * x + sine * (axis.y * z - axis.z * y) + along * axis.x
  out.y = point.y + cosine * y + sine * (axis.z * x - axis.x * z) + along * axis.y
  out.z = point.z + cosine * z + sine * (axis.x * y - axis.y * x) + along * axis.z
  return out
}

/** Makes a line point the other way, which leaves its joint as it is. */
export function reverseLine(line: Line): void {
  const { axis } = line
  set(axis, -axis.x, -axis.y, -axis.z)
  line.sense = -line.sense
}
