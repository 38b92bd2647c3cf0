import type { Scene } from '../../../scene/state/scene.js'
import { addVoiceListener } from '../playback/voices.js'
import { createMorphListener } from './morph-mixing.js'
import { type Animated, createRootMotionListener } from './root-motion.js'

/** Runs when a world first uses an `Animator`. Events come later, with `onClipEvent`, and so see all that these write. */
export function installAnimationExtras(scene: Scene, animated: Animated): void {
  addVoiceListener(scene, createMorphListener(scene))
  addVoiceListener(scene, createRootMotionListener(scene, animated))
}
