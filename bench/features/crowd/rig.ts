/** A crowd of skeletons and their clips, as plain data. */
import type { Channel } from 'bitecs-transform'
import { mat4 } from 'gl-matrix'
import { createRandom, randomUnit, randomVector } from '../../harness/random'

export const SKELETON_COUNT = 1000
export const BONE_COUNT = 25
const KEY_COUNT = 31

/** A crowd in mid-fade has had half of this, and no timing lasts for the other half. */
export const FADE_SECONDS = 20_000

export interface CrowdOptions {
  interpolation?: Channel['interpolation']
  /** Gives each channel from 16 to 46 keys, at times that no other has. */
  ownTimes?: boolean
  /** Shuffles the ids of all bones of all skeletons. */
  scattered?: boolean
  /** Halfway from one clip to another, and with a skin palette for each skeleton. */
  fading?: boolean
}

export interface Track {
  node: number
  path: 'translation' | 'rotation'
  times: number[]
  /** One for each key. */
  values: number[][]
  /** For `CUBICSPLINE`: the same on both sides of a key. */
  tangents: number[][]
}

/** A spine with limbs of five bones. */
export const BONES = ((random) =>
  Array.from({ length: BONE_COUNT }, (_, bone) => {
    const [translation, rotation] = [randomVector(random, 0.3), randomUnit(random, 4)]
    return {
      parent: bone % 5 === 0 ? bone / 5 - 1 : bone - 1,
      translation,
      rotation,
      inverseBind: Array.from(
        mat4.fromRotationTranslation(mat4.create(), randomUnit(random, 4), randomVector(random, 1)),
      ),
    }
  }))(createRandom(1))

function createTimes(random: () => number, own: boolean): number[] {
  const last = own ? 15 + Math.floor(31 * random()) : KEY_COUNT - 1
  const shift = (key: number): number => (own && key > 0 && key < last ? 0.8 * (random() - 0.5) : 0)
  return Array.from({ length: last + 1 }, (_, key) => (key + shift(key)) / last)
}

/** A second of keys that wander from the rest pose, as captured motion does. Each bone has both channels. */
export function createTracks(seed: number, { ownTimes = false }: CrowdOptions): Track[] {
  const random = createRandom(seed)
  return BONES.flatMap((bone, node) =>
    (['translation', 'rotation'] as const).map((path) => {
      const times = createTimes(random, ownTimes)
      let value = bone[path]
      const values = times.map(() => {
        value = value.map((x) => x + 0.2 * (random() - 0.5))
        return path === 'rotation' ? value.map((x) => x / Math.hypot(...value)) : value
      })
      return { node, path, times, values, tangents: times.map(() => randomVector(random, 2, value.length)) }
    }),
  )
}

/** Each skeleton is at a time of its own, in each clip. */
export const startTime = (skeleton: number, clip: number): number =>
  ((skeleton + 370 * clip) % SKELETON_COUNT) / SKELETON_COUNT

/** One matrix of each skeleton, and of each bone in turn. */
export function pickBones(
  matrixOf: (skeleton: number, bone: number) => ArrayLike<number>,
  count = SKELETON_COUNT,
): number[] {
  return Array.from({ length: count }, (_, i) => Array.from(matrixOf(i, i % BONE_COUNT))).flat()
}
