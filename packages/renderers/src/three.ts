export type { Sync, SyncOptions } from './bindings.js'
export { createInstanceSync, type InstanceSync } from './three-instances.js'
export { createThreeSync } from './three-objects.js'
