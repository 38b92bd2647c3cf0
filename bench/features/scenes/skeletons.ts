import { buildCrowd } from '../crowd/plugin'
import type { CrowdOptions } from '../crowd/rig'
import type { FeatureScene, FeatureScenes } from '../scene'

const scene = (title: string, options: CrowdOptions): FeatureScene => ({
  title,
  ours: () => buildCrowd(options),
  rival: 'three.js',
  theirs: async () => (await import('../crowd/three')).buildCrowd(options),
})

const tidy = { scene: 'clip', maxRatio: 2 }

export const SKELETONS: FeatureScenes = {
  clip: { ...scene('1,000 skeletons of 25 bones, one clip', {}), maxLoops: 0.06, minSpeedUp: 5 },
  fade: { ...scene('The same in mid-fade, with a skin palette for each', { fading: true }), maxLoops: 0.13 },
  step: scene('One clip of `STEP` channels', { interpolation: 'STEP' }),
  cubic: scene('One clip of `CUBICSPLINE` channels', { interpolation: 'CUBICSPLINE' }),
  scattered: { ...scene("One clip, with all bones' ids shuffled", { scattered: true }), tidy },
  'own-times': { ...scene('One clip whose channels have key times of their own', { ownTimes: true }), tidy },
}
