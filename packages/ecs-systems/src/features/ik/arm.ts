/**
 * A chain as plain double-precision numbers, and its kinematics. Each joint is put in a frame whose z
 * axis is its line, and all that lies between two joints becomes one constant. Positions go through
 * matrices, so any scale is exact; orientations go through quaternions, as `getWorldRotation` does.
 */
import { multiplyMatrices, translationOf } from '#core/math/matrix.js'
import { multiply, rotate } from '#core/math/quaternion.js'
import { copy } from '#core/math/vector.js'
import { createOrientation } from '../../scene/poses/world-frame.js'

export interface ArmJoint {
  /** Its value is `gear[0] · values[variable] + gear[1]`. */
  variable: number
  readonly gear: Float64Array
  slides: boolean
  /** The constant from this joint's moved frame to the next joint's frame, or to the tip. */
  readonly link: Float64Array
  readonly linkRotation: Float64Array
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
  /** Written by `poseArm`: the tip's matrix, position and orientation. */
  readonly tip: Float64Array
  readonly position: Float64Array
  readonly orientation: Float64Array
  /** Written by `differentiate`: vx vy vz wx wy wz for each variable. */
  readonly jacobian: Float64Array
}

export function createArm(jointCount: number, variables: number): Arm {
  const numbers = (length: number): Float64Array => new Float64Array(length)
  const joint = (): ArmJoint => ({
    variable: 0,
    gear: numbers(2),
    slides: false,
    link: numbers(16),
    linkRotation: numbers(4),
    axis: numbers(4),
    frame: numbers(16),
    worldAxis: numbers(3),
    motion: numbers(3),
  })
  return {
    joints: Array.from({ length: jointCount }, joint),
    start: numbers(16),
    startRotation: numbers(4),
    base: numbers(16),
    baseOrientation: createOrientation(),
    values: numbers(variables),
    min: numbers(variables),
    max: numbers(variables),
    slideRate: numbers(variables),
    periodic: new Uint8Array(variables),
    reach: numbers(1),
    tip: numbers(16),
    position: numbers(3),
    orientation: createOrientation(),
    jacobian: numbers(6 * variables),
  }
}

const quat = new Float64Array(4)

export function poseArm(arm: Arm, values: Float64Array): void {
  const { joints, orientation } = arm
  let before = arm.start
  copy(orientation, arm.startRotation, 4)
  for (let j = 0; j < joints.length; j++) {
    const { variable, gear, slides, axis, frame, motion, link, linkRotation, worldAxis } = joints[j]
    const value = gear[0] * values[variable] + gear[1]
    const halfSine = slides ? 0 : Math.sin(value / 2)
    const halfCosine = slides ? 1 : Math.cos(value / 2)
    const cosine = 1 - 2 * halfSine * halfSine
    const sine = 2 * halfSine * halfCosine
    const slide = slides ? value : 0
    for (let row = 0; row < 3; row++) {
      const x = before[row]
      const y = before[4 + row]
      const z = before[8 + row]
      frame[row] = cosine * x + sine * y
      frame[4 + row] = cosine * y - sine * x
      frame[8 + row] = z
      frame[12 + row] = before[12 + row] + slide * z
      quat[row] = axis[row] * halfSine
    }
    quat[3] = halfCosine
    motion[0] = cosine
    motion[1] = sine
    motion[2] = slide
    before = multiplyMatrices(arm.tip, frame, link)
    rotate(worldAxis, orientation, axis)
    multiply(orientation, multiply(orientation, orientation, quat), linkRotation)
  }
  translationOf(arm.position, before)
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
    for (let row = 0; row < 3; row++) {
      jacobian[6 * variable + row] +=
        gear[0] * (slides ? frame[8 + row] : armX * frame[4 + row] - armY * frame[row])
      if (!slides) jacobian[6 * variable + 3 + row] += gear[0] * worldAxis[row]
    }
  }
  return jacobian
}

export function isFinitePose({ position, orientation }: Arm): boolean {
  return Number.isFinite(position[0] + position[1] + position[2] + orientation[3])
}
