import type { Scene } from '../../scene/state/scene.js'

/** Runs when a world first uses an `Animator`. */
export function installAnimationExtras(_scene: Scene): void {}
