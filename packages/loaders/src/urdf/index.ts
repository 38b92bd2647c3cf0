// Topic: URDF and Denavit-Hartenberg

export { type DhRow, type SpawnedDh, spawnDh } from './denavit-hartenberg.js'
export { UrdfError } from './error.js'
export type {
  UrdfCollision,
  UrdfGeometry,
  UrdfInertial,
  UrdfJoint,
  UrdfLink,
  UrdfModel,
  UrdfPose,
  UrdfVisual,
} from './model.js'
export { parseUrdf, type UrdfOptions } from './parse.js'
export { type SpawnedUrdf, spawnUrdf } from './spawn.js'
