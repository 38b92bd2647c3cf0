/** A joint as a line in space and a turn about it. */

export interface Line {
  readonly axis: Float64Array
  readonly point: Float64Array
  /** Which of the arm's joints it is. */
  joint: number
  /** 1 if the joint's value grows with the angle, and −1 if it falls. */
  sense: number
  /** The turn away from the joint's current value. */
  cosine: number
  sine: number
  angle: number
}

export const vector = (): Float64Array => new Float64Array(3)

export function createLine(): Line {
  return {
    axis: vector(),
    point: vector(),
    joint: 0,
    sense: 1,
    cosine: Number.NaN,
    sine: Number.NaN,
    angle: Number.NaN,
  }
}

export const dot = (a: Float64Array, b: Float64Array): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2]

export function setAngle(line: Line, angle: number): void {
  line.cosine = Math.cos(angle)
  line.sine = Math.sin(angle)
  line.angle = angle
}

/** Turns a direction by the line's angle, or back if `sense` is −1. `out` may be `v`. */
export function turnVector(out: Float64Array, line: Line, sense: number, v: Float64Array): Float64Array {
  const { axis, cosine } = line
  const sine = sense * line.sine
  const x = v[0]
  const y = v[1]
  const z = v[2]
  const along = (axis[0] * x + axis[1] * y + axis[2] * z) * (1 - cosine)
  out[0] = cosine * x + sine * (axis[1] * z - axis[2] * y) + along * axis[0]
  out[1] = cosine * y + sine * (axis[2] * x - axis[0] * z) + along * axis[1]
  out[2] = cosine * z + sine * (axis[0] * y - axis[1] * x) + along * axis[2]
  return out
}

export function turnPoint(out: Float64Array, line: Line, sense: number, p: Float64Array): Float64Array {
  const { axis, point, cosine } = line
  const sine = sense * line.sine
  const x = p[0] - point[0]
  const y = p[1] - point[1]
  const z = p[2] - point[2]
  const along = (axis[0] * x + axis[1] * y + axis[2] * z) * (1 - cosine)
  out[0] = point[0] + cosine * x + sine * (axis[1] * z - axis[2] * y) + along * axis[0]
  out[1] = point[1] + cosine * y + sine * (axis[2] * x - axis[0] * z) + along * axis[1]
  out[2] = point[2] + cosine * z + sine * (axis[0] * y - axis[1] * x) + along * axis[2]
  return out
}

/** Makes a line point the other way, which leaves its joint as it is. */
export function reverseLine(line: Line): void {
  for (let i = 0; i < 3; i++) line.axis[i] = -line.axis[i]
  line.sense = -line.sense
}
