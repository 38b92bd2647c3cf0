/**
 * A chain as plain double-precision numbers, and its kinematics. Each joint is put in a frame whose z
 * axis is its line, and all that lies between two joints becomes one constant. Positions go through
 * matrices, so any scale is exact; orientations go through quaternions, as `getWorldRotation` does.
 */

import { createOrientation } from '../../../scene/poses/world-frame.js'
import { loadHalfAngle } from './half-angle.js'

export interface ArmJoint {
  /** Its value is `gear[0] · values[variable] + gear[1]`. */
  variable: number
  readonly gear: Float64Array
  slides: boolean
  /** The constant from this joint's moved frame to the next joint's frame, or to the tip. */
  readonly link: Float64Array
  readonly linkRotation: Float64Array
  /** The line's point and axis as last loaded, the matrix that puts z on that line, and its inverse. */
  readonly line: Float64Array
  readonly ontoLine: Float64Array
  readonly offLine: Float64Array
  /** The unit axis, among the orientations. */
  readonly axis: Float64Array
  /** Written by `poseArm`: the moved frame in the world, the axis there, and the cosine, sine and slide. */
  readonly frame: Float64Array
  readonly worldAxis: Float64Array
  readonly motion: Float64Array
}

export interface Arm {
  readonly joints: readonly ArmJoint[]
  /** The first joint's frame in the world. */
  readonly start: Float64Array
  readonly startRotation: Float64Array
  /** The same in the base's space. */
  readonly stand: Float64Array
  readonly standRotation: Float64Array
  /** What the links were made from: see `link-sources.ts`. The base's mirrors count too. */
  readonly sources: Float64Array
  readonly baseSigns: Float64Array
  /** The base's world matrix and orientation. */
  readonly base: Float64Array
  readonly baseOrientation: Float64Array
  /** By variable: its value in the world, its limits, and how far a unit of it slides the tip, or 0 if it turns. */
  readonly values: Float64Array
  readonly min: Float64Array
  readonly max: Float64Array
  readonly slideRate: Float64Array
  /** 1 for a variable that a whole turn leaves as it was. */
  readonly periodic: Uint8Array
  /** One number: about how far the arm reaches, in the world. */
  readonly reach: Float64Array
  /** One number: the part of that which is not owed to slides. */
  readonly linkLength: Float64Array
  /** Written by `poseArm`: the tip's matrix, position and orientation. */
  readonly tip: Float64Array
  readonly position: Float64Array
  readonly orientation: Float64Array
  /** Written by `differentiate`: vx vy vz wx wy wz for each variable. */
  readonly jacobian: Float64Array
}

export function createArm(jointCount: number, variables: number, sources: number): Arm {
  const numbers = (length: number): Float64Array => new Float64Array(length)
  const joint = (): ArmJoint => ({
    variable: 0,
    gear: numbers(2),
    slides: false,
    link: numbers(16),
    linkRotation: numbers(4),
    line: numbers(6),
    ontoLine: numbers(16),
    offLine: numbers(16),
    axis: numbers(4),
    frame: numbers(16),
    worldAxis: numbers(3),
    motion: numbers(3),
  })
  return {
    joints: Array.from({ length: jointCount }, joint),
    start: numbers(16),
    startRotation: numbers(4),
    stand: numbers(16),
    standRotation: numbers(4),
    sources: numbers(sources).fill(Number.NaN),
    baseSigns: numbers(3),
    base: numbers(16),
    baseOrientation: createOrientation(),
    values: numbers(variables),
    min: numbers(variables),
    max: numbers(variables),
    slideRate: numbers(variables),
    periodic: new Uint8Array(variables),
    reach: numbers(1),
    linkLength: numbers(1),
    tip: numbers(16),
    position: numbers(3),
    orientation: createOrientation(),
    jacobian: numbers(6 * variables),
  }
}

