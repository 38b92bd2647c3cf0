// Topic: glTF files

export { readGltfClips } from './clips.js'
export { readGltf } from './read.js'
export type { GltfOptions } from './scenes.js'
export { type SpawnedGltf, spawnGltf } from './spawn.js'
