// Topic: Syncs for three.js

export type { Sync, SyncOptions } from './bindings.js'
export { createInstanceSync } from './three-instances.js'
export type { InstanceSync } from './three-listed-instances.js'
export type { LiveInstanceOptions, LiveInstanceSync } from './three-live-instances.js'
export { createThreeSync } from './three-objects.js'

// Topic: Models for three.js

export { type Crowd, type CrowdOptions, createCrowd } from './crowd.js'
export type { CrowdMember, CrowdMemberOptions } from './crowd-members.js'
export { type SpawnedThree, spawnThree, type ThreeModel, type ThreeModelOptions } from './three-spawn.js'
export { loadUrdfMeshes, type UrdfMeshes, type UrdfMeshOptions } from './urdf-meshes.js'
