import { addEntity, createWorld, type World } from 'bitecs'
import {
  addTransform,
  bindClip,
  type Clip,
  createClip,
  createSkin,
  getWorldMatrixView,
  installTransforms,
  playClip,
  updateTransforms,
  writeSkinPalette,
} from 'bitecs-transform'
import { createRandom, shuffleIds } from '../../harness/random'
import type { Entrant } from '../scene'
import {
  BONE_COUNT,
  BONES,
  type CrowdOptions,
  createTracks,
  FADE_SECONDS,
  pickBones,
  SKELETON_COUNT,
  startTime,
} from './rig'

function buildClip(world: World, seed: number, options: CrowdOptions): Clip {
  const { interpolation } = options
  const channels = createTracks(seed, options).map(({ values, tangents, ...channel }) => ({
    ...channel,
    interpolation,
    values: values.flatMap((value, key) =>
      interpolation === 'CUBICSPLINE' ? [...tangents[key], ...value, ...tangents[key]] : value,
    ),
  }))
  return createClip(world, { channels })
}

export function buildCrowd(options: CrowdOptions): Entrant {
  const world = createWorld()
  const capacity = SKELETON_COUNT * BONE_COUNT
  installTransforms(world, { capacity, backend: 'simd' })
  const inOrder = Array.from({ length: capacity }, () => addEntity(world))
  const ids = options.scattered ? shuffleIds(createRandom(2), capacity) : inOrder
  const clips = (options.fading ? [11, 12] : [11]).map((seed) => buildClip(world, seed, options))
  const skeletons = Array.from({ length: SKELETON_COUNT }, (_, i) => {
    const bones = ids.slice(BONE_COUNT * i, BONE_COUNT * (i + 1))
    for (const [bone, { parent }] of BONES.entries())
      addTransform(world, bones[bone], { parent: bones[parent] })
    for (const [n, clip] of clips.entries())
      playClip(world, bones[0], bindClip(world, clip, bones), {
        time: startTime(i, n),
        fade: n * FADE_SECONDS,
      })
    return bones
  })
  if (!options.fading) {
    return {
      frame: (dt) => updateTransforms(world, dt),
      results: () => pickBones((i, bone) => getWorldMatrixView(world, skeletons[i][bone])),
    }
  }

  const inverseBinds = BONES.flatMap((bone) => bone.inverseBind)
  const skins = skeletons.map((bones) => createSkin(world, bones, inverseBinds))
  const palettes = skins.map(() => new Float32Array(16 * BONE_COUNT))
  updateTransforms(world, FADE_SECONDS / 2)
  return {
    frame(dt) {
      updateTransforms(world, dt)
      for (let i = 0; i < skins.length; i++) writeSkinPalette(palettes[i], world, skins[i])
    },
    results: () => pickBones((i, bone) => palettes[i].subarray(16 * bone, 16 * bone + 16)),
  }
}
