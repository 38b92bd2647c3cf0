import { quat, type ReadonlyQuat, type ReadonlyVec3 } from 'gl-matrix'

export interface JointLine {
  name: string
  point: ReadonlyVec3
  axis: ReadonlyVec3
  min: number
  max: number
}

export interface Pose {
  position: ReadonlyVec3
  rotation: ReadonlyQuat
}

const TURN = 2 * Math.PI

/** The UR5's joint lines with every joint at zero: in the base's space, in metres, z up. */
export const jointLines: readonly JointLine[] = [
  { name: 'Base', point: [0, 0, 0.089159], axis: [0, 0, 1], min: -TURN, max: TURN },
  { name: 'Shoulder', point: [0, 0.13585, 0.089159], axis: [0, 1, 0], min: -TURN, max: TURN },
  { name: 'Elbow', point: [0.425, 0.01615, 0.089159], axis: [0, 1, 0], min: -TURN / 2, max: TURN / 2 },
  { name: 'Wrist 1', point: [0.81725, 0.01615, 0.089159], axis: [0, 1, 0], min: -TURN, max: TURN },
  { name: 'Wrist 2', point: [0.81725, 0.10915, 0.089159], axis: [0, 0, -1], min: -TURN, max: TURN },
  { name: 'Wrist 3', point: [0.81725, 0.10915, -0.005491], axis: [0, 1, 0], min: -TURN, max: TURN },
]

/** The tool flange with every joint at zero. Its z axis points out of the flange. */
export const toolAtZero: Pose = {
  position: [0.81725, 0.19145, -0.005491],
  rotation: [0, Math.SQRT1_2, Math.SQRT1_2, 0],
}

/** Elbow up and tool down, so that no line hides another. */
export const startAngles: readonly number[] = [10, -70, 70, -90, -90, 90].map(
  (degrees) => (degrees * TURN) / 360,
)

/** The two ends of the ghost's trip, in the base's space. */
export const ghostPoses: readonly [Pose, Pose] = [
  { position: [0.42, -0.27, 0.15], rotation: quat.fromEuler([], 180, 0, 10) },
  { position: [0.66, -0.1, 0.13], rotation: quat.fromEuler([], 10, -70, 215) },
]
