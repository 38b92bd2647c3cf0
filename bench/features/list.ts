/** To add scenes, write a file in `scenes/` and list it here. */
import type { FeatureScenes } from './scene'
import { CHAINS } from './scenes/chains'
import { CHARACTERS } from './scenes/characters'
import { FIXED_STEP } from './scenes/fixed-step'
import { FOLLOWS } from './scenes/follows'
import { LIMBS } from './scenes/limbs'
import { LIMITS } from './scenes/limits'
import { LOOK_ATS } from './scenes/look-ats'
import { MOVED } from './scenes/moved'
import { PARTICLES } from './scenes/particles'
import { SKELETONS } from './scenes/skeletons'
import { STILL_SYNCS } from './scenes/still-syncs'
import { TRACKING } from './scenes/tracking'
import { TWEENS } from './scenes/tweens'
import { WHOLE_BODIES } from './scenes/whole-bodies'
import { WORLD_SPINS } from './scenes/world-spins'

export const FEATURE_SCENES: FeatureScenes = {
  ...CHAINS,
  ...WORLD_SPINS,
  ...TWEENS,
  ...PARTICLES,
  ...STILL_SYNCS,
  ...LOOK_ATS,
  ...FOLLOWS,
  ...LIMITS,
  ...WHOLE_BODIES,
  ...LIMBS,
  ...SKELETONS,
  ...CHARACTERS,
  ...FIXED_STEP,
  ...TRACKING,
  ...MOVED,
}
