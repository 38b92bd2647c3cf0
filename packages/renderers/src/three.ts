export type { Sync, SyncOptions } from './bindings.js'
export {
  type Crowd,
  type CrowdMember,
  type CrowdMemberOptions,
  type CrowdOptions,
  createCrowd,
} from './crowd.js'
export { createInstanceSync, type InstanceSync } from './three-instances.js'
export { createThreeSync } from './three-objects.js'
export { type SpawnedThree, spawnThree, type ThreeModel, type ThreeModelOptions } from './three-spawn.js'
