import type { SceneColumns } from './columns.js'

/** A local pose in double precision. */
export interface Pose {
  readonly position: Float64Array
  readonly rotation: Float64Array
  readonly scale: Float64Array
}

/** The parts of a pose, as flags. */
export const POSITION = 1
export const ROTATION = 2
export const SCALE = 4
export const WHOLE_POSE = 7
/** Added to the parts when the pose changes only because its space does. */
export const CARRIED = 8

export function createPose(): Pose {
  return { position: new Float64Array(3), rotation: new Float64Array(4), scale: new Float64Array(3) }
}

export function resetPose({ Position, Rotation, Scale }: SceneColumns, slot: number): void {
  Position.x[slot] = Position.y[slot] = Position.z[slot] = 0
  Rotation.x[slot] = Rotation.y[slot] = Rotation.z[slot] = 0
  Rotation.w[slot] = Scale.x[slot] = Scale.y[slot] = Scale.z[slot] = 1
}
