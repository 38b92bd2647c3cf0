export { readGltfClips } from './clips.js'
export { type SpawnedGltf, spawnGltf } from './spawn.js'