/** Carries the orientation through the joints, and leaves each joint's `worldAxis` and `motion`. */
function orientArm({ joints, startRotation, orientation }: Arm, values: Float64Array): void {
  // Apart from the products, so that the processor works on several joints at once.
  for (let j = 0; j < joints.length; j++) {
    const { variable, gear, slides, motion } = joints[j]
    const value = gear[0] * values[variable] + gear[1]
    motion[0] = slides ? 0 : value
    motion[2] = slides ? value : 0
    loadHalfAngle(motion, 0)
  }
  let x = startRotation[0]
  let y = startRotation[1]
  let z = startRotation[2]
  let w = startRotation[3]
  for (let j = 0; j < joints.length; j++) {
    const { axis, motion, linkRotation: link, worldAxis } = joints[j]
    const halfSine = motion[0]
    const halfCosine = motion[1]
    motion[0] = 1 - 2 * halfSine * halfSine
    motion[1] = 2 * halfSine * halfCosine
    // The product of the orientation and the axis serves both the axis in the world and the turn about it.
    const px = w * axis[0] + y * axis[2] - z * axis[1]
    const py = w * axis[1] + z * axis[0] - x * axis[2]
    const pz = w * axis[2] + x * axis[1] - y * axis[0]
    const pw = -(x * axis[0] + y * axis[1] + z * axis[2])
    worldAxis[0] = px * w - pw * x + (pz * y - py * z)
    worldAxis[1] = py * w - pw * y + (px * z - pz * x)
    worldAxis[2] = pz * w - pw * z + (py * x - px * y)
    const tx = halfCosine * x + halfSine * px
    const ty = halfCosine * y + halfSine * py
    const tz = halfCosine * z + halfSine * pz
    const tw = halfCosine * w + halfSine * pw
    x = tw * link[0] + tx * link[3] + (ty * link[2] - tz * link[1])
    y = tw * link[1] + ty * link[3] + (tz * link[0] - tx * link[2])
    z = tw * link[2] + tz * link[3] + (tx * link[1] - ty * link[0])
    w = tw * link[3] - (tx * link[0] + ty * link[1] + tz * link[2])
  }
  orientation[0] = x
  orientation[1] = y
  orientation[2] = z
  orientation[3] = w
}

/** Carries the matrix through the joints. Its rows are independent, so each stays in four locals. */
function placeArm({ joints, start, tip, position }: Arm): void {
  for (let row = 0; row < 3; row++) {
    let x = start[row]
    let y = start[4 + row]
    let z = start[8 + row]
    let place = start[12 + row]
    for (let j = 0; j < joints.length; j++) {
      const { frame, motion, link } = joints[j]
      const turnedX = motion[0] * x + motion[1] * y
      const turnedY = motion[0] * y - motion[1] * x
      place += motion[2] * z
      frame[row] = turnedX
      frame[4 + row] = turnedY
      frame[8 + row] = z
      frame[12 + row] = place
      place += turnedX * link[12] + turnedY * link[13] + z * link[14]
      x = turnedX * link[0] + turnedY * link[1] + z * link[2]
      y = turnedX * link[4] + turnedY * link[5] + z * link[6]
      z = turnedX * link[8] + turnedY * link[9] + z * link[10]
    }
    tip[row] = x
    tip[4 + row] = y
    tip[8 + row] = z
    tip[12 + row] = position[row] = place
  }
  tip[15] = 1
}

export function poseArm(arm: Arm, values: Float64Array): void {
  orientArm(arm, values)
  placeArm(arm)
}

/** The Jacobian at the last pose. It carries the tip back through each joint's frame, so it needs no inverse. */
export function differentiate({ joints, jacobian }: Arm): Float64Array {
  for (let i = 0; i < jacobian.length; i++) jacobian[i] = 0
  let x = 0
  let y = 0
  let z = 0
  for (let j = joints.length - 1; j >= 0; j--) {
    const { variable, gear, slides, frame, motion, link, worldAxis } = joints[j]
    const armX = link[0] * x + link[4] * y + link[8] * z + link[12]
    const armY = link[1] * x + link[5] * y + link[9] * z + link[13]
    z = link[2] * x + link[6] * y + link[10] * z + link[14] + motion[2]
    x = motion[0] * armX - motion[1] * armY
    y = motion[1] * armX + motion[0] * armY
    const at = 6 * variable
    const ratio = gear[0]
    if (slides) {
      for (let row = 0; row < 3; row++) jacobian[at + row] += ratio * frame[8 + row]
      continue
    }
    jacobian[at] += ratio * (armX * frame[4] - armY * frame[0])
    jacobian[at + 1] += ratio * (armX * frame[5] - armY * frame[1])
    jacobian[at + 2] += ratio * (armX * frame[6] - armY * frame[2])
    jacobian[at + 3] += ratio * worldAxis[0]
    jacobian[at + 4] += ratio * worldAxis[1]
    jacobian[at + 5] += ratio * worldAxis[2]
  }
  return jacobian
}

export function isFinitePose({ position, orientation }: Arm): boolean {
  return Number.isFinite(position[0] + position[1] + position[2] + orientation[3])
}
