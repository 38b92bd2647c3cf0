// Topic: Saved scenes

export { SceneFileError, type SceneFileFault } from './error.js'
export { type LoadSceneOptions, loadScene } from './load.js'
export type { OwnComponents } from './own-components.js'
export { type SaveSceneOptions, saveScene } from './save.js'
